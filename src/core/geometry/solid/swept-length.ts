/** The length of a bent run along its middle: its volume over the area of an end. */
import { DisjointSets, groupBy, memoize, range } from '../../base/collections';
import { areaNormals, linkHalfEdges, nextHalfEdge } from '../mesh';
import { distance, dot, length, normalize, pointAt } from '../vector';
import { weld } from '../weld';
import type { Solid } from './solid';

interface Face {
  area: number;
  perimeter: number;
}

/** The cosine above which two triangles lie in one plane. */
const SAME_WAY = 0.9999;
/** Sizes that differ by less than this share are the same. */
const ALIKE = 0.02;

function facesOf({ surface }: Solid): Face[] {
  const mesh = weld({ positions: surface.corners, indices: range(3 * surface.count) });
  const { positions, indices } = mesh;
  const [normals, twins] = [areaNormals(mesh), linkHalfEdges(indices, positions.length / 3)];
  const triangleOf = (halfEdge: number) => Math.floor(halfEdge / 3);
  const normalOf = (halfEdge: number) => normalize(pointAt(normals, triangleOf(halfEdge)));
  const isInner = (halfEdge: number) => dot(normalOf(halfEdge), normalOf(twins[halfEdge])) > SAME_WAY;
  const halfEdges = range(indices.length);
  const sets = new DisjointSets(indices.length / 3);
  for (const halfEdge of halfEdges.filter(isInner)) sets.join(triangleOf(halfEdge), triangleOf(twins[halfEdge]));
  const lengthOf = (halfEdge: number) =>
    distance(pointAt(positions, indices[halfEdge]), pointAt(positions, indices[nextHalfEdge(halfEdge)]));
  return Array.from(groupBy(halfEdges, (halfEdge) => sets.find(triangleOf(halfEdge))).values(), (own) => ({
    // Each triangle comes three times, and its normal is twice as long as its area.
    area: own.reduce((sum, halfEdge) => sum + length(pointAt(normals, triangleOf(halfEdge))), 0) / 6,
    perimeter: own.reduce((sum, halfEdge) => sum + (isInner(halfEdge) ? 0 : lengthOf(halfEdge)), 0),
  }));
}

/** Metres, in the solid's own frame. Undefined unless it is one section swept from end to end. */
export const sweptLengthOf = memoize((solid: Solid): { metres: number | undefined } => {
  if (!solid.isClosed || solid.isConvex) return { metres: undefined };
  const [faces, volume] = [facesOf(solid), Math.abs(solid.signedVolume)];
  const skin = faces.reduce((sum, { area }) => sum + area, 0);
  const isAlike = (p: number, q: number) => Math.abs(p - q) < ALIKE * q;
  const ends = faces
    .filter(({ area, perimeter }) => isAlike(2 * area + (perimeter * volume) / area, skin))
    .sort((p, q) => p.area - q.area);
  // The smallest pair: the flat top and bottom of a bent duct would pass for ends too.
  const end = ends.find((face) => ends.filter(({ area }) => isAlike(area, face.area)).length === 2);
  return { metres: end && volume / end.area };
});
