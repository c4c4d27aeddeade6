import { linkHalfEdges, type PlainMesh } from '../mesh';

/** Keeps one of each set of triangles on the same three vertices, as in a mesh with both sides drawn. */
export function dropRepeatedTriangles({ positions, indices }: PlainMesh): PlainMesh {
  const seen = new Set<string>();
  const kept: number[] = [];
  for (let at = 0; at < indices.length; at += 3) {
    const triangle = indices.slice(at, at + 3);
    const key = triangle.toSorted().join();
    if (!seen.has(key)) kept.push(...triangle);
    seen.add(key);
  }
  return { positions, indices: kept };
}

/** Flips triangles until each agrees with its neighbours. Each patch keeps the winding that most of it had. */
export function orient({ positions, indices }: PlainMesh): PlainMesh {
  const rings = linkHalfEdges(indices, positions.length / 3);
  // For each triangle: 0 until reached, then 1 or -1 for whether it agrees with the first of its patch.
  const agrees = new Int8Array(indices.length / 3);
  const oriented: number[] = [];
  for (let seed = 0; seed < agrees.length; seed++) {
    if (agrees[seed]) continue;
    agrees[seed] = 1;
    const patch = [seed];
    let votes = 0;
    for (const triangle of patch) {
      votes += agrees[triangle];
      for (let halfEdge = 3 * triangle; halfEdge < 3 * triangle + 3; halfEdge++) {
        const twin = rings[halfEdge];
        const neighbour = Math.floor(twin / 3);
        if (rings[twin] !== halfEdge || agrees[neighbour]) continue;
        agrees[neighbour] = indices[twin] === indices[halfEdge] ? -agrees[triangle] : agrees[triangle];
        patch.push(neighbour);
      }
    }
    for (const triangle of patch) {
      const at = 3 * triangle;
      const flip = agrees[triangle] === (votes < 0 ? 1 : -1);
      oriented.push(indices[at], indices[at + (flip ? 2 : 1)], indices[at + (flip ? 1 : 2)]);
    }
  }
  return { positions, indices: oriented };
}

/** Whether every two triangles that alone share an edge run opposite ways along it. */
export function agreesWithItself({ positions, indices }: PlainMesh): boolean {
  const rings = linkHalfEdges(indices, positions.length / 3);
  return rings.every(
    (twin, halfEdge) => twin === halfEdge || rings[twin] !== halfEdge || indices[twin] !== indices[halfEdge],
  );
}
