import type { Box } from '../../geometry/box';
import { BoxTree } from '../../geometry/box-tree';
import type { Body } from '../../geometry/solid/body';
import { idOf } from './element-ref';
import type { Federation, Located } from './federation';
import { elementsOf, isSolid } from './located';
import { Scene, sceneModelsOf } from './scene';

/** The geometry of all models. It is prepared on first need, and shared by all that ask. */
export class Site {
  readonly scene: Scene;
  private index: { elements: Located[]; tree: BoxTree } | undefined;

  constructor(readonly federation: Federation) {
    this.scene = new Scene(sceneModelsOf(federation));
  }

  /** Tight, even in a model that is turned. */
  boxOf(element: Located): Box {
    return this.scene.boxOf(idOf(element));
  }

  bodyOf(element: Located): Body {
    return this.scene.bodyOf(idOf(element));
  }

  /** The physical elements whose boxes meet `box`. */
  near(box: Box): Located[] {
    if (!this.index) {
      const elements = this.federation.members.flatMap((member) => elementsOf(member, isSolid));
      this.index = { elements, tree: new BoxTree(elements.flatMap((element) => this.boxOf(element))) };
    }
    const { elements, tree } = this.index;
    return tree.search(box).map((item) => elements[item]);
  }
}
