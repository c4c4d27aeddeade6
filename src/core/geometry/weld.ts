import type { Mesh, PlainMesh } from './mesh';

/** Keeps the borders between steps away from the round numbers that models are drawn to. */
const ODD_OFFSET = 0.3819;

/**
 * Merges vertices that fall in the same cube of side `stepSize`. Drops unused vertices, and triangles that have a
 * vertex twice or one that is not a number.
 */
export function weld({ positions, indices }: Mesh, stepSize = 1e-6): PlainMesh {
  const vertexCount = positions.length / 3;
  const mask = (1 << Math.ceil(Math.log2(2 * vertexCount + 1))) - 1;
  const slots = new Int32Array(mask + 1).fill(-1);
  const welded: PlainMesh = { positions: [], indices: [] };
  const step = (coordinate: number) => Math.floor(coordinate / stepSize + ODD_OFFSET);

  function firstEqual(vertex: number): number {
    const x = step(positions[3 * vertex]);
    const y = step(positions[3 * vertex + 1]);
    const z = step(positions[3 * vertex + 2]);
    if (!Number.isFinite(x + y + z)) return -1;
    const hash = Math.imul(x, 0x9e3779b1) ^ Math.imul(y, 0x85ebca77) ^ Math.imul(z, 0xc2b2ae3d);
    for (let slot = (hash ^ (hash >>> 15)) & mask; ; slot = (slot + 1) & mask) {
      const other = slots[slot];
      if (other < 0) return (slots[slot] = vertex);
      const at = 3 * other;
      if (step(positions[at]) === x && step(positions[at + 1]) === y && step(positions[at + 2]) === z) return other;
    }
  }

  /** One more than `firstEqual`, once that is known. */
  const known = new Int32Array(vertexCount);
  const firstOf = (vertex: number) => (known[vertex] ||= firstEqual(vertex) + 1) - 1;

  const renumbered = new Int32Array(vertexCount).fill(-1);
  function keep(vertex: number): number {
    if (renumbered[vertex] < 0) {
      renumbered[vertex] = welded.positions.length / 3;
      welded.positions.push(positions[3 * vertex], positions[3 * vertex + 1], positions[3 * vertex + 2]);
    }
    return renumbered[vertex];
  }

  for (let at = 0; at + 2 < indices.length; at += 3) {
    const a = firstOf(indices[at]);
    const b = firstOf(indices[at + 1]);
    const c = firstOf(indices[at + 2]);
    if (Math.min(a, b, c) >= 0 && a !== b && b !== c && c !== a) welded.indices.push(keep(a), keep(b), keep(c));
  }
  return welded;
}
