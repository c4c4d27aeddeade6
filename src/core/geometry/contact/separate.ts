/** Cheap proofs that a short move takes two things apart. */
import type { Box } from '../box';
import type { Body } from '../solid/body';
import type { PlacedSolid } from '../solid/placed-solid';
import type { Vec3 } from '../vector';

/** The shortest move along a world axis that parts two boxes. Negative if they are apart already. */
export const overlapOfBoxes = (a: Box, b: Box): number =>
  Math.min(a[3] - b[0], b[3] - a[0], a[4] - b[1], b[4] - a[1], a[5] - b[2], b[5] - a[2]);

/** How far `a` must move along the unit vector for its own box to clear that of `b`. */
export function overlapAlong(a: PlacedSolid, b: PlacedSolid, direction: Vec3): number {
  const [x, y, z] = direction;
  return reach(b, x, y, z) + reach(a, -x, -y, -z);
}

/** The best of the twelve moves of `a` along the axes of either solid's own box, or the first that is `enough`. */
export function shortestEscape(a: PlacedSolid, b: PlacedSolid, enough = 0): { distance: number; direction: Vec3 } {
  let distance = Infinity;
  let best = 0;
  for (let move = 0; move < 12 && distance > enough; move++) {
    const m = move < 6 ? a.matrix : b.matrix;
    const at = 3 * (move % 3);
    const sign = move & 1 ? -1 : 1;
    const x = sign * m[at];
    const y = sign * m[at + 1];
    const z = sign * m[at + 2];
    const needed = reach(b, x, y, z) + reach(a, -x, -y, -z);
    if (needed < distance) {
      distance = needed;
      best = move;
    }
  }
  const m = best < 6 ? a.matrix : b.matrix;
  const at = 3 * (best % 3);
  const sign = best & 1 ? -1 : 1;
  return { distance, direction: [sign * m[at], sign * m[at + 1], sign * m[at + 2]] };
}

/** No point of the body is farther along the unit vector than this. */
export function extentAlong({ solids }: Body, direction: Vec3): number {
  let extent = -Infinity;
  for (const solid of solids) extent = Math.max(extent, reach(solid, direction[0], direction[1], direction[2]));
  return extent;
}

/** The greatest value that the solid's own box has along a direction. */
function reach({ matrix: m, solid: { box } }: PlacedSolid, x: number, y: number, z: number): number {
  const alongX = x * m[0] + y * m[1] + z * m[2];
  const alongY = x * m[3] + y * m[4] + z * m[5];
  const alongZ = x * m[6] + y * m[7] + z * m[8];
  return (
    x * m[9] +
    y * m[10] +
    z * m[11] +
    alongX * box[alongX > 0 ? 3 : 0] +
    alongY * box[alongY > 0 ? 4 : 1] +
    alongZ * box[alongZ > 0 ? 5 : 2]
  );
}
