/** Plane curves as polylines, in the file's own units. */
import { range } from '../../base/collections';
import { circleThrough, type Vec2 } from '../../geometry/planar';
import type { Entity } from '../step/step-file';

/** Radians between the points of an arc. On a radius of 50 m the chords stray by 2 mm. */
const ARC_STEP = Math.PI / 180;
/** Curves may be made of one another; this ends a circle. */
const DEEPEST_NESTING = 8;

const pairAt = (entity: Entity | undefined, fallback: Vec2 = [0, 0]): Vec2 => {
  const [x = fallback[0], y = fallback[1]] = entity?.numbers(0) ?? [];
  return [x, y];
};

const turnOf = (angle: number): number => angle - 2 * Math.PI * Math.floor(angle / (2 * Math.PI));

function sampleArc(pointAt: (angle: number) => Vec2, from: number, to: number, isAnticlockwise: boolean): Vec2[] {
  const sweep = turnOf(isAnticlockwise ? to - from : from - to) || 2 * Math.PI;
  const steps = Math.ceil(sweep / ARC_STEP);
  return range(steps + 1).map((step) => pointAt(from + ((isAnticlockwise ? 1 : -1) * sweep * step) / steps));
}

/** A circle, an ellipse or a line, by its own parameter. */
interface Basis {
  pointAt: (parameter: number) => Vec2;
  parameterOf: (point: Vec2) => number;
  isRound: boolean;
}

function basisOf(curve: Entity): Basis | undefined {
  if (curve.className === 'IfcLine') {
    const [x, y] = pairAt(curve.entity(0));
    const [u, v] = pairAt(curve.entity(1)?.entity(0), [1, 0]);
    const size = (curve.entity(1)?.number(1) ?? 1) / Math.hypot(u, v);
    return {
      pointAt: (t) => [x + t * size * u, y + t * size * v],
      parameterOf: (p) => ((p[0] - x) * u + (p[1] - y) * v) / (size * (u * u + v * v)),
      isRound: false,
    };
  }
  if (curve.className !== 'IfcCircle' && curve.className !== 'IfcEllipse') return undefined;
  const position = curve.entity(0);
  const [x, y] = pairAt(position?.entity(0));
  const [u, v] = pairAt(position?.entity(position.className === 'IfcAxis2Placement3D' ? 2 : 1), [1, 0]);
  const [cos, sin] = [u / Math.hypot(u, v), v / Math.hypot(u, v)];
  const a = curve.number(1) ?? 0;
  const b = curve.number(2) ?? a;
  return {
    pointAt: (t) => [
      x + a * Math.cos(t) * cos - b * Math.sin(t) * sin,
      y + a * Math.cos(t) * sin + b * Math.sin(t) * cos,
    ],
    parameterOf: (p) =>
      Math.atan2(((p[1] - y) * cos - (p[0] - x) * sin) / b, ((p[0] - x) * cos + (p[1] - y) * sin) / a),
    isRound: true,
  };
}

function readTrimmed(curve: Entity, radiansPerUnit: number): Vec2[] {
  const whole = curve.entity(0);
  const basis = whole && basisOf(whole);
  if (!basis) return [];
  const [from, to] = [1, 2].map((position) => {
    const point = curve.entity(position);
    return point
      ? basis.parameterOf(pairAt(point))
      : (curve.number(position) ?? 0) * (basis.isRound ? radiansPerUnit : 1);
  });
  return basis.isRound ? sampleArc(basis.pointAt, from, to, curve.flag(3)) : [from, to].map(basis.pointAt);
}

function readIndexed(curve: Entity): Vec2[] {
  const points =
    curve
      .entity(0)
      ?.numberRows(0)
      .map(([x, y]): Vec2 => [x, y]) ?? [];
  const segments = curve.typedValues(1);
  if (segments.length === 0) return points;
  return segments.flatMap(({ typeName, value }) => {
    const own = (value as unknown[]).flatMap((index) => points.slice(Number(index) - 1, Number(index)));
    const circle = typeName === 'IFCARCINDEX' && own.length === 3 ? circleThrough(own[0], own[1], own[2]) : undefined;
    if (!circle) return own;
    const { centre, radius } = circle;
    const [from, middle, to] = own.map(([x, y]) => Math.atan2(y - centre[1], x - centre[0]));
    const pointAt = (t: number): Vec2 => [centre[0] + radius * Math.cos(t), centre[1] + radius * Math.sin(t)];
    return sampleArc(pointAt, from, to, turnOf(middle - from) < turnOf(to - from));
  });
}

/** Empty for a kind of curve that is not known here. */
export function readCurve(curve: Entity | undefined, radiansPerUnit: number, nesting = 0): Vec2[] {
  if (!curve || nesting > DEEPEST_NESTING) return [];
  switch (curve.className) {
    case 'IfcPolyline':
      return curve.entities(0).map((point) => pairAt(point));
    case 'IfcTrimmedCurve':
      return readTrimmed(curve, radiansPerUnit);
    case 'IfcIndexedPolyCurve':
      return readIndexed(curve);
    case 'IfcCompositeCurve':
      return curve.entities(0).flatMap((segment) => {
        const points = readCurve(segment.entity(2), radiansPerUnit, nesting + 1);
        return segment.flag(1) ? points : points.toReversed();
      });
    default: {
      const basis = basisOf(curve);
      return !basis ? [] : basis.isRound ? sampleArc(basis.pointAt, 0, 0, true) : [0, 1].map(basis.pointAt);
    }
  }
}
