import { clampShare, closestPoint, signedRayHit, squaredDistanceToTriangle } from './triangle';
import { along, dot, pointAt, subtract, type Vec3 } from './vector';

export interface Gap {
  distance: number;
  /** On the first thing, then on the second. */
  ends: [Vec3, Vec3];
}

/** The ends of the shortest line so far, and then its squared length. Scratch space, since this is a hot loop. */
const best = new Float64Array(7);

function offer(ax: number, ay: number, az: number, bx: number, by: number, bz: number): void {
  const squared = (ax - bx) ** 2 + (ay - by) ** 2 + (az - bz) ** 2;
  if (squared >= best[6]) return;
  best[0] = ax;
  best[1] = ay;
  best[2] = az;
  best[3] = bx;
  best[4] = by;
  best[5] = bz;
  best[6] = squared;
}

/** The least distance of the corners of `b` from the plane of `a`; 0 if they are on both sides of it. */
function heightOver(a: number[], b: number[]): number {
  const ux = a[3] - a[0];
  const uy = a[4] - a[1];
  const uz = a[5] - a[2];
  const vx = a[6] - a[0];
  const vy = a[7] - a[1];
  const vz = a[8] - a[2];
  const x = uy * vz - uz * vy;
  const y = uz * vx - ux * vz;
  const z = ux * vy - uy * vx;
  const offset = x * a[0] + y * a[1] + z * a[2];
  const p = x * b[0] + y * b[1] + z * b[2] - offset;
  const q = x * b[3] + y * b[4] + z * b[5] - offset;
  const r = x * b[6] + y * b[7] + z * b[8] - offset;
  const size = Math.sqrt(x * x + y * y + z * z);
  // A sliver's plane cannot be trusted.
  return size > 1e-10 ? Math.max(0, Math.min(p, q, r), -Math.max(p, q, r)) / size : 0;
}

/** The edges that start at the coordinates `i` of `a` and `j` of `b`. As `closestOnSegments`, without its vectors. */
function offerEdges(a: number[], i: number, b: number[], j: number): void {
  const nextI = (i + 3) % 9;
  const nextJ = (j + 3) % 9;
  const ux = a[nextI] - a[i];
  const uy = a[nextI + 1] - a[i + 1];
  const uz = a[nextI + 2] - a[i + 2];
  const vx = b[nextJ] - b[j];
  const vy = b[nextJ + 1] - b[j + 1];
  const vz = b[nextJ + 2] - b[j + 2];
  const uu = ux * ux + uy * uy + uz * uz;
  const uv = ux * vx + uy * vy + uz * vz;
  const vv = vx * vx + vy * vy + vz * vz;
  const bu = (b[j] - a[i]) * ux + (b[j + 1] - a[i + 1]) * uy + (b[j + 2] - a[i + 2]) * uz;
  const bv = (b[j] - a[i]) * vx + (b[j + 1] - a[i + 1]) * vy + (b[j + 2] - a[i + 2]) * vz;
  const t = clampShare((clampShare((bu * vv - bv * uv) / (uu * vv - uv * uv)) * uv - bv) / vv);
  const s = clampShare((t * uv + bu) / uu);
  offer(a[i] + s * ux, a[i + 1] + s * uy, a[i + 2] + s * uz, b[j] + t * vx, b[j + 1] + t * vy, b[j + 2] + t * vz);
}

/** Where an edge of `a` goes through `b`. */
function crossingOf(a: number[], b: number[]): Vec3 | undefined {
  for (let i = 0; i < 9; i += 3) {
    const next = (i + 3) % 9;
    const from: Vec3 = [a[i], a[i + 1], a[i + 2]];
    const edge: Vec3 = [a[next] - a[i], a[next + 1] - a[i + 1], a[next + 2] - a[i + 2]];
    const share = Math.abs(signedRayHit(b, 0, from, edge));
    if (share > 0 && share <= 1) return along(from, edge, share);
  }
  return undefined;
}

/** The shortest line between two triangles of nine numbers each, if it is shorter than `limit`. */
export function gapBetweenTriangles(a: number[], b: number[], limit: number): Gap | undefined {
  const atLeast = Math.max(heightOver(a, b), heightOver(b, a));
  if (atLeast > 0 && atLeast >= limit) return undefined;
  const crossing = atLeast === 0 && (crossingOf(a, b) ?? crossingOf(b, a));
  if (crossing) return { distance: 0, ends: [crossing, crossing] };
  const most = limit > 0 ? limit * limit : 0;
  best[6] = most;
  for (let i = 0; i < 9; i += 3) {
    squaredDistanceToTriangle(b, 0, a[i], a[i + 1], a[i + 2]);
    offer(a[i], a[i + 1], a[i + 2], closestPoint[0], closestPoint[1], closestPoint[2]);
    squaredDistanceToTriangle(a, 0, b[i], b[i + 1], b[i + 2]);
    offer(closestPoint[0], closestPoint[1], closestPoint[2], b[i], b[i + 1], b[i + 2]);
    for (let j = 0; j < 9; j += 3) offerEdges(a, i, b, j);
  }
  return best[6] < most ? { distance: Math.sqrt(best[6]), ends: [pointAt(best, 0), pointAt(best, 1)] } : undefined;
}

/** For the segments from p along u, and from q along v. */
export function closestOnSegments(p: Vec3, u: Vec3, q: Vec3, v: Vec3): [Vec3, Vec3] {
  const between = subtract(q, p);
  const [uu, uv, vv, bu, bv] = [dot(u, u), dot(u, v), dot(v, v), dot(between, u), dot(between, v)];
  const first = clampShare((bu * vv - bv * uv) / (uu * vv - uv * uv));
  const onV = clampShare((first * uv - bv) / vv);
  return [along(p, u, clampShare((onV * uv + bu) / uu)), along(q, v, onV)];
}
