import type { Box } from './box';
import { BoxTree } from './box-tree';

/** Things that are found by their boxes. */
export class BoxIndex<Item> {
  private readonly tree: BoxTree;

  constructor(
    readonly all: readonly Item[],
    boxOf: (item: Item) => Box,
  ) {
    this.tree = BoxTree.of(all.map(boxOf));
  }

  /** Those whose boxes meet `box`. */
  near(box: Box): Item[] {
    return this.tree.search(box).map((index) => this.all[index]);
  }
}
