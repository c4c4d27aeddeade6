import { boxOfPlacedPoints, boxOfPoints, boxSize, type Box } from '../box';
import { fromAxes, IDENTITY, invert, type Matrix } from '../matrix';
import { areaNormals, type Mesh } from '../mesh';
import { along, cross, dot, normalize, perpendicular, pointAt, subtract, type Vec3 } from '../vector';

/** A frame in which the mesh's box is tight: along its largest faces, unless the mesh's own frame is as good. */
export function fitFrame({ positions, indices }: Mesh, normals: number[]): Matrix {
  const largest = largestNormal(normals, [0, 0, 0]);
  if (largest < 0) return IDENTITY;
  const z = normalize(pointAt(normals, largest));
  const upright = largestNormal(normals, z);
  const edge = subtract(pointAt(positions, indices[3 * largest + 1]), pointAt(positions, indices[3 * largest]));
  const hint = upright < 0 ? edge : pointAt(normals, upright);
  if (isAxial(z) && isAxial(normalize(hint))) return IDENTITY;
  const level = normalize(along(hint, z, -dot(hint, z)));
  const x = dot(level, level) > 0.5 ? level : perpendicular(z);
  const frame = fromAxes(x, cross(z, x), z, [0, 0, 0]);
  return bulk(boxOfPlacedPoints(positions, invert(frame))) < bulk(boxOfPoints(positions)) ? frame : IDENTITY;
}

/**
 * The same, where coordinates may be rounded to a millimetre. No two faces are then quite square to each other, but the
 * normals of a long shape are all across it, so its length is the way in which they spread least.
 */
export function fitCoarseFrame(mesh: Mesh): Matrix {
  const normals = areaNormals(mesh);
  const exact = fitFrame(mesh, normals);
  const z = leastSpreadOf(normals);
  const side = largestNormal(normals, z, 0.01);
  if (side < 0) return exact;
  const y = normalize(cross(z, pointAt(normals, side)));
  if (exact === IDENTITY && isAxial(y) && isAxial(z)) return exact;
  const frame = fromAxes(cross(y, z), y, z, [0, 0, 0]);
  const bulkIn = (own: Matrix) => bulk(boxOfPlacedPoints(mesh.positions, invert(own)));
  return bulkIn(frame) < 0.97 * bulkIn(exact) ? frame : exact;
}

/** The least eigenvector of the normals' scatter, weighed by area: the greatest of its adjugate, found by squaring that. */
function leastSpreadOf(n: number[]): Vec3 {
  let [xx, yy, zz, xy, xz, yz] = [0, 0, 0, 0, 0, 0];
  for (let at = 0; at < n.length; at += 3) {
    const weight = 1 / (Math.sqrt(n[at] * n[at] + n[at + 1] * n[at + 1] + n[at + 2] * n[at + 2]) || 1);
    xx += weight * n[at] * n[at];
    yy += weight * n[at + 1] * n[at + 1];
    zz += weight * n[at + 2] * n[at + 2];
    xy += weight * n[at] * n[at + 1];
    xz += weight * n[at] * n[at + 2];
    yz += weight * n[at + 1] * n[at + 2];
  }
  const scatter: Vec3[] = [[xx, xy, xz], [xy, yy, yz], [xz, yz, zz]]; // prettier-ignore
  let [p, q, r] = [cross(scatter[1], scatter[2]), cross(scatter[2], scatter[0]), cross(scatter[0], scatter[1])];
  for (let squarings = 0; squarings < 5; squarings++) {
    const factor = 1 / ((p[0] + q[1] + r[2]) ** 2 || 1);
    const times = (row: Vec3): Vec3 => [factor * dot(row, p), factor * dot(row, q), factor * dot(row, r)];
    [p, q, r] = [times(p), times(q), times(r)];
  }
  return normalize(p[0] >= q[1] && p[0] >= r[2] ? p : q[1] >= r[2] ? q : r);
}

const isAxial = (unit: Vec3): boolean => unit.some((part) => Math.abs(part) > 1 - 1e-12);

/** Volume with a millimetre's padding, so that flat boxes compare too. */
function bulk(box: Box): number {
  const [x, y, z] = boxSize(box);
  return (x + 1e-3) * (y + 1e-3) * (z + 1e-3);
}

/** The largest triangle whose normal is at right angles to `across`, within an angle of this squared sine, or -1. */
function largestNormal(n: number[], across: Vec3, slack = 1e-6): number {
  let largest = -1;
  let greatest = 0;
  for (let at = 0; at < n.length; at += 3) {
    const squared = n[at] * n[at] + n[at + 1] * n[at + 1] + n[at + 2] * n[at + 2];
    const lean = n[at] * across[0] + n[at + 1] * across[1] + n[at + 2] * across[2];
    if (squared > greatest && lean * lean < slack * squared) {
      greatest = squared;
      largest = at / 3;
    }
  }
  return largest;
}
