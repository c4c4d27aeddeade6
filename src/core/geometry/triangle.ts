/** Queries on triangle number `index` of `corners`, which has nine numbers a triangle. Hot loops: no allocation. */
import { cross, normalize, pointAt, subtract, type Vec3 } from './vector';

export const cornersOf = (corners: number[], index: number): [Vec3, Vec3, Vec3] => [
  pointAt(corners, 3 * index),
  pointAt(corners, 3 * index + 1),
  pointAt(corners, 3 * index + 2),
];

export const normalOf = ([a, b, c]: [Vec3, Vec3, Vec3]): Vec3 => normalize(cross(subtract(b, a), subtract(c, a)));

/** A unit vector, turned round for a `sign` of -1; zero for a triangle with no area. */
export function normalAt(corners: number[], index: number, sign: number): Vec3 {
  const at = 9 * index;
  const ux = corners[at + 3] - corners[at];
  const uy = corners[at + 4] - corners[at + 1];
  const uz = corners[at + 5] - corners[at + 2];
  const vx = corners[at + 6] - corners[at];
  const vy = corners[at + 7] - corners[at + 1];
  const vz = corners[at + 8] - corners[at + 2];
  const x = uy * vz - uz * vy;
  const y = uz * vx - ux * vz;
  const z = ux * vy - uy * vx;
  const factor = sign / (Math.sqrt(x * x + y * y + z * z) || 1);
  return [factor * x, factor * y, factor * z];
}

/** Where `squaredDistanceToTriangle` leaves the closest point. */
export const closestPoint = new Float64Array(3);

export function squaredDistanceToTriangle(corners: number[], index: number, x: number, y: number, z: number): number {
  const at = 9 * index;
  const ux = corners[at + 3] - corners[at];
  const uy = corners[at + 4] - corners[at + 1];
  const uz = corners[at + 5] - corners[at + 2];
  const vx = corners[at + 6] - corners[at];
  const vy = corners[at + 7] - corners[at + 1];
  const vz = corners[at + 8] - corners[at + 2];
  const px = x - corners[at];
  const py = y - corners[at + 1];
  const pz = z - corners[at + 2];
  const uu = ux * ux + uy * uy + uz * uz;
  const uv = ux * vx + uy * vy + uz * vz;
  const vv = vx * vx + vy * vy + vz * vz;
  const pu = px * ux + py * uy + pz * uz;
  const pv = px * vx + py * vy + pz * vz;
  const determinant = uu * vv - uv * uv;

  // The closest point is s along the first edge and t along the second.
  let s = (vv * pu - uv * pv) / determinant;
  let t = (uu * pv - uv * pu) / determinant;
  if (!(s >= 0 && t >= 0 && s + t <= 1 && determinant > 1e-14 * uu * vv)) {
    // On the border: take the best of the three edges. Costs are squared distances less the constant p·p.
    const onU = clampShare(pu / uu);
    const onV = clampShare(pv / vv);
    const ww = uu - 2 * uv + vv;
    const pw = pv - pu - uv + uu;
    const onW = clampShare(pw / ww);
    const costU = onU * (onU * uu - 2 * pu);
    const costV = onV * (onV * vv - 2 * pv);
    const costW = uu - 2 * pu + onW * (onW * ww - 2 * pw);
    if (costW < costU && costW < costV) {
      s = 1 - onW;
      t = onW;
    } else {
      s = costU <= costV ? onU : 0;
      t = costU <= costV ? 0 : onV;
    }
  }
  const dx = s * ux + t * vx - px;
  const dy = s * uy + t * vy - py;
  const dz = s * uz + t * vz - pz;
  closestPoint[0] = x + dx;
  closestPoint[1] = y + dy;
  closestPoint[2] = z + dz;
  return dx * dx + dy * dy + dz * dz;
}

/** To between 0 and 1; NaN gives 0. */
export const clampShare = (share: number): number => (share > 0 ? (share < 1 ? share : 1) : 0);

/**
 * How far along the ray it crosses the triangle, or 0 if it does not (Möller and Trumbore).
 * The sign tells the side: positive where the ray runs with the triangle's normal.
 */
export function signedRayHit(corners: number[], index: number, origin: Vec3, direction: Vec3): number {
  const at = 9 * index;
  const ux = corners[at + 3] - corners[at];
  const uy = corners[at + 4] - corners[at + 1];
  const uz = corners[at + 5] - corners[at + 2];
  const vx = corners[at + 6] - corners[at];
  const vy = corners[at + 7] - corners[at + 1];
  const vz = corners[at + 8] - corners[at + 2];
  const hx = direction[1] * vz - direction[2] * vy;
  const hy = direction[2] * vx - direction[0] * vz;
  const hz = direction[0] * vy - direction[1] * vx;
  const determinant = ux * hx + uy * hy + uz * hz;
  if (Math.abs(determinant) < 1e-14) return 0;
  const px = origin[0] - corners[at];
  const py = origin[1] - corners[at + 1];
  const pz = origin[2] - corners[at + 2];
  const s = (px * hx + py * hy + pz * hz) / determinant;
  if (s < -EDGE_GRACE || s > 1 + EDGE_GRACE) return 0;
  const qx = py * uz - pz * uy;
  const qy = pz * ux - px * uz;
  const qz = px * uy - py * ux;
  const t = (direction[0] * qx + direction[1] * qy + direction[2] * qz) / determinant;
  if (t < -EDGE_GRACE || s + t > 1 + EDGE_GRACE) return 0;
  const distance = (vx * qx + vy * qy + vz * qz) / determinant;
  return distance <= 0 ? 0 : determinant < 0 ? distance : -distance;
}

/** So that a ray aimed at the edge between two triangles does not slip through. */
const EDGE_GRACE = 1e-11;

/** The share of the full sphere that the triangle fills, positive from behind it (Van Oosterom and Strackee). */
export function shareOfSphere(corners: number[], index: number, p: Vec3): number {
  const at = 9 * index;
  const ax = corners[at] - p[0];
  const ay = corners[at + 1] - p[1];
  const az = corners[at + 2] - p[2];
  const bx = corners[at + 3] - p[0];
  const by = corners[at + 4] - p[1];
  const bz = corners[at + 5] - p[2];
  const cx = corners[at + 6] - p[0];
  const cy = corners[at + 7] - p[1];
  const cz = corners[at + 8] - p[2];
  const a = Math.sqrt(ax * ax + ay * ay + az * az);
  const b = Math.sqrt(bx * bx + by * by + bz * bz);
  const c = Math.sqrt(cx * cx + cy * cy + cz * cz);
  const volume = ax * (by * cz - bz * cy) + ay * (bz * cx - bx * cz) + az * (bx * cy - by * cx);
  const ab = ax * bx + ay * by + az * bz;
  const bc = bx * cx + by * cy + bz * cz;
  const ca = cx * ax + cy * ay + cz * az;
  return Math.atan2(volume, a * b * c + ab * c + bc * a + ca * b) / (2 * Math.PI);
}
