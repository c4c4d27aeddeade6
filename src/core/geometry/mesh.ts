/** Triangles over shared vertices, in metres. */
export interface Mesh {
  /** x, y, z for each vertex. */
  positions: ArrayLike<number>;
  /** Three vertices for each triangle. */
  indices: ArrayLike<number>;
}

export interface PlainMesh extends Mesh {
  positions: number[];
  indices: number[];
}

/** A half-edge is a place in `indices`; it runs from that vertex to the next of its triangle. */
export const nextHalfEdge = (halfEdge: number): number => (halfEdge % 3 === 2 ? halfEdge - 2 : halfEdge + 1);

/** For each half-edge, the next one on the same two vertices. They form a ring; a lone half-edge points at itself. */
export function linkHalfEdges(indices: ArrayLike<number>, vertexCount: number): Int32Array {
  const count = indices.length;
  const memory = new Int32Array(3 * count + vertexCount);
  // After the rings: each edge's higher vertex, the next edge of its lower vertex, and each vertex's first edge.
  const [HIGHER, NEXT, FIRST] = [count, 2 * count, 3 * count];
  for (let halfEdge = 0; halfEdge < count; halfEdge++) {
    const from = indices[halfEdge];
    const to = indices[nextHalfEdge(halfEdge)];
    const low = from < to ? from : to;
    const high = from < to ? to : from;
    let known = memory[FIRST + low] - 1;
    while (known >= 0 && memory[HIGHER + known] !== high) known = memory[NEXT + known] - 1;
    if (known >= 0) {
      memory[halfEdge] = memory[known];
      memory[known] = halfEdge;
    } else {
      memory[halfEdge] = halfEdge;
      memory[HIGHER + halfEdge] = high;
      memory[NEXT + halfEdge] = memory[FIRST + low];
      memory[FIRST + low] = halfEdge + 1;
    }
  }
  return memory.subarray(0, count);
}

/** Each triangle's normal, as long as twice its area. */
export function areaNormals({ positions: p, indices }: Mesh): number[] {
  const normals: number[] = [];
  for (let at = 0; at < indices.length; at += 3) {
    const a = 3 * indices[at];
    const b = 3 * indices[at + 1];
    const c = 3 * indices[at + 2];
    const ux = p[b] - p[a];
    const uy = p[b + 1] - p[a + 1];
    const uz = p[b + 2] - p[a + 2];
    const vx = p[c] - p[a];
    const vy = p[c + 1] - p[a + 1];
    const vz = p[c + 2] - p[a + 2];
    normals.push(uy * vz - uz * vy, uz * vx - ux * vz, ux * vy - uy * vx);
  }
  return normals;
}

export function surfaceArea(mesh: Mesh): number {
  const n = areaNormals(mesh);
  let area = 0;
  for (let i = 0; i < n.length; i += 3) area += Math.sqrt(n[i] ** 2 + n[i + 1] ** 2 + n[i + 2] ** 2) / 2;
  return area;
}

/** Of a closed mesh: positive when its triangles wind anticlockwise seen from outside. */
export function signedVolume(mesh: Mesh, n = areaNormals(mesh)): number {
  const { positions: p, indices } = mesh;
  const apex = 3 * indices[0];
  let volume = 0;
  for (let i = 0; i < n.length; i += 3) {
    const a = 3 * indices[i];
    volume += n[i] * (p[a] - p[apex]) + n[i + 1] * (p[a + 1] - p[apex + 1]) + n[i + 2] * (p[a + 2] - p[apex + 2]);
  }
  return volume / 6;
}

export function joinMeshes(meshes: Iterable<Mesh>): PlainMesh {
  const positions: number[] = [];
  const indices: number[] = [];
  for (const mesh of meshes) {
    for (let i = 0; i < mesh.indices.length; i++) indices.push(mesh.indices[i] + positions.length / 3);
    for (let i = 0; i < mesh.positions.length; i++) positions.push(mesh.positions[i]);
  }
  return { positions, indices };
}
