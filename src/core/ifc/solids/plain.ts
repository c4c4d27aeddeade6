/**
 * The few plain solids that every IFC shape is brought down to: no curves, no defaults, no units and no scaled frames.
 * Each lies about its own origin, so that equal ones have equal keys wherever the file puts them, and are meshed once.
 */
import { getOrCreate, memoize } from '../../base/collections';
import { hashText, hashWords } from '../../base/hash';
import { boxCentre, boxOfPoints, boxSize, transformBox, unionOfBoxes, type Box } from '../../geometry/box';
import {
  column,
  compose,
  IDENTITY,
  invert,
  transformDirection,
  transformPoint,
  transformPoints,
  translation,
  type Matrix,
} from '../../geometry/matrix';
import type { Mesh, PlainMesh } from '../../geometry/mesh';
import { inPlan, type Vec2 } from '../../geometry/planar';
import { cross, distance, dot, negate, normalize, pointAt, type Vec3 } from '../../geometry/vector';
import { weld } from '../../geometry/weld';
import { frameAlong } from '../curves/axes';
import { lift, type Region } from '../curves/read-profile';

interface Common {
  key: string;
  box: Box;
}

/** A region of the plane z = 0, swept along a vector. */
interface Prism extends Common {
  kind: 'prism';
  region: Region;
  sweep: Vec3;
}

interface Facets extends Common {
  kind: 'facets';
  mesh: PlainMesh;
}

export const BOOLEAN_OPERATORS = ['DIFFERENCE', 'UNION', 'INTERSECTION'] as const;

interface Combination extends Common {
  kind: 'combination';
  operator: (typeof BOOLEAN_OPERATORS)[number];
  first: Plain;
  others: Placed[];
}

export type Plain = Prism | Facets | Combination;

/** The matrix only turns and moves. */
export interface Placed {
  solid: Plain;
  matrix: Matrix;
}

/** To a micrometre. */
const keyOf = (numbers: number[]): string => hashWords(numbers.map((value) => Math.round(value * 1e6)));

export const boxOfPlaced = ({ solid, matrix }: Placed): Box => transformBox(matrix, solid.box);

/** By a matrix that only turns and moves. */
export const moveBy = (matrix: Matrix, placed: Placed): Placed => ({
  solid: placed.solid,
  matrix: compose(matrix, placed.matrix),
});

export function prism(region: Region, sweep: Vec3): Placed {
  const left = region[0][0][0];
  const bottom = region[0][0][1];
  const own = region.map((loop) => loop.map((point): Vec2 => [point[0] - left, point[1] - bottom]));
  const numbers = [sweep[0], sweep[1], sweep[2]];
  for (const loop of own) {
    numbers.push(loop.length);
    for (const point of loop) numbers.push(point[0], point[1]);
  }
  const corners: number[] = [];
  for (const point of own[0]) corners.push(point[0], point[1], 0, point[0] + sweep[0], point[1] + sweep[1], sweep[2]);
  return {
    solid: { kind: 'prism', region: own, sweep, key: `p${keyOf(numbers)}`, box: boxOfPoints(corners) },
    matrix: translation([left, bottom, 0]),
  };
}

export function block([x0, y0, z0, x1, y1, z1]: Box): Placed {
  // prettier-ignore
  const outline: Vec2[] = [[x0, y0], [x1, y0], [x1, y1], [x0, y1]];
  return moveBy(translation([0, 0, z0]), prism([outline], [0, 0, z1 - z0]));
}

/** None if the mesh has no triangle. */
export function facets({ positions, indices }: Mesh): Placed[] {
  if (indices.length === 0) return [];
  const origin = pointAt(positions, indices[0]);
  const mesh = weld({ positions: transformPoints(translation(negate(origin)), positions), indices });
  if (mesh.indices.length === 0) return [];
  const key = `f${keyOf(mesh.positions)}${hashWords(mesh.indices)}`;
  return [{ solid: { kind: 'facets', mesh, key, box: boxOfPoints(mesh.positions) }, matrix: translation(origin) }];
}

/** Metres. A cutter whose box reaches less than this into the solid's takes nothing from it. */
const GRAZE = 1e-5;

function reachesInto(box: Box, cutter: Placed): boolean {
  const own = boxOfPlaced(cutter);
  return [0, 1, 2].every((axis) => own[axis] < box[axis + 3] - GRAZE && own[axis + 3] > box[axis] + GRAZE);
}

/** In the frame of `first`. A chain of like operations becomes one, and cutters that miss are left out. */
export function combine(operator: Combination['operator'], first: Placed, others: Placed[]): Placed {
  const [{ solid }, toFirst] = [first, invert(first.matrix)];
  const own = others
    .map((other) => moveBy(toFirst, other))
    .filter((other) => operator !== 'DIFFERENCE' || reachesInto(solid.box, other));
  if (own.length === 0) return first;
  const isChain = solid.kind === 'combination' && solid.operator === operator;
  const numbers = own.flatMap(({ matrix }) => matrix.map((entry, i) => (i < 9 ? 100 * entry : entry)));
  return {
    solid: {
      kind: 'combination',
      operator,
      first: isChain ? solid.first : solid,
      others: isChain ? [...solid.others, ...own] : own,
      key: `c${hashText([operator, solid.key, keyOf(numbers), ...own.map((other) => other.solid.key)].join())}`,
      box: operator === 'UNION' ? unionOfBoxes([solid.box, ...own.map(boxOfPlaced)]) : solid.box,
    },
    matrix: first.matrix,
  };
}

function isRigid(m: Matrix): boolean {
  const x = column(m, 0);
  const y = column(m, 1);
  return (
    Math.abs(dot(x, x) - 1) + Math.abs(dot(y, y) - 1) + Math.abs(dot(x, y)) + distance(cross(x, y), column(m, 2)) < 1e-9
  );
}

const stretched = memoize<Plain, Map<string, Placed[]>>(() => new Map());

/** By any matrix. What scales or mirrors goes into the solid itself. */
export function transformed(outer: Matrix, placed: Placed): Placed[] {
  const matrix = compose(outer, placed.matrix);
  if (isRigid(matrix)) return [{ solid: placed.solid, matrix }];
  const z = normalize(cross(column(matrix, 0), column(matrix, 1)));
  const frame = frameAlong(z, normalize(column(matrix, 0)), column(matrix, 3));
  // It keeps the plane z = 0, and the sense of loops in it.
  const stretch = [...compose(invert(frame), matrix).slice(0, 9), 0, 0, 0];
  const key = stretch.map((entry) => Math.round(entry * 1e9)).join();
  return getOrCreate(stretched(placed.solid), key, () => stretchSolid(placed.solid, stretch)).map((own) =>
    moveBy(frame, own),
  );
}

function stretchSolid(solid: Plain, stretch: Matrix): Placed[] {
  if (solid.kind === 'prism') {
    const region = lift(solid.region, (point) => transformPoint(stretch, point)).map((loop) => loop.map(inPlan));
    return [prism(region, transformDirection(stretch, solid.sweep))];
  }
  if (solid.kind === 'facets') {
    const { positions, indices } = solid.mesh;
    return facets({
      positions: transformPoints(stretch, positions),
      indices: stretch[8] < 0 ? indices.toReversed() : indices,
    });
  }
  const others = solid.others.flatMap((other) => transformed(stretch, other));
  return transformed(stretch, { solid: solid.first, matrix: IDENTITY }).map((first) =>
    combine(solid.operator, first, others),
  );
}

/** Each cutter is stretched so that its box is `growth` larger on every side. */
export function withGrownCutters(solid: Plain, growth: number): Plain {
  if (solid.kind !== 'combination' || solid.operator !== 'DIFFERENCE') return solid;
  const others = solid.others.flatMap(({ solid: cutter, matrix }) => {
    const [x, y, z] = boxSize(cutter.box).map((size) => 1 + (2 * growth) / Math.max(size, growth));
    const centre = boxCentre(cutter.box);
    const stretch = compose([x, 0, 0, 0, y, 0, 0, 0, z, ...centre], translation(negate(centre)));
    return transformed(compose(matrix, stretch), { solid: cutter, matrix: IDENTITY });
  });
  return { ...solid, others };
}
