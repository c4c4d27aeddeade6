/** How an element lies and how large it is, from its mesh alone. Far cheaper than its body. */
import { getOrCreate, maxBy, memoize, range } from '../../base/collections';
import {
  boxCentre,
  boxDiagonal,
  boxOfPlacedPoints,
  boxOfPoints,
  boxSize,
  unionOfBoxes,
  type Box,
} from '../../geometry/box';
import {
  column,
  compose,
  fromAxes,
  IDENTITY,
  invert,
  transformPoint,
  transformPoints,
  type Matrix,
} from '../../geometry/matrix';
import { fitCoarseFrame } from '../../geometry/solid/fit-frame';
import { dot, subtract, type Vec3 } from '../../geometry/vector';
import { meshAt, partsOf, positionsAt, type MeshTable, type Part, type Shapes } from '../shapes';
import type { Located } from './federation';

/** The tight box around an element, in the world. */
export interface Form {
  centre: Vec3;
  /** Metres, shortest first. */
  size: Vec3;
  /** Unit vectors, in the order of `size`. */
  axes: [Vec3, Vec3, Vec3];
}

/** In the mesh's own frame. */
const fitted = memoize<MeshTable, Map<number, { frame: Matrix; box: Box }>>(() => new Map());

function fitMesh(table: MeshTable, index: number) {
  return getOrCreate(fitted(table), index, () => {
    const mesh = meshAt(table, index);
    const frame = fitCoarseFrame(mesh);
    return { frame, box: boxOfPlacedPoints(mesh.positions, invert(frame)) };
  });
}

const spans = memoize<MeshTable, Map<number, number>>(() => new Map());

const spanOf = (table: MeshTable, mesh: number): number =>
  getOrCreate(spans(table), mesh, () => boxDiagonal(boxOfPoints(positionsAt(table, mesh))));

/** Along the axes of the largest. */
function fitParts(table: MeshTable, parts: Part[]): { frame: Matrix; box: Box } {
  const main = parts.length === 1 ? parts[0] : maxBy(parts, ({ mesh }) => spanOf(table, mesh));
  if (!main) return { frame: IDENTITY, box: [0, 0, 0, 0, 0, 0] };
  const own = fitMesh(table, main.mesh);
  const frame = compose(main.matrix, own.frame);
  if (parts.length === 1) return { frame, box: own.box };
  const inverse = invert(frame);
  const boxes = parts.map(({ mesh, matrix }) => boxOfPlacedPoints(positionsAt(table, mesh), compose(inverse, matrix)));
  return { frame, box: unionOfBoxes(boxes) };
}

/** Keeps what is found of an element for as long as its model stays where it is, so a rerun asks only about new models. */
function kept<Fact>(find: (element: Located) => Fact): (element: Located) => Fact {
  const known = new WeakMap<Shapes, { placement: Matrix; facts: Map<number, Fact> }>();
  return (element) => {
    const [{ shapes }, { placement }] = [element.model, element.member];
    let own = known.get(shapes);
    if (!own?.placement.every((value, i) => value === placement[i]))
      known.set(shapes, (own = { placement, facts: new Map() }));
    return getOrCreate(own.facts, element.row, () => find(element));
  };
}

export const formOf = kept(({ member, model, row }) => fitForm(model.shapes, row, member.placement));

export function fitForm(shapes: Shapes, row: number, placement = IDENTITY): Form {
  const { frame, box } = fitParts(shapes.meshes, partsOf(shapes, row));
  const [placed, sides] = [compose(placement, frame), boxSize(box)];
  const [least, middle, most] = [0, 1, 2].sort((p, q) => sides[p] - sides[q]);
  return {
    centre: transformPoint(placed, boxCentre(box)),
    size: [sides[least], sides[middle], sides[most]],
    axes: [column(placed, least), column(placed, middle), column(placed, most)],
  };
}

/** From where to where `form` reaches along a unit vector, in metres from `origin`. */
export function reachOf({ centre, size, axes }: Form, direction: Vec3, origin: Vec3): [low: number, high: number] {
  const middle = dot(subtract(centre, origin), direction);
  const half =
    (size[0] * Math.abs(dot(axes[0], direction)) +
      size[1] * Math.abs(dot(axes[1], direction)) +
      size[2] * Math.abs(dot(axes[2], direction))) /
    2;
  return [middle - half, middle + half];
}

/** The part of `inner` that lies within `margin` metres of `outer`, from 0 to 1, judged along the axes of `outer`. */
export function shareWithin(inner: Form, outer: Form, margin: number): number {
  let share = 1;
  for (let i = 0; i < 3; i++) {
    const [low, high] = reachOf(inner, outer.axes[i], outer.centre);
    const half = outer.size[i] / 2 + margin;
    share *= Math.max(0, Math.min(high, half) - Math.max(low, -half) + 1e-6) / (high - low + 1e-6);
  }
  return share;
}

/** An open web is at least this deep in metres, is crossed by this many bars at least, and is at most this much steel. */
const OPEN_WEB = { depth: 0.15, bars: 4, solidShare: 0.5 };

/** Whether one can see through most of a beam at half its depth, as through a bar joist or a truss. */
export const isOpenWeb = kept((element): boolean => {
  const {
    member,
    model: { shapes },
    row,
  } = element;
  const { centre, size, axes } = formOf(element);
  const across = Math.abs(axes[0][2]) > Math.abs(axes[1][2]) ? 0 : 1;
  if (size[across] < OPEN_WEB.depth) return false;
  const toBeam = invert(fromAxes(axes[2], axes[across], axes[1 - across], centre));
  const stretches = partsOf(shapes, row).flatMap(({ mesh, matrix }) => {
    const { positions, indices } = meshAt(shapes.meshes, mesh);
    const points = transformPoints(compose(toBeam, compose(member.placement, matrix)), positions);
    return range(indices.length / 3).flatMap((triangle) => {
      const crossings: number[] = [];
      for (let corner = 0; corner < 3; corner++) {
        const [p, q] = [3 * indices[3 * triangle + corner], 3 * indices[3 * triangle + ((corner + 1) % 3)]];
        if (points[p + 1] < 0 !== points[q + 1] < 0)
          crossings.push(points[p] + ((points[q] - points[p]) * points[p + 1]) / (points[p + 1] - points[q + 1]));
      }
      return crossings.length ? [[Math.min(...crossings), Math.max(...crossings)]] : [];
    });
  });
  let [bars, solid, reached] = [0, 0, -Infinity];
  for (const [from, to] of stretches.sort((p, q) => p[0] - q[0])) {
    if (from > reached + 1e-3) bars++;
    solid += Math.max(0, to - Math.max(from, reached));
    reached = Math.max(reached, to);
  }
  return bars >= OPEN_WEB.bars && solid < OPEN_WEB.solidShare * size[2];
});
