import { boxOfPoints, growBox } from '../box';
import { transformPoints } from '../matrix';
import { Plane } from '../plane';
import { FLUSH } from '../polygon';
import type { PlacedSolid } from '../solid/placed-solid';
import { normalOf } from '../triangle';
import { cross, dot, lerp, normalize, type Vec3 } from '../vector';

type Corners = [Vec3, Vec3, Vec3];

/** The line segments along which two surfaces cross or meet at an angle. */
export function crossSurfaces(a: PlacedSolid, b: PlacedSolid): [Vec3, Vec3][] {
  const segments: [Vec3, Vec3][] = [];
  for (const index of a.trianglesNear(b)) {
    const triangle = a.triangle(index);
    const box = growBox(boxOfPoints(transformPoints(b.inverse, triangle.flat())), FLUSH);
    for (const other of b.solid.surface.tree.search(box)) {
      const segment = crossTriangles(triangle, b.triangle(other));
      if (segment) segments.push(segment);
    }
  }
  return segments;
}

function crossTriangles(a: Corners, b: Corners): [Vec3, Vec3] | undefined {
  const [normalA, normalB] = [normalOf(a), normalOf(b)];
  const line = normalize(cross(normalA, normalB));
  const ofA = sliceAlong(a, Plane.through(b[0], normalB), line);
  const ofB = ofA && sliceAlong(b, Plane.through(a[0], normalA), line);
  if (!ofA || !ofB) return undefined;
  const start = dot(ofA[0], line) > dot(ofB[0], line) ? ofA[0] : ofB[0];
  const end = dot(ofA[1], line) < dot(ofB[1], line) ? ofA[1] : ofB[1];
  return dot(end, line) - dot(start, line) > FLUSH ? [start, end] : undefined;
}

/** Where the triangle meets the plane, ordered along `line`. A corner in the plane counts as behind it. */
function sliceAlong(corners: Corners, plane: Plane, line: Vec3): [Vec3, Vec3] | undefined {
  const heights = corners.map((corner) => plane.heightOf(corner) - FLUSH);
  const ends: Vec3[] = [];
  for (let from = 2, to = 0; to < 3; from = to++) {
    if (heights[from] > 0 === heights[to] > 0) continue;
    ends.push(lerp(corners[from], corners[to], heights[from] / (heights[from] - heights[to])));
  }
  if (ends.length < 2) return undefined;
  return dot(ends[0], line) <= dot(ends[1], line) ? [ends[0], ends[1]] : [ends[1], ends[0]];
}
