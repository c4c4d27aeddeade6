import { maxBy, range } from '../../../base/collections';
import { formatSize } from '../../../base/units';
import { boxAround, boxCentre, boxOfPoints, boxSize } from '../../../geometry/box';
import { column, transformPoint } from '../../../geometry/matrix';
import type { PlacedSolid } from '../../../geometry/solid/placed-solid';
import { along, type Vec3 } from '../../../geometry/vector';
import { nounOf } from '../../../model/element';
import type { Located } from '../../../model/federation/federation';
import { elementsOf, isOneOf, isSolid, nameOf, withWholes } from '../rule/elements';
import type { Rule } from '../rule/rule';
import type { Site } from '../rule/site';

/** Metres above the floor. Nobody walks under a run that is below `lowest`. */
const HEADROOM = { least: 2.1, lowest: 1.2 };
/** Metres that must be free all round, half way down to the floor, for a person to stand there. */
const STANDING_ROOM = 0.3;
/** Metres between the points along a run at which it is measured. */
const STEP = 0.25;
/** Metres. */
const ROUNDING = 5e-4;
const UP: Vec3 = [0, 0, 1];
const DOWN: Vec3 = [0, 0, -1];
const WALKED_ON = ['IfcSlab', 'IfcStair', 'IfcStairFlight', 'IfcRamp', 'IfcRampFlight'];

function isFloor(element: Located): boolean {
  const kind = element.model.elements.predefinedType[element.row];
  if (isOneOf(element, 'IfcCovering')) return kind === 'FLOORING';
  const isWithin = (...classNames: string[]) => withWholes(element).some((one) => isOneOf(one, ...classNames));
  return isWithin(...WALKED_ON) && kind !== 'ROOF' && !isWithin('IfcRoof');
}

/** Points on the underside, below the middle line. */
function undersideOf(placed: PlacedSolid): Vec3[] {
  const sizes = boxSize(placed.solid.box);
  const length = Math.max(...sizes);
  const direction = column(placed.matrix, sizes.indexOf(length));
  const middle = transformPoint(placed.matrix, boxCentre(placed.solid.box));
  const count = Math.ceil((length * Math.hypot(direction[0], direction[1])) / STEP) || 1;
  return range(count).flatMap((i) => {
    const [x, y] = along(middle, direction, length * ((i + 0.5) / count - 0.5));
    const below: Vec3 = [x, y, placed.box[2] - 1];
    const hit = maxBy(placed.hits(below, UP), ({ distance }) => -distance);
    return hit ? [along(below, UP, hit.distance)] : [];
  });
}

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
  filter: (element) => isSolid(element) && isOneOf(element, 'IfcFlowSegment', 'IfcFlowFitting'),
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
