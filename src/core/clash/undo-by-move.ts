import { normalOf } from '../geometry/triangle';
import { dot, negate, scale, type Vec3 } from '../geometry/vector';
import type { Body } from '../solid/body';
import { intersectSolids, pairSolids } from './intersect';
import { SLACK } from './limits';
import type { Spot } from './spots';

/** A full move may run into something that a shorter one does not. */
const SHARES_OF_TOLERANCE = [1, 0.5, 0.2];

/** Whether moving `a` by at most the tolerance, along a face normal or an axis at one of the spots, parts the two. */
export function isUndoneByMove(a: Body, b: Body, spots: Spot[], tolerance: number): boolean {
  const lines: Vec3[] = [];
  for (const { overlap, point } of spots) {
    for (const solid of [overlap.a, overlap.b]) {
      const normal = normalOf(solid.triangle(solid.nearest(point)?.triangle ?? 0));
      for (const line of [normal, ...solid.axes]) {
        if (lines.every((known) => Math.abs(dot(known, line)) < 0.9999)) lines.push(line);
      }
    }
  }
  return [...lines, ...lines.map(negate)].some((direction) =>
    SHARES_OF_TOLERANCE.some((share) => {
      const moved = a.moved(scale(direction, share * tolerance + SLACK));
      return !pairSolids(moved, b, 0).some(intersectSolids);
    }),
  );
}
