/** B-splines, rational or not, for curves and for surfaces. */
import { range } from '../../base/collections';
import { scale, type Vec3 } from '../../geometry/vector';
import { Entity } from '../step/entity';
import { smoothCurve, spanOf, type Curve } from './curve';
import { invalid, needAll, numberOf, readPoint, type Reading } from './reading';

/** A point times its weight, then the weight. */
type Weighted = number[];

export const weighted = (point: Vec3, weight = 1): Weighted => [...scale(point, weight), weight];

export const unweighted = ([x, y, z, weight]: Weighted): Vec3 => [x / weight, y / weight, z / weight];

interface Basis {
  degree: number;
  /** Each as often as it counts. */
  knots: number[];
  /** Those from the start of the curve to its end. */
  spans: number[];
}

/** `axis` is "U" or "V" for a surface, and empty for a curve. With no knots it is a chain of Bézier curves. */
export function readBasis(spline: Entity, axis: string, count: number): Basis {
  const degree = numberOf(spline, `${axis}Degree`);
  const times = spline.numbers(`${axis || 'Knot'}Multiplicities`);
  const pieces = (count - 1) / degree;
  const isSane = Number.isInteger(degree) && degree >= 1 && degree < count && times.every((one) => one <= degree + 1);
  if (!isSane) throw invalid(spline, 'has a degree that does not fit its points');
  const knots = times.length
    ? spline.numbers(`${axis}Knots`).flatMap((knot, i) => range(times[i]).map(() => knot))
    : [0, ...range(Math.floor(pieces) + 1).flatMap((knot) => range(degree).map(() => knot)), pieces];
  if (knots.length !== count + degree + 1 || !(knots[degree] < knots[count]))
    throw invalid(spline, 'has knots that do not fit its points');
  return { degree, knots, spans: knots.slice(degree, count + 1) };
}

/** By de Boor's algorithm. */
export function splineAt({ degree, knots, spans }: Basis, controlAt: (index: number) => Weighted, t: number): Weighted {
  let first = spanOf(spans, t);
  while (first > 0 && spans[first] === spans[first + 1]) first--;
  const points = range(degree + 1).map((i) => controlAt(first + i));
  for (let round = 1; round <= degree; round++) {
    for (let i = degree; i >= round; i--) {
      const [low, high] = [knots[first + i], knots[first + i + degree + 1 - round]];
      const share = high > low ? (t - low) / (high - low) : 0;
      points[i] = points[i].map((value, k) => points[i - 1][k] + share * (value - points[i - 1][k]));
    }
  }
  return points[degree];
}

export function readSplineCurve(spline: Entity, reading: Reading): Curve {
  const weights = spline.numbers('WeightsData');
  const controls = needAll(spline, 'ControlPointsList').map((point, i) =>
    weighted(readPoint(point, reading), weights[i]),
  );
  const basis = readBasis(spline, '', controls.length);
  return smoothCurve((t) => unweighted(splineAt(basis, (i) => controls[i], t)), basis.spans, reading);
}
