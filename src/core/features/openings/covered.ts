import { addTo } from '../../base/collections';
import { isOpen, statusOf, type Decisions } from '../../findings/decision';
import { keyOfRef } from '../../model/federation/element-ref';
import type { Clash } from '../clash/clash';
import { holdsPoint } from './hole';
import { fitsServices, type Opening } from './opening';

/** Metres. */
const ALLOWANCE = 0.002;

/** The decisions, with every open clash that an approved opening will remove marked as covered. Nothing is stored. */
export function withCovered(
  decisions: Decisions,
  openings: readonly Opening[],
  clashLists: Iterable<readonly Clash[]>,
  marginMm: number,
): Decisions {
  const byElement = new Map<string, Opening[]>();
  for (const opening of openings) {
    if (opening.flag || statusOf(opening, decisions) !== 'approved' || !fitsServices(opening, marginMm / 1000))
      continue;
    for (const ref of [...opening.elements, ...opening.others]) addTo(byElement, keyOfRef(ref), opening);
  }
  if (byElement.size === 0) return decisions;
  const marked = new Map(decisions);
  for (const clashes of clashLists) {
    for (const clash of clashes) {
      const [ofA, ofB] = clash.elements.map((ref) => byElement.get(keyOfRef(ref)));
      const isService = ({ elements }: Opening, side: number) =>
        elements.slice(1).some((ref) => keyOfRef(ref) === keyOfRef(clash.elements[side]));
      const cover =
        ofB &&
        ofA?.find(
          (opening) =>
            ofB.includes(opening) &&
            holdsPoint(opening.hole, clash.point, ALLOWANCE) &&
            !(isService(opening, 0) && isService(opening, 1)),
        );
      if (!cover || !isOpen(statusOf(clash, decisions))) continue;
      marked.set(clash.id, { ...decisions.get(clash.id), status: 'covered', coveredBy: cover.code });
    }
  }
  return marked;
}
