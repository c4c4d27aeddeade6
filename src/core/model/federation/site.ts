import { memoize } from '../../base/collections';
import type { Box } from '../../geometry/box';
import { BoxIndex } from '../../geometry/box-index';
import type { Body } from '../../geometry/solid/body';
import { idOf } from './element-ref';
import type { Federation, Located } from './federation';
import { elementsOf, isSolid } from './located';
import { Scene, sceneModelsOf } from './scene';

/** The geometry of all models. It is prepared on first need, and shared by all that ask. */
export class Site {
  readonly scene: Scene;
  private solids: BoxIndex<Located> | undefined;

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

  indexOf(elements: readonly Located[]): BoxIndex<Located> {
    return new BoxIndex(elements, (element) => this.boxOf(element));
  }

  /** The physical elements whose boxes meet `box`. */
  near(box: Box): Located[] {
    this.solids ??= this.indexOf(this.federation.members.flatMap((member) => elementsOf(member, isSolid)));
    return this.solids.near(box);
  }
}

export const siteOf = memoize((federation: Federation) => new Site(federation));
