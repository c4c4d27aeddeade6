import { maxBy } from '../../../base/collections';
import { formatSize } from '../../../base/units';
import { isFloor, isObstacle, isRun, thingOf } from '../../../building/thing';
import { boxAround, boxOfPoints } from '../../../geometry/box';
import { undersideOf } from '../../../geometry/solid/underside';
import { along, type Vec3 } from '../../../geometry/vector';
import { nounOf } from '../../../model/element';
import { elementsOf, isSolid, nameOf } from '../../../model/federation/located';
import type { Site } from '../../../model/federation/site';
import type { Rule } from '../rule/rule';

/** Metres above the floor. Nobody walks under a run that is below `lowest`. */
const HEADROOM = { least: 2.1, lowest: 1.2 };
/** Metres that must be free all round, half way down to the floor, for a person to stand there. */
const STANDING_ROOM = 0.3;
/** Metres. */
const ROUNDING = 5e-4;
const DOWN: Vec3 = [0, 0, -1];
/** Undefined unless the first thing below the point is a floor that is too near, with room to stand on it. */
function lowFloorUnder(site: Site, point: Vec3) {
  const start = along(point, DOWN, ROUNDING);
  const others = site.near(boxOfPoints([...start, ...along(point, DOWN, HEADROOM.least)]));
  const hits = others.flatMap((floor) =>
    site
      .bodyOf(floor)
      .hits(start, DOWN, HEADROOM.least - 2 * ROUNDING)
      .slice(0, 1)
      .map(({ distance }) => ({ floor, size: distance + ROUNDING })),
  );
  const first = maxBy(hits, ({ size }) => -size);
  if (!first || first.size < HEADROOM.lowest || !isFloor(first.floor)) return undefined;
  const waist = along(point, DOWN, first.size / 2);
  const isCramped = site
    .near(boxAround(waist, STANDING_ROOM))
    .some((other) => site.bodyOf(other).covers(waist, STANDING_ROOM));
  return isCramped ? undefined : { ...first, point };
}

export const headroom: Rule = {
  id: 'headroom',
  name: 'Low headroom under services',
  description: 'Ducts, pipes and trays less than 2,100 mm above a floor or stair, where there is room to stand.',
  severity: 'warning',
  filter: (element) =>
    isSolid(element) && [isRun, isObstacle].every((is) => is(thingOf(element))) && !thingOf(element).wrapped,
  start({ federation, site, units, fail }) {
    if (!federation.members.some((member) => elementsOf(member, (one) => isSolid(one) && isFloor(one)).length > 0))
      return { cannotApply: 'No model has floors.' };
    return {
      checkElement(service) {
        const [x0, y0, z0, x1, y1, z1] = site.boxOf(service);
        if (!site.near([x0, y0, z0 - HEADROOM.least, x1, y1, z1 - HEADROOM.lowest]).some(isFloor)) return;
        const lows = site
          .bodyOf(service)
          .solids.flatMap(undersideOf)
          .flatMap((point) => lowFloorUnder(site, point) ?? []);
        const lowest = maxBy(lows, ({ size }) => -Math.round(size / ROUNDING));
        if (!lowest) return;
        const { floor, size, point } = lowest;
        fail({
          title: `Low headroom under ${nounOf(service.model, service.row)}`,
          detail: `The ${nameOf(service)} is ${formatSize(size, units)} above the ${nameOf(floor)}, where ${formatSize(HEADROOM.least, units)} is needed.`,
          elements: [service],
          models: [floor.member],
          point,
          size,
          ends: [point, along(point, DOWN, size)],
          excess: HEADROOM.least - size,
        });
      },
    };
  },
};
