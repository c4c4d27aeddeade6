/** Curves as functions of a parameter, and the polylines that stay within tolerance of them. They know no entity. */
import { maxBy, memoize, range, unique } from '../../base/collections';
import { transformPoint, type Matrix } from '../../geometry/matrix';
import { clampShare } from '../../geometry/triangle';
import { along, cross, distance, dot, lerp, normalize, scale, subtract, type Vec3 } from '../../geometry/vector';
import { SAME_POINT, Unread, type Reading } from './reading';

export interface Curve {
  start: number;
  end: number;
  /** If so, a parameter beyond the ends goes round again. */
  isPeriodic?: boolean;
  at(t: number): Vec3;
  /** The parameters of a polyline's corners, from `from` up to `to`, both included. */
  stops(from: number, to: number): number[];
  /** The parameter of the point nearest `p`, where a formula gives it. */
  locate?: (p: Vec3) => number;
  /** Whether its parameter is the distance along it. */
  isByDistance?: boolean;
}

export const TURN = 2 * Math.PI;

export const evenly = (from: number, to: number, steps: number): number[] =>
  range(steps + 1).map((step) => (step === steps ? to : from + ((to - from) * step) / steps));

/** From 0 up to `period`. */
export const wrap = (value: number, period: number): number => value - period * Math.floor(value / period);

export const line = (origin: Vec3, step: Vec3): Curve => ({
  start: 0,
  end: 1,
  at: (t) => along(origin, step, t),
  stops: (from, to) => [from, to],
  locate: (p) => dot(subtract(p, origin), step) / dot(step, step),
});

/** The stretch from one parameter to another, which may run backwards, with a parameter from 0 to `size`. */
export function stretchOf(curve: Curve, from: number, to: number, size = Math.abs(to - from)): Curve {
  const rate = (to - from) / (size || 1);
  return {
    start: 0,
    end: size,
    at: (t) => curve.at(from + rate * t),
    stops(low, high) {
      if (rate === 0) return [low, high];
      const [one, other] = [from + rate * low, from + rate * high];
      const inner = (rate > 0 ? curve.stops(one, other) : curve.stops(other, one).reverse()).slice(1, -1);
      return [low, ...inner.map((t) => (t - from) / rate), high];
    },
  };
}

export const reversed = (curve: Curve): Curve => stretchOf(curve, curve.end, curve.start);

export const movedCurve = (curve: Curve, matrix: Matrix): Curve => ({
  ...curve,
  at: (t) => transformPoint(matrix, curve.at(t)),
  locate: undefined,
});

export const endsOf = (curve: Curve): [Vec3, Vec3] => [curve.at(curve.start), curve.at(curve.end)];

export const isClosedCurve = (curve: Curve): boolean => distance(...endsOf(curve)) < SAME_POINT;

/** The last index whose value is no more than `wanted`, and never the very last. */
export function spanOf(ascending: number[], wanted: number): number {
  let [low, high] = [0, ascending.length - 2];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (ascending[middle] <= wanted) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** In a piece's parameter: a stop this far inside an end stands for that end, and not for the next piece's. */
const INSIDE = 1e-9;
/** Metres. Pieces whose ends are further apart than this are joined by a line. */
const WIDEST_JOINT = 1e-4;

/** One after the other, each for as long as its own parameter runs. */
export function chain(pieces: Curve[]): Curve {
  const starts = [0];
  for (const { start, end } of pieces) starts.push(starts[starts.length - 1] + end - start);
  return {
    start: 0,
    end: starts[pieces.length],
    at(t) {
      const index = spanOf(starts, t);
      return pieces[index].at(pieces[index].start + t - starts[index]);
    },
    stops(from, to) {
      const stops = [from];
      for (let index = spanOf(starts, from); index < pieces.length; index++) {
        const shift = starts[index] - pieces[index].start;
        const [low, high] = [Math.max(from, starts[index]), Math.min(to, starts[index + 1])];
        for (const t of pieces[index].stops(low - shift, high - shift).slice(1, -1)) stops.push(t + shift);
        if (high >= to || index === pieces.length - 1) break;
        const hasGap = distance(endsOf(pieces[index])[1], endsOf(pieces[index + 1])[0]) > WIDEST_JOINT;
        stops.push(...(hasGap ? [high - INSIDE, high + INSIDE] : [high]));
      }
      return [...stops, to];
    },
  };
}

/** Each side takes one unit of the parameter. */
export const polyline = (points: Vec3[]): Curve => ({
  start: 0,
  end: points.length - 1,
  at(t) {
    const side = Math.max(0, Math.min(points.length - 2, Math.floor(t)));
    return t === side + 1 ? points[side + 1] : lerp(points[side], points[side + 1], t - side);
  },
  stops: (from, to) => [from, ...range(points.length).filter((t) => t > from + INSIDE && t < to - INSIDE), to],
});

export function distanceToChord(p: Vec3, a: Vec3, b: Vec3): number {
  const chord = subtract(b, a);
  return distance(p, along(a, chord, clampShare(dot(subtract(p, a), chord) / dot(chord, chord))));
}

const DEEPEST_HALVING = 14;

/** Any curve that is smooth between its `knots`. Chords are halved until they are within tolerance. */
export function smoothCurve(at: (t: number) => Vec3, knots: number[], { tolerance, reach }: Reading): Curve {
  function divide(from: number, to: number, depth: number): number[] {
    const [a, b] = [at(from), at(to)];
    const stray = Math.max(...[0.25, 0.5, 0.75].map((share) => distanceToChord(at(from + share * (to - from)), a, b)));
    // On an arc, a point `reach` further out strays more by the ratio of the radii.
    const growth = 1 + (8 * stray * reach) / Math.max(distance(a, b), SAME_POINT) ** 2;
    if (!(stray * growth > tolerance) || depth === DEEPEST_HALVING) return [to];
    const middle = (from + to) / 2;
    return [...divide(from, middle, depth + 1), ...divide(middle, to, depth + 1)];
  }
  return {
    start: knots[0],
    end: knots[knots.length - 1],
    at,
    stops(from, to) {
      const corners = [from, ...unique(knots).filter((t) => t > from && t < to), to];
      return [from, ...corners.slice(1).flatMap((t, i) => divide(corners[i], t, 0))];
    },
  };
}

export const trace = (curve: Curve): Vec3[] => curve.stops(curve.start, curve.end).map((t) => curve.at(t));

export const withoutRepeats = (points: Vec3[]): Vec3[] =>
  points.filter((point, i) => i === 0 || distance(point, points[i - 1]) > SAME_POINT);

const tracedOnce = memoize((curve: Curve) => ({ stops: curve.stops(curve.start, curve.end), points: trace(curve) }));

/** The parameter of the point nearest `p`. */
export function locateOn(curve: Curve, p: Vec3): number {
  if (curve.locate) return curve.locate(p);
  const { stops, points } = tracedOnce(curve);
  const side = maxBy(range(stops.length - 1), (i) => -distanceToChord(p, points[i], points[i + 1])) ?? 0;
  let [low, high] = [stops[side], stops[side + 1]];
  if (distance(p, points[side]) < SAME_POINT) return low;
  if (distance(p, points[side + 1]) < SAME_POINT) return high;
  for (let round = 0; round < 45; round++) {
    const [one, other] = [low + (high - low) / 3, high - (high - low) / 3];
    if (distance(curve.at(one), p) < distance(curve.at(other), p)) high = other;
    else low = one;
  }
  return (low + high) / 2;
}

/** The unit direction in which the parameter grows, just beside `t` on the side of `toward`. */
export function tangentAt(curve: Curve, t: number, toward: number): Vec3 {
  const step = (toward - t) * 1e-4;
  return normalize(scale(subtract(curve.at(t + 2 * step), curve.at(t + step)), Math.sign(step)));
}

/** From `from` to `to` in the given sense. On a closed curve that may pass its end, and equal points go all the way round. */
export function portionOf(curve: Curve, from: number, to: number, isForward: boolean): Curve {
  if (!curve.isPeriodic && !isClosedCurve(curve)) return stretchOf(curve, from, to);
  const period = curve.end - curve.start;
  const gone = wrap(isForward ? to - from : from - to, period);
  const sweep = Math.min(gone, period - gone) < 1e-7 * period ? period : gone;
  const low = wrap((isForward ? from : from - sweep) - curve.start, period);
  const forward = stretchOf(curve.isPeriodic ? curve : chain([curve, curve]), low, low + sweep);
  return isForward ? forward : reversed(forward);
}

/** Metres. Further out, the rounding of the tangent alone exceeds the tolerance, and chords are halved in vain. */
const LARGEST_OFFSET = 10_000;

/** To the left of the curve, seen from `up`. */
export function offsetCurve(basis: Curve, by: number, up: Vec3, reading: Reading): Curve {
  if (Math.abs(by) > LARGEST_OFFSET) throw new Unread(`a curve is offset by ${by} m`);
  const middle = (basis.start + basis.end) / 2;
  const leftAt = (t: number) => normalize(cross(up, tangentAt(basis, t, t + (t < middle ? 0.01 : -0.01))));
  return smoothCurve((t) => along(basis.at(t), leftAt(t), by), basis.stops(basis.start, basis.end), reading);
}
