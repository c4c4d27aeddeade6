/** Tells an open solid, such as a wall that lacks a face, from a surface that was never meant to have an inside. */
import { memoize, range } from '../../base/collections';
import { areaNormals, nextHalfEdge } from '../mesh';
import { add, distance, dot, length, normalize, pointAt, type Vec3 } from '../vector';
import { weld } from '../weld';
import type { Body } from './body';
import { findBorder } from './cap-holes';
import type { Solid } from './solid';

/** Cosines, against the way that the whole surface faces. Below the first a face looks back; below the second, aside. */
const [BACK, ASIDE] = [-0.5, 0.1];
/** Shares of the area. A sheet faces one way on the whole, and little of it looks back. */
const [LEAST_FACING, MOST_BACK] = [0.05, 0.01];

/** Terrain, a roof skin or a folded plate: it has no back, and most of its border lies on its front, not on sides. */
export const isSheet = memoize(({ isClosed, isFlat, surface }: Solid): boolean => {
  if (isFlat || isClosed) return isFlat;
  const mesh = weld({ positions: surface.corners, indices: range(3 * surface.count) });
  const { positions, indices } = mesh;
  const flat = areaNormals(mesh);
  const normals = range(indices.length / 3).map((triangle) => pointAt(flat, triangle));
  const areaOf = (some: Vec3[]) => some.reduce((sum, normal) => sum + length(normal), 0);
  const [sum, area] = [normals.reduce(add, [0, 0, 0]), areaOf(normals)];
  const leanOf = (normal: Vec3) => dot(normalize(normal), normalize(sum));
  if (length(sum) < LEAST_FACING * area || areaOf(normals.filter((normal) => leanOf(normal) < BACK)) > MOST_BACK * area)
    return false;

  const keyOf = (from: number, to: number) => from * positions.length + to;
  const border = new Set(findBorder(mesh).map(([from, to]) => keyOf(from, to)));
  let lead = 0;
  indices.forEach((from, halfEdge) => {
    const to = indices[nextHalfEdge(halfEdge)];
    if (!border.has(keyOf(from, to))) return;
    const isOnFront = leanOf(normals[Math.floor(halfEdge / 3)]) > ASIDE;
    lead += (isOnFront ? 1 : -1) * distance(pointAt(positions, from), pointAt(positions, to));
  });
  return lead > 0;
});

/** Whether a cut through the point is filled there. */
export const hasMaterialAt = ({ solids }: Body, point: Vec3): boolean =>
  solids.some((placed) => placed.contains(point) && !isSheet(placed.solid));
