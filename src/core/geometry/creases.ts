import { areaNormals, linkHalfEdges, nextHalfEdge, type Mesh } from './mesh';

/** Faces that turn by less than 35 degrees are one smooth surface, so a twelve-sided pipe has no lines along it. */
const SMOOTH_COSINE = Math.cos((35 * Math.PI) / 180);

/** The edges worth drawing, as pairs of vertices: sharp ones, and the borders of open surfaces. */
export function findCreases(mesh: Mesh): number[] {
  const { indices } = mesh;
  const rings = linkHalfEdges(indices, mesh.positions.length / 3);
  const n = areaNormals(mesh);
  const creases: number[] = [];
  for (let halfEdge = 0; halfEdge < indices.length; halfEdge++) {
    const other = rings[halfEdge];
    if (other < halfEdge) continue;
    const a = halfEdge - (halfEdge % 3);
    const b = other - (other % 3);
    const areas = Math.sqrt((n[a] ** 2 + n[a + 1] ** 2 + n[a + 2] ** 2) * (n[b] ** 2 + n[b + 1] ** 2 + n[b + 2] ** 2));
    const alike = Math.abs(n[a] * n[b] + n[a + 1] * n[b + 1] + n[a + 2] * n[b + 2]);
    if (other === halfEdge || alike < SMOOTH_COSINE * areas)
      creases.push(indices[halfEdge], indices[nextHalfEdge(halfEdge)]);
  }
  return creases;
}
