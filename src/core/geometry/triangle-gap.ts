import { clampShare, closestPoint, signedRayHit, squaredDistanceToTriangle } from './triangle';
import { along, distance, dot, pointAt, subtract, type Vec3 } from './vector';

export interface Gap {
  distance: number;
  /** On the first thing, then on the second. */
  ends: [Vec3, Vec3];
}

/** The shortest line between two triangles of nine numbers each, if it is shorter than `limit`. */
export function gapBetweenTriangles(a: number[], b: number[], limit: number): Gap | undefined {
  let best: Gap | undefined;
  function offer(onA: Vec3, onB: Vec3): void {
    const length = distance(onA, onB);
    if (length < (best?.distance ?? limit)) best = { distance: length, ends: [onA, onB] };
  }
  for (let i = 0; i < 3; i++) {
    const [cornerA, cornerB] = [pointAt(a, i), pointAt(b, i)];
    const [edgeA, edgeB] = [edgeAt(a, i), edgeAt(b, i)];
    const crossing = crossingOf(cornerA, edgeA, b) ?? crossingOf(cornerB, edgeB, a);
    if (crossing) return { distance: 0, ends: [crossing, crossing] };
    offer(cornerA, footOn(b, cornerA));
    offer(footOn(a, cornerB), cornerB);
    for (let j = 0; j < 3; j++) offer(...closestOnSegments(cornerA, edgeA, pointAt(b, j), edgeAt(b, j)));
  }
  return best;
}

const edgeAt = (corners: number[], i: number): Vec3 => subtract(pointAt(corners, (i + 1) % 3), pointAt(corners, i));

function footOn(corners: number[], p: Vec3): Vec3 {
  squaredDistanceToTriangle(corners, 0, p[0], p[1], p[2]);
  return pointAt(closestPoint, 0);
}

function crossingOf(from: Vec3, edge: Vec3, corners: number[]): Vec3 | undefined {
  const share = Math.abs(signedRayHit(corners, 0, from, edge));
  return share > 0 && share <= 1 ? along(from, edge, share) : undefined;
}

/** For the segments from p along u, and from q along v. */
export function closestOnSegments(p: Vec3, u: Vec3, q: Vec3, v: Vec3): [Vec3, Vec3] {
  const between = subtract(q, p);
  const [uu, uv, vv, bu, bv] = [dot(u, u), dot(u, v), dot(v, v), dot(between, u), dot(between, v)];
  const first = clampShare((bu * vv - bv * uv) / (uu * vv - uv * uv));
  const onV = clampShare((first * uv - bv) / vv);
  return [along(p, u, clampShare((onV * uv + bu) / uu)), along(q, v, onV)];
}
