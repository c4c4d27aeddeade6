/** Facets for a face on a curved surface: its own border, and within that a grid as fine as the curvature asks. */
import Constrainautor from '@kninnug/constrainautor';
import Delaunator from 'delaunator';
import { Interner, range } from '../../base/collections';
import { boxOfPoints } from '../../geometry/box';
import { distanceToSegment, inPlan, loopsHold, type Vec2 } from '../../geometry/planar';
import { cross, dot, normalize, subtract, type Vec3 } from '../../geometry/vector';
import { distanceToChord, evenly } from '../curves/curve';
import { Unsupported, type Reading } from '../curves/reading';
import type { ParametricSurface } from './parametric-surface';
import { PolygonMesh } from './polygons';
import type { FaceNode } from './unroll-face';

/** Along one parameter. A face that needs more is many metres of tight curves. */
const MOST_CELLS = 600;
/** In cells. A grid point nearer the border than this would make slivers. */
const BORDER_GAP = 0.35;
/** A straight direction needs no grid. Squashed by this much, it gets triangles that are long that way. */
const SQUASH = 1e-2;

/** How many cells each parameter needs between the two corners. */
function countCells(surface: ParametricSurface, low: Vec2, high: Vec2, tolerance: number): number[] {
  const at = (u: number, v: number) => surface.at([low[0] + u * (high[0] - low[0]), low[1] + v * (high[1] - low[1])]);
  const counts = [0, 1].map((axis) => {
    const on = (own: number, other: number) => (axis ? at(other, own) : at(own, other));
    const sags = (from: number, to: number, other: number) =>
      [0.3, 0.5].some(
        (share) => distanceToChord(on(from + share * (to - from), other), on(from, other), on(to, other)) > tolerance,
      );
    const strays = (count: number) =>
      evenly(0, 1, 6).some((other) => range(count).some((cell) => sags(cell / count, (cell + 1) / count, other)));
    let count = 1;
    while (count < MOST_CELLS && strays(count)) count = Math.ceil(1.15 * count);
    return count;
  });
  // A cell may be straight both ways and still be twisted.
  const isTwisted = ([columns, rows]: number[]) =>
    evenly(0, 1, 4).some((u) =>
      evenly(0, 1, 4).some((v) => {
        const corner = (i: number, j: number) => at((u * (columns - 1) + i) / columns, (v * (rows - 1) + j) / rows);
        const normal = normalize(cross(subtract(corner(1, 1), corner(0, 0)), subtract(corner(0, 1), corner(1, 0))));
        return Math.abs(dot(subtract(corner(1, 0), corner(0, 0)), normal)) > 2 * tolerance;
      }),
    );
  while (Math.max(...counts) < MOST_CELLS && isTwisted(counts))
    counts.forEach((count, axis) => (counts[axis] = Math.ceil(1.3 * count)));
  if (Math.max(...counts) >= MOST_CELLS) throw new Unsupported('a face is too large for how tightly it curves');
  return counts;
}

/** `loops` are as `unrollFace` gives them. The facets look the way of the surface's normal. */
export function addCurvedFace(
  mesh: PolygonMesh,
  surface: ParametricSurface,
  loops: FaceNode[][],
  { tolerance }: Reading,
): void {
  const box = boxOfPoints(loops[0].flatMap(({ uv }) => [...uv, 0]));
  const [low, high] = [inPlan(box), inPlan(box.slice(3))];
  if (!(high[0] > low[0] && high[1] > low[1])) return;
  // A triangle at the border may span more than one cell.
  const counts = countCells(surface, low, high, 0.6 * tolerance);
  const scales = counts.map((count, axis) => (count > 1 ? count : SQUASH) / (high[axis] - low[axis]));
  // Rounded, so that the nodes of a straight border are exactly in line.
  const toGrid = (uv: Vec2) =>
    inPlan(uv.map((t, axis) => Math.round((t - low[axis]) * scales[axis] * 2 ** 20) / 2 ** 20));

  const nodes = new Interner<string, { place: Vec2; point: Vec3 }>();
  const enter = (place: Vec2, point: Vec3) => nodes.indexOf(place.join(), () => ({ place, point }));
  const numbered = loops.map((loop) => loop.map(({ uv, point }) => enter(toGrid(uv), point)));
  const placesOf = (some: number[]) => some.map((node) => nodes.rows[node].place);
  const borders = numbered.map(placesOf);
  const sides = numbered
    .flatMap((loop) => loop.map((from, i): [number, number] => [from, loop[(i + 1) % loop.length]]))
    .filter(([from, to]) => from !== to);
  for (let column = 1; column < counts[0]; column++) {
    const near = sides
      .map(placesOf)
      .filter(([a, b]) => Math.min(a[0], b[0]) < column + 1 && Math.max(a[0], b[0]) > column - 1);
    for (let row = 1; row < counts[1]; row++) {
      const place: Vec2 = [column, row];
      if (loopsHold(borders, place) && near.every(([a, b]) => distanceToSegment(place, a, b) > BORDER_GAP))
        enter(place, surface.at([low[0] + column / scales[0], low[1] + row / scales[1]]));
    }
  }

  const places = nodes.rows.map(({ place }) => place);
  const triangulation = new Delaunator(Float64Array.from(places.flat()));
  try {
    new Constrainautor(triangulation, sides);
  } catch {
    throw new Unsupported('the border of a curved face crosses itself');
  }
  const first = mesh.addPoints(nodes.rows.map(({ point }) => point));
  const { triangles } = triangulation;
  for (let at = 0; at < triangles.length; at += 3) {
    const [a, b, c] = [places[triangles[at]], places[triangles[at + 1]], places[triangles[at + 2]]];
    // Delaunator's triangles are clockwise.
    if (loopsHold(borders, [(a[0] + b[0] + c[0]) / 3, (a[1] + b[1] + c[1]) / 3]))
      mesh.indices.push(first + triangles[at], first + triangles[at + 2], first + triangles[at + 1]);
  }
}

/** The whole of a surface between two corners in its parameters. */
export function addPatch(
  mesh: PolygonMesh,
  surface: ParametricSurface,
  low: Vec2,
  high: Vec2,
  { tolerance }: Reading,
): void {
  const [us, vs] = countCells(surface, low, high, 0.9 * tolerance).map((count, axis) =>
    // Quarters, so that a sphere keeps its diameter along every axis.
    evenly(low[axis], high[axis], count > 1 ? 4 * Math.ceil(Math.max(count, 8) / 4) : 1),
  );
  mesh.addBand(
    vs.map((v) => us.map((u) => surface.at([u, v]))),
    false,
  );
}
