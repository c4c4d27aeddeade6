import { counted, formatCount } from '../../../base/text';
import { formatDistance } from '../../../base/units';
import { isEmptyBox } from '../../../geometry/box';
import type { Member } from '../../../model/federation/federation';
import { findStrays } from '../../../model/federation/strays';
import { findServicesOutside } from '../misplacement/by-footprint';
import { compareGrids } from '../misplacement/by-grid';
import { findBetterPlaces } from '../misplacement/by-shapes';
import type { Rule } from '../rule/rule';

export const misplacedModel: Rule = {
  id: 'misplaced-model',
  name: 'Misplaced models',
  description: 'A model that is far from the others, off their grid, or that would fit them if it were shifted.',
  severity: 'error',
  start({ federation, site, units, fail }) {
    let suspects = federation.members.filter(({ bounds }) => !isEmptyBox(bounds));
    if (suspects.length < 2) return { cannotApply: 'It needs two models that have geometry.' };
    const show = (metres: number) => formatDistance(metres, units);

    /** Later and weaker tests then leave the model out. */
    function blame(member: Member, cause: string, size?: number): void {
      fail({ title: 'Model is misplaced', detail: `${member.name} ${cause}.`, models: [member], size, excess: size });
      suspects = suspects.filter((other) => other !== member);
    }
    return {
      finish() {
        for (const [member, distance] of findStrays(federation))
          blame(member, `is ${show(distance)} away from the other models`, distance);

        const grids = compareGrids(suspects);
        for (const [member, { other, moved, shared, distance }] of grids) {
          const axes = `${formatCount(moved)} of the ${counted(shared, 'grid axis', 'grid axes')}`;
          if (moved)
            blame(member, `has ${axes} that it shares with ${other.name} up to ${show(distance)} off`, distance);
        }
        for (const [member, { shift, other, fits }] of findBetterPlaces(suspects, site)) {
          const move = `would fit ${other.name} if moved by ${show(shift[0])} in x and ${show(shift[1])} in y`;
          const gain = `${formatCount(fits.shifted)} of ${counted(fits.of, 'element')} would then share a corner with another model's, against ${formatCount(fits.now)} now`;
          blame(member, `${move}: ${gain}`, Math.hypot(...shift));
        }
        for (const [member, [outside, total]] of findServicesOutside(suspects, site)) {
          const isOnGrid = grids.has(member);
          if (!isOnGrid)
            blame(member, `has ${formatCount(outside)} of its ${counted(total, 'element')} outside the building`);
        }
      },
    };
  },
};
