import { maxBy, memoize } from '../../../base/collections';
import { formatDistance } from '../../../base/units';
import { isEmptyBox } from '../../../geometry/box';
import { storeyOf } from '../../../model/element';
import type { Member } from '../../../model/federation/federation';
import { levelsOfMember } from '../../../building/places/levels';
import { extentOf, isWhole, nameOf } from '../../../model/federation/located';
import type { Rule } from '../rule/rule';

/** Metres. Storeys, and an element and its floor, are at one level if they are this near. */
const SAME_LEVEL = 1;
/** Metres. What starts this near below a floor stands on it; what ends this near above one stays under it. */
const FLOOR = { below: 0.05, above: 0.3 };

const storeysOf = memoize((member: Member) =>
  levelsOfMember(member).map((level, i) => {
    const row = member.model.storeys[i].element;
    return { ...level, row, building: member.model.elements.parent[row] };
  }),
);

export const wrongStorey: Rule = {
  id: 'wrong-storey',
  name: 'Elements on the wrong storey',
  description:
    'Elements that lie outside the storey that they are filed under, with their lowest point nearest another.',
  severity: 'warning',
  filter: (element) => isWhole(element) && storeyOf(element.model, element.row) !== undefined,
  wholeModel: { title: 'Model is on the wrong storeys', noun: 'element', predicate: 'lie outside their storey' },
  start: ({ units, fail }) => ({
    checkElement(element) {
      const [extent, all, row] = [extentOf(element), storeysOf(element.member), storeyOf(element.model, element.row)];
      const own = all.find((storey) => storey.row === row);
      if (!own || isEmptyBox(extent)) return;
      const [bottom, top] = [extent[2], extent[5]];
      const storeys = all.filter(({ building }) => building === own.building);
      const nearest = maxBy(storeys, ({ elevation }) => -Math.abs(elevation - bottom)) ?? own;
      if (Math.abs(nearest.elevation - own.elevation) < SAME_LEVEL) return;

      // Lights and ducts are nearest the storey above, and risers start in those below: both are rightly filed.
      const within = storeys.findLast(({ elevation }) => elevation <= bottom + FLOOR.below) ?? nearest;
      const isAbove = within.elevation >= own.elevation + SAME_LEVEL;
      const isBelow = bottom < own.elevation - SAME_LEVEL && top < own.elevation + FLOOR.above;
      if (!isAbove && !isBelow) return;
      const place = `is nearest ${nearest.name}${within === nearest ? '' : ` and within ${within.name}`}`;
      fail({
        title: `Filed under ${own.name}, but nearest ${nearest.name}`,
        detail: `The ${nameOf(element)} is filed under ${own.name}, but its lowest point, at ${formatDistance(bottom, units)}, ${place}.`,
        elements: [element],
      });
    },
  }),
};
