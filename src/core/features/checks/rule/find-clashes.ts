import { range } from '../../../base/collections';
import { idOf } from '../../../model/federation/element-ref';
import type { Located } from '../../../model/federation/federation';
import { Site } from '../../../model/federation/site';
import { toClash } from '../../clash/clash';
import { DEFAULT_TEST } from '../../clash/clash-test';
import { applyRules } from '../../clash/ignore';
import { Search, type Hit, type SearchPlan } from '../../clash/search';

const SLICES = 50;

/** Clashes within and between models. `ignored` counts those that a clash test's default ignore rules leave out. */
export function findClashesOn(
  { scene, federation }: Site,
  sides: [Located[], Located[]],
  options: Partial<Pick<SearchPlan, 'duplicatesOnly' | 'gap'>>,
  onProgress: (share: number) => void,
): { hits: Hit[]; ignored: number } {
  const [sideA, sideB] = sides.map((side) => side.map(idOf));
  const tolerance = DEFAULT_TEST.toleranceMm / 1000;
  const plan = { sideA, sideB, betweenModels: false, duplicatesOnly: false, tolerance, gap: 0, ...options };
  const search = new Search(scene, plan);
  const found = range(SLICES).flatMap((slice) => {
    onProgress(slice / SLICES);
    return search.run(slice, SLICES);
  });
  const clashes = found.map((hit) => toClash(federation, '', hit, false));
  const ignored = new Set(applyRules(federation, clashes, DEFAULT_TEST.ignore, []).ignored);
  return { hits: found.filter((_, i) => !ignored.has(clashes[i])), ignored: ignored.size };
}
