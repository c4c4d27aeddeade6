/** Points, segments and polygons in a plane. */
import { clampShare } from './triangle';

export type Vec2 = readonly [x: number, y: number];

export const planarDistance = (a: Vec2, b: Vec2): number => Math.hypot(a[0] - b[0], a[1] - b[1]);

/** Twice the signed area of the triangle: positive if it turns anticlockwise. */
export const turn = (a: Vec2, b: Vec2, c: Vec2): number =>
  (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);

/** Where segments ab and cd cross, each taken `reach` longer at both ends. */
export function crossSegments(a: Vec2, b: Vec2, c: Vec2, d: Vec2, reach = 0): Vec2 | undefined {
  const onFirst = turn(c, d, a) / (turn(c, d, a) - turn(c, d, b));
  const onSecond = turn(a, b, c) / (turn(a, b, c) - turn(a, b, d));
  const isOn = (share: number, length: number) => Math.abs(share - 0.5) <= 0.5 + reach / length;
  if (!isOn(onFirst, planarDistance(a, b)) || !isOn(onSecond, planarDistance(c, d))) return undefined;
  return [a[0] + onFirst * (b[0] - a[0]), a[1] + onFirst * (b[1] - a[1])];
}

export function distanceToSegment(p: Vec2, a: Vec2, b: Vec2): number {
  const [x, y] = [b[0] - a[0], b[1] - a[1]];
  const share = clampShare(((p[0] - a[0]) * x + (p[1] - a[1]) * y) / (x * x + y * y));
  return planarDistance(p, [a[0] + share * x, a[1] + share * y]);
}

/** Positive if it runs anticlockwise. */
export const areaOfLoop = (loop: readonly Vec2[]): number =>
  loop.reduce((sum, point, i) => (i > 1 ? sum + turn(loop[0], loop[i - 1], point) / 2 : sum), 0);

/** Anticlockwise, with no corner on a straight side (Andrew's monotone chain). */
export function convexHull(points: readonly Vec2[]): Vec2[] {
  const sorted = points.toSorted((p, q) => p[0] - q[0] || p[1] - q[1]);
  return [sorted, sorted.toReversed()].flatMap((run) => {
    const chain: Vec2[] = [];
    for (const point of run) {
      while (chain.length > 1 && turn(chain[chain.length - 2], chain[chain.length - 1], point) <= 1e-14) chain.pop();
      chain.push(point);
    }
    return chain.slice(0, -1);
  });
}

/** A regular octagon fills 90 % of its circle, and a hexagon 83 %. */
const ROUND_ENOUGH = 0.88;

/** The circle through the outermost points, if they are in the shape of one. */
export function circleAround(points: readonly Vec2[]): { centre: Vec2; radius: number } | undefined {
  const hull = convexHull(points);
  const area = areaOfLoop(hull);
  if (!(area > 0)) return undefined;
  const moment = (axis: number) =>
    hull.reduce(
      (sum, point, i) =>
        i > 1 ? sum + turn(hull[0], hull[i - 1], point) * (hull[i - 1][axis] + point[axis] - 2 * hull[0][axis]) : sum,
      0,
    );
  const centre: Vec2 = [hull[0][0] + moment(0) / 6 / area, hull[0][1] + moment(1) / 6 / area];
  const radius = hull.reduce((most, point) => Math.max(most, planarDistance(point, centre)), 0);
  return area >= ROUND_ENOUGH * Math.PI * radius ** 2 ? { centre, radius } : undefined;
}

export const inPlan = (point: readonly number[]): Vec2 => [point[0], point[1]];

/** By the even-odd rule, so a loop within another is a hole. */
export function loopsHold(loops: readonly (readonly Vec2[])[], [x, y]: Vec2): boolean {
  let isInside = false;
  for (const loop of loops) {
    for (let i = 0, j = loop.length - 1; i < loop.length; j = i++) {
      const [a, b] = [loop[i], loop[j]];
      if (a[1] > y !== b[1] > y && x < a[0] + ((y - a[1]) * (b[0] - a[0])) / (b[1] - a[1])) isInside = !isInside;
    }
  }
  return isInside;
}
