/** Flat convex polygons as x, y, z for each corner. `first` is where the corners start; what comes before is kept. */
import type { Plane } from './plane';
import { add, cross, subtract, type Vec3 } from './vector';

/** Metres. A cut that would take off less than this is not made, so faces that only touch leave no sliver. */
export const FLUSH = 2e-5;

export const BEHIND = 1;
export const IN_FRONT = 2;

/** As bits; none for a polygon that lies in the plane. */
export function sidesReached(polygon: number[], plane: Plane, first = 0): number {
  let sides = 0;
  for (let at = first; at < polygon.length; at += 3) {
    const height = plane.heightAt(polygon, at);
    if (height < -FLUSH) sides |= BEHIND;
    else if (height > FLUSH) sides |= IN_FRONT;
  }
  return sides;
}

/** Slicing this gives an array of the exact size, which growing one by `push` does not. */
const scratch: number[] = [0.5];

/** The part on one side of the plane. */
export function clipPolygon(
  polygon: number[],
  plane: Plane,
  side: typeof BEHIND | typeof IN_FRONT,
  first = 0,
): number[] {
  const sign = side === BEHIND ? 1 : -1;
  let used = 0;
  for (; used < first; used++) scratch[used] = polygon[used];
  for (let from = polygon.length - 3, to = first; to < polygon.length; from = to, to += 3) {
    const fromHeight = sign * plane.heightAt(polygon, from);
    const toHeight = sign * plane.heightAt(polygon, to);
    for (let axis = 0; fromHeight < 0 !== toHeight < 0 && axis < 3; axis++) {
      const share = fromHeight / (fromHeight - toHeight);
      scratch[used++] = polygon[from + axis] + share * (polygon[to + axis] - polygon[from + axis]);
    }
    for (let axis = 0; toHeight < 0 && axis < 3; axis++) scratch[used++] = polygon[to + axis];
  }
  return scratch.slice(0, used);
}

/** The part that is behind all the planes, if any. What is cut off on the way is added to `offcuts`. */
export function polygonBehind(polygon: number[], planes: Plane[], offcuts?: number[][]): number[] | undefined {
  for (const plane of planes) {
    const sides = sidesReached(polygon, plane);
    if (!(sides & BEHIND)) return undefined;
    if (sides === BEHIND) continue;
    offcuts?.push(clipPolygon(polygon, plane, IN_FRONT));
    polygon = clipPolygon(polygon, plane, BEHIND);
  }
  return polygon;
}

export function movePolygon(polygon: number[], direction: Vec3, steps: number): number[] {
  const moved = polygon.slice();
  for (let at = 0; at < moved.length; at++) moved[at] += direction[at % 3] * steps;
  return moved;
}

/** The mean of the corners: some point inside, cheaper than the centroid. */
export function middleOf(points: number[]): Vec3 {
  let x = 0;
  let y = 0;
  let z = 0;
  for (let at = 0; at < points.length; at += 3) {
    x += points[at];
    y += points[at + 1];
    z += points[at + 2];
  }
  const count = points.length / 3;
  return [x / count, y / count, z / count];
}

/** A polygon with the way that it faces. */
export interface Facet {
  points: number[];
  centre: Vec3;
  normal: Vec3;
  area: number;
}

/** Square metres. A smaller piece is left over from cutting through a corner or an edge. */
const LEAST_AREA = 1e-8;

/** `normal` is the polygon's. Undefined if it has no area to speak of. */
export function facetOf(p: number[], normal: Vec3): Facet | undefined {
  let doubled = 0;
  for (let at = 6; at < p.length; at += 3) {
    const ux = p[at - 3] - p[0];
    const uy = p[at - 2] - p[1];
    const uz = p[at - 1] - p[2];
    const vx = p[at] - p[0];
    const vy = p[at + 1] - p[1];
    const vz = p[at + 2] - p[2];
    doubled += normal[0] * (uy * vz - uz * vy) + normal[1] * (uz * vx - ux * vz) + normal[2] * (ux * vy - uy * vx);
  }
  const area = Math.abs(doubled) / 2;
  return area < LEAST_AREA ? undefined : { points: p, centre: middleOf(p), normal, area };
}

/** Twice a loop's area, along its normal. */
export function areaVector(loop: Vec3[]): Vec3 {
  let sum: Vec3 = [0, 0, 0];
  for (let i = 2; i < loop.length; i++)
    sum = add(sum, cross(subtract(loop[i - 1], loop[0]), subtract(loop[i], loop[0])));
  return sum;
}
