import { listAt, range, sumOf } from '../../base/collections';
import { InputError } from '../../base/errors';
import { counted } from '../../base/text';
import { formatAngle, formatDistance, formatLength, type UnitSystem } from '../../base/units';
import { boxCentre, boxDiagonal, unionOfBoxes } from '../../geometry/box';
import { findGap } from '../../geometry/contact/clearance';
import { Body } from '../../geometry/solid/body';
import { along, distance, dot, lerp, normalize, pointAt, subtract, type Vec3 } from '../../geometry/vector';
import { bodyOf } from '../../model/federation/bodies';
import { withDescendants } from '../../model/federation/element-set';
import { boundsOf, elementId, locate, type ElementId, type Federation } from '../../model/federation/federation';
import { levelAt } from '../../building/places/levels';
import { lengthOf } from '../../building/measure-run';
import { hasShape } from '../../model/shapes';
import type { Mark } from '../../picture/view/mark';
import type { Picked } from '../../picture/view/pick';
import type { Measurement } from './annotation';

const MEASURE_COLOR = '#3f3bb8';

const angleBetween = (u: Vec3, v: Vec3): number =>
  Math.acos(Math.max(-1, Math.min(1, dot(normalize(u), normalize(v)))));

/** Radians. Faces that differ by more than this are not parallel. */
const PARALLEL = 0.01;

/** From the second point, square to the first face. */
export function betweenFaces(first: Picked, second: Picked): [Vec3, Vec3] {
  const angle = angleBetween(first.normal, second.normal);
  const askew = Math.min(angle, Math.PI - angle);
  if (askew > PARALLEL) throw new InputError(`Those faces are not parallel: they meet at ${formatAngle(askew)}.`);
  return [along(second.point, first.normal, dot(subtract(first.point, second.point), first.normal)), second.point];
}

const shapedParts = (federation: Federation, ids: Iterable<ElementId>) =>
  Array.from(withDescendants(federation, ids), (id) => locate(federation, id)).filter(({ model, row }) =>
    hasShape(model.shapes, row),
  );

/** Both ends are one point if the elements touch. */
export function shortestLine(federation: Federation, one: ElementId, other: ElementId): [Vec3, Vec3] {
  if (one === other) throw new InputError('Pick two different elements.');
  const [a, b] = [one, other].map(
    (id) => new Body(shapedParts(federation, [id]).flatMap((part) => bodyOf(part).solids)),
  );
  const gap =
    a.solids.length && b.solids.length ? findGap(a, b, boxDiagonal(unionOfBoxes([a.box, b.box])) + 1) : undefined;
  if (!gap) throw new InputError('One of the two has no shape to measure from.');
  return gap.ends;
}

/** Insulation adds nothing to the length of the run that it covers, if that is counted too. */
export function totalLength(
  federation: Federation,
  ids: ReadonlySet<ElementId>,
): Pick<Measurement, 'points' | 'total'> {
  const chosen = withDescendants(federation, ids);
  const parts = shapedParts(federation, ids).filter(
    ({ member, model, row }) =>
      !listAt(model.elements.covered, row).some((run) => chosen.has(elementId(member.id, run))),
  );
  if (parts.length === 0) throw new InputError('Select some ducts, pipes or other runs first.');
  const total = { metres: sumOf(parts, lengthOf), count: parts.length };
  return { points: [boxCentre(boundsOf(federation, chosen))], total };
}

export function readingOf(
  federation: Federation,
  { kind, points, total }: Omit<Measurement, 'id' | 'type'>,
  units: UnitSystem,
): string {
  const [first, second, third] = points;
  if (total) return `${formatLength(total.metres, units)} in ${counted(total.count, 'element')}`;
  if (kind === 'angle' && third) return formatAngle(angleBetween(subtract(first, second), subtract(third, second)));
  if (kind !== 'elevation') return formatLength(distance(first, second), units);
  const level = levelAt(federation, first);
  const above = level && first[2] - level.elevation;
  const relative =
    above === undefined
      ? ''
      : `\n${formatLength(Math.abs(above), units)} ${above < 0 ? 'below' : 'above'} ${level?.name}`;
  return formatDistance(first[2], units) + relative;
}

/** Metres. A part that is shorter is rounding. */
const LEAST_PART = 5e-4;

/** "X 1,200 mm · Y 0 mm · Z 350 mm". Empty for a measurement that is no line. */
export const partsOfLine = ({ points }: Pick<Measurement, 'points'>, units: UnitSystem): string =>
  points.length === 2
    ? subtract(points[1], points[0])
        .map((part, axis) => `${'XYZ'[axis]} ${formatLength(Math.abs(part), units, distance(points[0], points[1]))}`)
        .join(' · ')
    : '';

/** The point of the line through `from`, along the axis, that is nearest to `to`. */
export const lockedTo = (axis: number, from: Vec3, to: Vec3): Vec3 => pointAt(from.with(axis, to[axis]), 0);

const STRETCHES = 9;

/** The points at which it is asked whether a measurement can be seen. Those of a line stand for its equal stretches. */
export const sightPointsOf = ({ points }: Measurement): Vec3[] =>
  points.length === 2 ? range(STRETCHES).map((step) => lerp(points[0], points[1], step / (STRETCHES - 1))) : points;

export function markOfMeasurement(
  federation: Federation,
  measurement: Omit<Measurement, 'id' | 'type'>,
  units: UnitSystem,
): Mark {
  const { points } = measurement;
  const common = { label: readingOf(federation, measurement, units), color: MEASURE_COLOR };
  if (points.length === 1) return { kind: 'pin', at: points[0], ...common };
  if (points.length > 2) return { kind: 'angle', points: [points[0], points[1], points[2]], ...common };
  const axes = subtract(points[1], points[0]).flatMap((part, axis) => (Math.abs(part) > LEAST_PART ? 'XYZ'[axis] : []));
  const hasLegs = axes.length > 1;
  const parts = hasLegs ? `\n${partsOfLine(measurement, units)}` : axes.map((axis) => ` along ${axis}`).join('');
  return { kind: 'dimension', ends: [points[0], points[1]], ...common, label: common.label + parts, hasLegs };
}
