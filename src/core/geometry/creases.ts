/** Where a mesh bends: sharply, which is drawn as a line, or gently, which stands for a curve. */
import { areaNormals, linkHalfEdges, nextHalfEdge, type Mesh } from './mesh';
import { distance, pointAt } from './vector';

/** Faces that turn by less than 35 degrees are one smooth surface, so a twelve-sided pipe has no lines along it. */
const SMOOTH_COSINE = Math.cos((35 * Math.PI) / 180);

/** Visits each edge with the cosine of the turn across it, 0 at a border, and the doubled area of its smaller triangle. */
function forEachEdge(mesh: Mesh, visit: (from: number, to: number, cosine: number, area: number) => void): void {
  const { indices } = mesh;
  const rings = linkHalfEdges(indices, mesh.positions.length / 3);
  const n = areaNormals(mesh);
  for (let halfEdge = 0; halfEdge < indices.length; halfEdge++) {
    const other = rings[halfEdge];
    if (other < halfEdge) continue;
    const a = halfEdge - (halfEdge % 3);
    const b = other - (other % 3);
    const areaA = Math.sqrt(n[a] ** 2 + n[a + 1] ** 2 + n[a + 2] ** 2);
    const areaB = Math.sqrt(n[b] ** 2 + n[b + 1] ** 2 + n[b + 2] ** 2);
    const alike = Math.abs(n[a] * n[b] + n[a + 1] * n[b + 1] + n[a + 2] * n[b + 2]);
    const cosine = other === halfEdge ? 0 : alike >= areaA * areaB ? 1 : alike / (areaA * areaB);
    visit(indices[halfEdge], indices[nextHalfEdge(halfEdge)], cosine, Math.min(areaA, areaB));
  }
}

/** The edges worth drawing, as pairs of vertices: sharp ones, and the borders of open surfaces. */
export function findCreases(mesh: Mesh): number[] {
  const creases: number[] = [];
  forEachEdge(mesh, (from, to, cosine) => cosine < SMOOTH_COSINE && creases.push(from, to));
  return creases;
}

/** About how far the mesh's facets stray from the curves that they stand for: a facet's width times its turn, over 8. */
export function chordError(mesh: Mesh): number {
  let worst = 0;
  forEachEdge(mesh, (from, to, cosine, area) => {
    if (cosine < SMOOTH_COSINE || cosine > 0.9999) return;
    const width = area / distance(pointAt(mesh.positions, from), pointAt(mesh.positions, to));
    worst = Math.max(worst, (width * Math.acos(cosine)) / 8);
  });
  return worst;
}
