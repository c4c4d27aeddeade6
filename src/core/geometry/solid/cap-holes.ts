import { addTo, maxBy } from '../../base/collections';
import { linkHalfEdges, nextHalfEdge, type PlainMesh } from '../mesh';
import { areaVector } from '../polygon';
import { cross, distance, dot, length, normalize, pointAt, subtract } from '../vector';

/** Metres. A gap narrower than this is a crack, such as a T-junction leaves, and needs no cap. */
const CRACK = 1e-4;

/** The edges that no other triangle runs back along, as from and to vertices. Empty for a closed mesh. */
export function findBorder({ positions, indices }: PlainMesh): [from: number, to: number][] {
  const rings = linkHalfEdges(indices, positions.length / 3);
  const border: [number, number][] = [];
  for (let halfEdge = 0; halfEdge < indices.length; halfEdge++) {
    let surplus = 1;
    let other = rings[halfEdge];
    for (; other > halfEdge; other = rings[other]) surplus += indices[other] === indices[halfEdge] ? 1 : -1;
    // Each ring is counted once, from its lowest member.
    if (other !== halfEdge) continue;
    const [from, to] = [indices[halfEdge], indices[nextHalfEdge(halfEdge)]];
    for (let i = 0; i < Math.abs(surplus); i++) border.push(surplus > 0 ? [from, to] : [to, from]);
  }
  return border;
}

/** Triangles, as vertex numbers, that close the mesh when added to it. */
export function capHoles(mesh: PlainMesh): number[] {
  const caps: number[] = [];
  for (const loop of traceLoops(mesh)) {
    for (let i = 2; i < loop.length; i++) {
      const [a, b, c] = [loop[0], loop[i], loop[i - 1]].map((vertex) => pointAt(mesh.positions, vertex));
      const longestSide = Math.max(distance(a, b), distance(b, c), distance(c, a));
      if (length(cross(subtract(b, a), subtract(c, a))) > CRACK * longestSide) caps.push(loop[0], loop[i], loop[i - 1]);
    }
  }
  return caps;
}

function traceLoops(mesh: PlainMesh): number[][] {
  const onward = new Map<number, number[]>();
  for (const [from, to] of findBorder(mesh)) addTo(onward, from, to);
  const heading = (from: number, to: number) =>
    normalize(subtract(pointAt(mesh.positions, to), pointAt(mesh.positions, from)));

  const loops: number[][] = [];
  for (const start of onward.keys()) {
    const path = [start];
    const placeOf = new Map([[start, 0]]);
    for (;;) {
      const here = path[path.length - 1];
      const choices = onward.get(here) ?? [];
      // Where several borders meet, staying on the same line keeps each crack a loop of its own.
      const straightness = (to: number) =>
        choices.length > 1 && path.length > 1
          ? Math.abs(dot(heading(path[path.length - 2], here), heading(here, to)))
          : 0;
      const next = maxBy(choices, straightness);
      if (next === undefined) break;
      choices.splice(choices.indexOf(next), 1);
      const place = placeOf.get(next);
      if (place === undefined) {
        placeOf.set(next, path.push(next) - 1);
      } else {
        loops.push(path.slice(place));
        for (const vertex of path.splice(place + 1)) placeOf.delete(vertex);
      }
    }
  }
  return loops;
}

/** The area of each hole, as seen along its own normal, so that the slivers of a crack cancel. */
export const findHoles = (mesh: PlainMesh): number[] =>
  traceLoops(mesh).map((loop) => length(areaVector(loop.map((vertex) => pointAt(mesh.positions, vertex)))) / 2);
