import { range } from '../../../base/collections';
import type { Box } from '../../../geometry/box';
import { BoxTree } from '../../../geometry/box-tree';
import type { Body } from '../../../geometry/solid/body';
import { idOf } from '../../../model/federation/element-ref';
import type { Federation, Located } from '../../../model/federation/federation';
import { Scene, sceneModelsOf } from '../../../model/federation/scene';
import { toClash } from '../../clash/clash';
import { DEFAULT_TEST } from '../../clash/clash-test';
import { applyRules } from '../../clash/ignore';
import { Search, type Hit, type SearchPlan } from '../../clash/search';
import { elementsOf, isSolid } from './elements';

const SLICES = 50;

/** The geometry of all models. It is prepared on first need, and shared by the rules of a run. */
export class Site {
  private readonly scene: Scene;
  private index: { elements: Located[]; tree: BoxTree } | undefined;

  constructor(private readonly federation: Federation) {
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

  /** Clashes within and between models. `ignored` counts those that a clash test's default ignore rules leave out. */
  findClashes(
    sides: [Located[], Located[]],
    options: Partial<Pick<SearchPlan, 'duplicatesOnly' | 'gap'>>,
    onProgress: (share: number) => void,
  ): { hits: Hit[]; ignored: number } {
    const [sideA, sideB] = sides.map((side) => side.map(idOf));
    const tolerance = DEFAULT_TEST.toleranceMm / 1000;
    const plan = { sideA, sideB, betweenModels: false, duplicatesOnly: false, tolerance, gap: 0, ...options };
    const search = new Search(this.scene, plan);
    const found = range(SLICES).flatMap((slice) => {
      onProgress(slice / SLICES);
      return search.run(slice, SLICES);
    });
    const clashes = found.map((hit) => toClash(this.federation, '', hit, false));
    const ignored = new Set(applyRules(this.federation, clashes, DEFAULT_TEST.ignore, []).ignored);
    return { hits: found.filter((_, i) => !ignored.has(clashes[i])), ignored: ignored.size };
  }
}
