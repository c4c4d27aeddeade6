/** What is inside a plain solid, from its definition alone, so that a mesh of it can be judged. */
import { memoize, range } from '../../base/collections';
import { boxHolds, type Box } from '../../geometry/box';
import { invert, transformPoint } from '../../geometry/matrix';
import { surfaceArea, type Mesh, type PlainMesh } from '../../geometry/mesh';
import { inPlan, loopsHold } from '../../geometry/planar';
import { findBorder, findHoles } from '../../geometry/solid/cap-holes';
import { orient } from '../../geometry/solid/orient';
import { along, pointAt, type Vec3 } from '../../geometry/vector';
import { weld } from '../../geometry/weld';
import type { Placed, Plain } from './plain';

/** By how often a ray straight up from the point meets the surface, which must be closed. */
export function meshHolds({ positions: p, indices }: Mesh, [x, y, z]: Vec3): boolean {
  let isInside = false;
  for (let at = 0; at < indices.length; at += 3) {
    const a = 3 * indices[at];
    const b = 3 * indices[at + 1];
    const c = 3 * indices[at + 2];
    const u = (p[b] - x) * (p[c + 1] - y) - (p[b + 1] - y) * (p[c] - x);
    const v = (p[c] - x) * (p[a + 1] - y) - (p[c + 1] - y) * (p[a] - x);
    if (u * v <= 0) continue;
    const w = (p[a] - x) * (p[b + 1] - y) - (p[a + 1] - y) * (p[b] - x);
    if (u * w > 0 && (u * p[a + 2] + v * p[b + 2] + w * p[c + 2]) / (u + v + w) > z) isInside = !isInside;
  }
  return isInside;
}

const inverseOf = memoize(invert);

export const placedHolds = ({ solid, matrix }: Placed, point: Vec3): boolean =>
  holds(solid, transformPoint(inverseOf(matrix), point));

export function holds(solid: Plain, point: Vec3): boolean {
  if (!boxHolds(solid.box, point)) return false;
  if (solid.kind === 'facets') return meshHolds(solid.mesh, point);
  if (solid.kind === 'prism')
    return loopsHold(solid.region, inPlan(along(point, solid.sweep, -point[2] / solid.sweep[2])));
  const isIn = (other: Placed) => placedHolds(other, point);
  if (solid.operator === 'UNION') return holds(solid.first, point) || solid.others.some(isIn);
  return (
    holds(solid.first, point) && (solid.operator === 'DIFFERENCE' ? !solid.others.some(isIn) : solid.others.every(isIn))
  );
}

/** Steps that fill a cube evenly and meet no round number: powers of the inverse of the root of x⁴ = x + 1. */
const STRIDES = [0.8191725134, 0.6710436067, 0.5497004779];

export const probesIn = (box: Box, count: number): Vec3[] =>
  range(count).map((i) =>
    pointAt(
      STRIDES.map((stride, axis) => box[axis] + ((0.5 + (i + 1) * stride) % 1) * (box[axis + 3] - box[axis])),
      0,
    ),
  );

/** The open share of a mesh that should be closed. Faces that are only wound the wrong way leave no hole. */
export function openShareOf(mesh: PlainMesh): number {
  if (findBorder(mesh).length === 0) return 0;
  const holesIn = (own: PlainMesh) => findHoles(own).reduce((sum, area) => sum + area, 0);
  const asItIs = holesIn(mesh) / surfaceArea(mesh);
  return asItIs < 1e-6 ? 0 : Math.min(asItIs, holesIn(orient(weld(mesh, 1e-4))) / surfaceArea(mesh));
}
