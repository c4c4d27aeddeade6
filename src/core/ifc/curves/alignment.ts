/** The curves of roads and railways, which are measured by the distance along them. */
import { compose, invert } from '../../geometry/matrix';
import { along, distance, scale, Z_AXIS, type Vec3 } from '../../geometry/vector';
import { Entity } from '../step/entity';
import { frameAlong, readAxes } from './axes';
import { evenly, movedCurve, smoothCurve, spanOf, tangentAt, trace, type Curve } from './curve';
import { lengthIn, need, unsupported, type Reading } from './reading';

/** Metres. For measuring along a curve: a chord this near it is as long as it to a few parts in a million. */
const FINE = 1e-5;

export const finely = (reading: Reading): Reading => ({
  ...reading,
  tolerance: FINE,
  reach: 0,
  commonRadius: undefined,
});

/** The same curve with the distance from its start as parameter. It should have been read `finely`. */
export function byDistance(curve: Curve): Curve {
  if (curve.isByDistance) return curve;
  const stops = curve.stops(curve.start, curve.end);
  const distances = [0];
  for (let i = 1; i < stops.length; i++)
    distances.push(distances[i - 1] + distance(curve.at(stops[i - 1]), curve.at(stops[i])));
  return {
    start: 0,
    end: distances[stops.length - 1],
    isByDistance: true,
    at: (s) => curve.at(interpolate(distances, stops, s)),
    stops: (from, to) => [from, ...distances.filter((s) => s > from && s < to), to],
  };
}

function interpolate(keys: number[], values: number[], key: number): number {
  const i = spanOf(keys, key);
  return values[i] + ((values[i + 1] - values[i]) * (key - keys[i])) / (keys[i + 1] - keys[i] || 1);
}

/** The term at index n gives a curvature that grows with the nth power of the distance. */
const SPIRAL_TERMS = ['Constant', 'Linear', 'Quadratic', 'Cubic', 'Quartic', 'Quintic', 'Sextic', 'Septic'];
const SIMPSON_STEPS = 64;

function spiral(entity: Entity, reading: Reading): (s: number) => Vec3 {
  if (entity.isA('IfcSineSpiral') || entity.isA('IfcCosineSpiral')) throw unsupported(entity, 'IfcCurve');
  const terms = SPIRAL_TERMS.map((name) => lengthIn(entity, `${name}Term`, reading, 0));
  if (entity.isA('IfcClothoid')) terms[1] = lengthIn(entity, 'ClothoidConstant', reading);
  const headingAt = (s: number) =>
    terms.reduce((sum, term, n) => sum + (term && (Math.sign(term) * (s / Math.abs(term)) ** (n + 1)) / (n + 1)), 0);
  return (s) => {
    let sum: Vec3 = [0, 0, 0];
    for (let i = 0; i <= SIMPSON_STEPS; i++) {
      const heading = headingAt((s * i) / SIMPSON_STEPS);
      sum = along(sum, [Math.cos(heading), Math.sin(heading), 0], i % SIMPSON_STEPS === 0 ? 1 : i % 2 ? 4 : 2);
    }
    return scale(sum, s / (3 * SIMPSON_STEPS));
  };
}

/** Its coefficients are for the file's unit of length. */
function polynomial(entity: Entity, reading: Reading, from: number, size: number): (s: number) => Vec3 {
  const sum = (name: string, t: number) =>
    reading.metres * entity.numbers(name).reduceRight((total, term) => (total * t) / reading.metres + term, 0);
  const at = (t: number): Vec3 => [sum('CoefficientsX', t), sum('CoefficientsY', t), 0];
  const measured = byDistance(smoothCurve(at, [from, from + size], finely(reading)));
  return (s) => measured.at(s - from);
}

/** By distance, wherever it lies, since a segment's own placement says where it starts and which way it heads. */
function parentOf(parent: Entity, reading: Reading, from: number, size: number): (s: number) => Vec3 {
  if (parent.isA('IfcLine')) return (s) => [s, 0, 0];
  if (parent.isA('IfcSpiral')) return spiral(parent, reading);
  if (parent.isA('IfcPolynomialCurve') && size > 0) return polynomial(parent, reading, from, size);
  if (!parent.isA('IfcCircle')) throw unsupported(parent, 'IfcCurve');
  const radius = lengthIn(parent, 'Radius', reading);
  return (s) => [radius * Math.cos(s / radius), radius * Math.sin(s / radius), 0];
}

/** Undefined for the segment of no length that ends an alignment. */
export function readCurveSegment(segment: Entity, reading: Reading): Curve | undefined {
  const [from, size] = ['SegmentStart', 'SegmentLength'].map((name) => lengthIn(segment, name, reading));
  if (size === 0) return undefined;
  if (segment.literal('SegmentLength')?.typeName === 'IFCPARAMETERVALUE') throw unsupported(segment, 'IfcSegment');
  const parent = parentOf(need(segment, 'ParentCurve'), reading, from, size);
  const own = smoothCurve((s) => parent(from + Math.sign(size) * s), [0, Math.abs(size)], reading);
  const start = frameAlong(Z_AXIS, tangentAt(own, 0, own.end / 100), own.at(0));
  return movedCurve(own, compose(readAxes(need(segment, 'Placement'), reading), invert(start)));
}

/** `profile` has the distance along `plan` as x, and the height as y. */
export function withGradient(plan: Curve, profile: Curve, reading: Reading): Curve {
  const points = trace(profile);
  const [distances, heights] = [0, 1].map((axis) => points.map((point) => point[axis]));
  const at = (s: number) => along(plan.at(s), Z_AXIS, interpolate(distances, heights, s));
  return { ...smoothCurve(at, evenly(plan.start, plan.end, 64), reading), isByDistance: true };
}
