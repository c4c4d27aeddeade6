import { Interner, range } from '../../base/collections';
import type { Vec2 } from '../../geometry/planar';
import { areaOf, growRect, intersectRects, rectAround, type Rect } from '../../geometry/rect';
import type { MarkOf } from '../view/mark';
import type { Screen } from '../view/screen';
import { RectIndex } from './rect-index';
import { INK, labelAt, sizeOfText, WHITE } from './shapes';
import type { Shape } from './sprite';

export interface PlacedTag {
  anchor: Vec2;
  box: Rect;
}

const TEXT_SIZE = 11;
/** Pixels between labels. */
const GAP = 3;
const LEADER_COLOR = '#4a5266';

/** In steps of a label's own size, nearest first, and up and to the right before other ways. */
const PLACES: Vec2[] = range(6).flatMap((ring) =>
  [
    [1, -1],
    [-1, -1],
    [1, 1],
    [-1, 1],
  ].flatMap(([x, y]) =>
    range(ring + 1)
      .filter((across) => across < 2)
      .map((across): Vec2 => [x * (across + 0.5), y * (ring - across + 0.5)]),
  ),
);

/** Gives each tag a place clear of those placed before it. One for which there is no room shows only its dot. */
export class TagPlacer {
  readonly placed = new Map<string, PlacedTag>();
  /** Their numbers in `taken`. */
  private readonly ids = new Interner<string, string>();
  private readonly taken: RectIndex;

  constructor(private readonly screen: Screen) {
    this.taken = new RectIndex(screen.bounds);
  }

  /** Frees the places of tags that are gone. */
  keepOnly(ids: ReadonlySet<string>): void {
    for (const id of this.placed.keys()) if (!ids.has(id)) this.free(id);
  }

  /** The other tags whose labels are in the way of its own. */
  overlapping(id: string): string[] {
    const box = this.placed.get(id)?.box;
    return (box ? this.taken.search(box) : []).map((slot) => this.ids.rows[slot]).filter((other) => other !== id);
  }

  shapesOf({ id, at, text, offset, color = LEADER_COLOR }: MarkOf<'tag'>): Shape[] {
    const { screen } = this;
    const before = this.placed.get(id);
    this.free(id);
    const anchor = screen.visiblePixelOf(at);
    if (!anchor) return [];
    const dot: Shape = { kind: 'disc', at: anchor, radius: 3, fill: color, stroke: WHITE };
    const size = sizeOfText(screen, text, TEXT_SIZE);
    const middle = offset
      ? ([anchor[0] + offset[0], anchor[1] + offset[1]] as const)
      : this.findRoom(anchor, size, before);
    if (!middle) return [dot];
    const label = labelAt(screen, middle, text, { size: TEXT_SIZE, color: INK, fill: WHITE, casing: color });
    this.taken.set(this.slotOf(id), growRect(label.box, GAP));
    this.placed.set(id, { anchor, box: label.box });
    const [left, top, right, bottom] = label.box;
    const foot: Vec2 = [Math.max(left + 4, Math.min(right - 4, anchor[0])), Math.max(top, Math.min(bottom, anchor[1]))];
    return [{ kind: 'path', runs: [[anchor, foot]], stroke: color, width: 1 }, dot, label];
  }

  private findRoom(anchor: Vec2, [width, height]: Vec2, before: PlacedTag | undefined): Vec2 | undefined {
    const fits = (middle: Vec2) => {
      const box = rectAround(middle, width, height);
      return areaOf(intersectRects(box, this.screen.bounds)) > areaOf(box) - 1 && this.taken.isFree(box);
    };
    const old: Vec2 | undefined = before && [(before.box[0] + before.box[2]) / 2, (before.box[1] + before.box[3]) / 2];
    if (old && before?.anchor.every((value, axis) => value === anchor[axis]) && fits(old)) return old;
    for (const [x, y] of PLACES) {
      const middle: Vec2 = [
        anchor[0] + x * (width + GAP + 1) + Math.sign(x) * 6,
        anchor[1] + y * (height + GAP + 1) + Math.sign(y) * 8,
      ];
      if (fits(middle)) return middle;
    }
    return undefined;
  }

  private slotOf(id: string): number {
    return this.ids.indexOf(id, () => id);
  }

  private free(id: string): void {
    this.taken.set(this.slotOf(id), undefined);
    this.placed.delete(id);
  }
}
