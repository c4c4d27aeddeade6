import { getOrCreate, memoize } from '../../../base/collections';
import { counted, formatCount } from '../../../base/text';
import { formatDistance, type UnitSystem } from '../../../base/units';
import { isEmptyBox } from '../../../geometry/box';
import type { Vec2 } from '../../../geometry/planar';
import type { Federation, Member } from '../../../model/federation/federation';
import { siteOf, type Site } from '../../../model/federation/site';
import { findStrays } from '../../../model/federation/strays';
import { findServicesOutside } from './by-footprint';
import { compareGrids } from './by-grid';
import { findBetterPlaces } from './by-shapes';

/** A model that does not stand where the others expect it. */
export interface Misplacement {
  modelId: number;
  /** A whole sentence. */
  why: string;
  /** Metres by which it is off, if that is known. */
  size?: number;
  /** Metres in plan that would put it right, if that is known. */
  shift?: Vec2;
}

/** Each model is named once, by the strongest sign that it shows. */
export function findMisplacements(federation: Federation, site: Site, units: UnitSystem): Misplacement[] {
  let suspects = federation.members.filter(({ bounds }) => !isEmptyBox(bounds));
  const found: Misplacement[] = [];
  const show = (metres: number) => formatDistance(metres, units);
  function blame(member: Member, cause: string, size?: number, shift?: Vec2): void {
    found.push({ modelId: member.id, why: `${member.name} ${cause}.`, size, shift });
    suspects = suspects.filter((other) => other !== member);
  }

  const strays = findStrays(federation);
  const together = suspects.filter((member) => !strays.has(member));
  for (const [member, distance] of strays) {
    const beside = [...together, member];
    const shift = compareGrids(beside).get(member)?.shift ?? findBetterPlaces(beside, site).get(member)?.shift;
    blame(member, `is ${show(distance)} away from the other models`, distance, shift);
  }
  const grids = compareGrids(suspects);
  for (const [member, { other, moved, shared, distance, shift }] of grids) {
    const axes = `${formatCount(moved)} of the ${counted(shared, 'grid axis', 'grid axes')}`;
    if (moved)
      blame(member, `has ${axes} that it shares with ${other.name} up to ${show(distance)} off`, distance, shift);
  }
  for (const [member, { shift, other, fits }] of findBetterPlaces(suspects, site)) {
    const move = `would fit ${other.name} if moved by ${show(shift[0])} in x and ${show(shift[1])} in y`;
    const gain = `${formatCount(fits.shifted)} of ${counted(fits.of, 'element')} would then share a corner with another model's, against ${formatCount(fits.now)} now`;
    blame(member, `${move}: ${gain}`, Math.hypot(...shift), shift);
  }
  for (const [member, [outside, total]] of findServicesOutside(suspects, site))
    if (!grids.has(member))
      blame(member, `has ${formatCount(outside)} of its ${counted(total, 'element')} outside the building`);
  return found;
}

const known = memoize<Federation, Map<UnitSystem, Misplacement[]>>(() => new Map());

/** Worked out once for the models as they stand. */
export const misplacementsIn = (federation: Federation, units: UnitSystem): Misplacement[] =>
  getOrCreate(known(federation), units, () => findMisplacements(federation, siteOf(federation), units));
