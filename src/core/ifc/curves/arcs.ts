/** Circles, ellipses and rounded corners. */
import { IDENTITY, invert, transformPoint, type Matrix } from '../../geometry/matrix';
import {
  add,
  along,
  cross,
  distance,
  dot,
  length,
  negate,
  normalize,
  scale,
  subtract,
  type Vec3,
} from '../../geometry/vector';
import { frameAlong } from './axes';
import { chain, evenly, locateOn, polyline, stretchOf, trace, TURN, wrap, type Curve } from './curve';
import { SAME_POINT, Unread, type Reading } from './reading';

/** Radians. Twelve sides look round, and their edges are not drawn. */
const WIDEST_STEP = TURN / 12;
/** An arc that needs more corners than this is wider than the Earth, which means a wrong number in the file. */
const MOST_STEPS = 200_000;

/** How many chords an arc needs. A whole circle gets a multiple of four, and so keeps its diameter along both axes. */
export function stepsOfArc(radius: number, sweep: number, { tolerance, reach, commonRadius }: Reading): number {
  const step = Math.min(WIDEST_STEP, 2 * Math.acos(Math.max(0, 1 - tolerance / ((commonRadius ?? radius) + reach))));
  const needed = Math.max(1, Math.ceil(Math.abs(sweep) / step - 1e-6));
  if (!(needed <= MOST_STEPS && step > 0)) throw new Unread(`an arc has a radius of ${radius} m`);
  return Math.abs(sweep) > TURN - 1e-6 ? 4 * Math.ceil(needed / 4) : needed;
}

/** In the frame's x and y, by angle. */
export function ellipse(frame: Matrix, a: number, b: number, reading: Reading): Curve {
  return {
    start: 0,
    end: TURN,
    isPeriodic: true,
    at: (t) => transformPoint(frame, [a * Math.cos(t), b * Math.sin(t), 0]),
    stops: (from, to) => evenly(from, to, stepsOfArc(Math.max(a, b), to - from, reading)),
    locate(p) {
      const [x, y] = transformPoint(invert(frame), p);
      return wrap(Math.atan2(y / b, x / a), TURN);
    },
  };
}

/** About the origin, anticlockwise, with no point twice. */
export const ovalLoop = (a: number, b: number, reading: Reading): Vec3[] =>
  trace(ellipse(IDENTITY, a, b, reading)).slice(0, -1);

/** A circle, and within it the bore if there is one. That has as many sides, or a thin wall would cross itself. */
export function ringLoops(radius: number, bore: number, reading: Reading): Vec3[][] {
  const outline = ovalLoop(radius, radius, reading);
  return bore > 0 && bore < radius
    ? [outline, outline.map((point) => scale(point, bore / radius)).reverse()]
    : [outline];
}

/** Undefined if the three are in line. */
export function arcThrough(a: Vec3, b: Vec3, c: Vec3, reading: Reading): Curve | undefined {
  const [u, v] = [subtract(b, a), subtract(c, a)];
  const normal = cross(u, v);
  if (length(normal) <= SAME_POINT * length(v) || length(v) < SAME_POINT) return undefined;
  const offset = scale(
    along(scale(cross(normal, u), dot(v, v)), cross(v, normal), dot(u, u)),
    1 / (2 * dot(normal, normal)),
  );
  const circle = ellipse(
    frameAlong(normalize(normal), negate(offset), add(a, offset)),
    length(offset),
    length(offset),
    reading,
  );
  return stretchOf(circle, 0, locateOn(circle, c));
}

/** An open polyline with its inner corners rounded. A radius is cut down to what its two sides have room for. */
export function withRoundedCorners(points: Vec3[], radiusAt: (corner: number) => number, reading: Reading): Curve {
  const corners = points.map((point, i) => {
    const [back, ahead] = [points[i - 1] ?? point, points[i + 1] ?? point].map((other) =>
      normalize(subtract(other, point)),
    );
    const half = Math.acos(Math.max(-1, Math.min(1, dot(back, ahead)))) / 2;
    const isBend = i > 0 && i < points.length - 1 && half > 1e-6 && half < Math.PI / 2 - 1e-6;
    return { point, back, ahead, half, setBack: isBend ? radiusAt(i) / Math.tan(half) : 0 };
  });
  const pieces: Curve[] = [];
  let here = points[0];
  corners.forEach(({ point, back, ahead, half, setBack }, i) => {
    const roomTo = (other: (typeof corners)[number]) => distance(point, other.point) / (setBack + other.setBack);
    const cut = setBack > 0 ? setBack * Math.min(1, roomTo(corners[i - 1]), roomTo(corners[i + 1])) : 0;
    const [entry, exit] = [along(point, back, cut), along(point, ahead, cut)];
    if (distance(here, entry) > SAME_POINT) pieces.push(polyline([here, entry]));
    const bulge = along(point, normalize(add(back, ahead)), (cut * (1 - Math.sin(half))) / Math.cos(half));
    if (cut > 0) pieces.push(arcThrough(entry, bulge, exit, reading) ?? polyline([entry, exit]));
    here = exit;
  });
  return pieces.length ? chain(pieces) : polyline([here, here]);
}
