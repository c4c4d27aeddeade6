import { range } from '../../base/collections';
import { formatSize, type UnitSystem } from '../../base/units';
import { boxSize, transformBox, type Box } from '../../geometry/box';
import { column, compose, invert, transformPoint, type Matrix } from '../../geometry/matrix';
import { pointAt, type Vec3 } from '../../geometry/vector';

/** Metres. A round one has its diameter as width and height. */
export interface Hole {
  shape: 'round' | 'rectangular';
  /** Across, up and through the host, from the hole's middle. */
  frame: Matrix;
  width: number;
  height: number;
  depth: number;
}

export const centreOfHole = ({ frame }: Hole): Vec3 => column(frame, 3);

export const ownBoxOf = ({ width, height, depth }: Hole): Box => [
  -width / 2,
  -height / 2,
  -depth / 2,
  width / 2,
  height / 2,
  depth / 2,
];

export const movedTo = (frame: Matrix, centre: Vec3): Matrix =>
  frame.map((entry, i) => (i < 9 ? entry : centre[i - 9]));

/** The rectangular hole that is a box in a frame. */
export function holeOfBox(frame: Matrix, box: Box): Hole {
  const [width, height, depth] = boxSize(box);
  return {
    shape: 'rectangular',
    frame: movedTo(frame, transformPoint(frame, [box[0] + width / 2, box[1] + height / 2, box[2] + depth / 2])),
    width,
    height,
    depth,
  };
}

const ROUND_SIDES = 32;

/** World points, anticlockwise, at `z` metres through the hole from its middle. */
export function rimOf({ shape, frame, width, height }: Hole, z = 0): Vec3[] {
  const turns = range(ROUND_SIDES).map((side) => (2 * Math.PI * side) / ROUND_SIDES);
  const corners =
    shape === 'round'
      ? turns.map((turn) => [Math.cos(turn), Math.sin(turn)])
      : [
          [-1, -1],
          [1, -1],
          [1, 1],
          [-1, 1],
        ];
  return corners.map(([x, y]) => transformPoint(frame, [(x * width) / 2, (y * height) / 2, z]));
}

function halfExtentOf({ shape, frame, width, height, depth }: Hole, axis: number): number {
  const across = width * frame[axis];
  const up = height * frame[3 + axis];
  const rim = shape === 'round' ? Math.sqrt(across * across + up * up) : Math.abs(across) + Math.abs(up);
  return (rim + depth * Math.abs(frame[6 + axis])) / 2;
}

export function boxOfHole(hole: Hole): Box {
  const { frame } = hole;
  const x = halfExtentOf(hole, 0);
  const y = halfExtentOf(hole, 1);
  const z = halfExtentOf(hole, 2);
  return [frame[9] - x, frame[10] - y, frame[11] - z, frame[9] + x, frame[10] + y, frame[11] + z];
}

/** The box around one hole, in another frame. */
export const boxIn = (frame: Matrix, hole: Hole): Box =>
  transformBox(compose(invert(frame), hole.frame), ownBoxOf(hole));

/** Metres of material between two holes in one host; 0 if they overlap. */
export function gapBetweenHoles(a: Hole, b: Hole): number {
  // A round hole is a point with a radius, and a rectangular one a box with none.
  const [radiusA, radiusB] = [a, b].map(({ shape, width }) => (shape === 'round' ? width / 2 : 0));
  const core = (hole: Hole, radius: number) =>
    boxIn(a.frame, { ...hole, width: hole.width - 2 * radius, height: hole.height - 2 * radius });
  const [p, q] = [core(a, radiusA), core(b, radiusB)];
  const [x, y, z] = [0, 1, 2].map((axis) => Math.max(0, p[axis] - q[axis + 3], q[axis] - p[axis + 3]));
  return Math.hypot(Math.max(0, Math.hypot(x, y) - radiusA - radiusB), z);
}

/** Nine world coordinates a triangle. It stands `proud` metres out of each face, so as to be seen. */
export function trianglesOfHole(hole: Hole, proud: number): number[] {
  const [back, front] = [-1, 1].map((side) => rimOf(hole, side * (hole.depth / 2 + proud)));
  return back.flatMap((_, i) => {
    const next = (i + 1) % back.length;
    return [
      back[i],
      back[next],
      front[next],
      back[i],
      front[next],
      front[i],
      back[0],
      back[next],
      back[i],
      front[0],
      front[i],
      front[next],
    ].flat();
  });
}

/** Six world coordinates a line. */
export const linesOfRim = (rim: Vec3[]): number[] => rim.flatMap((from, i) => [...from, ...rim[(i + 1) % rim.length]]);

export const holdsPoint = (hole: Hole, point: Vec3, allowance: number): boolean =>
  transformPoint(invert(hole.frame), point).every(
    (value, axis) => Math.abs(value) <= pointAt(ownBoxOf(hole), 1)[axis] + allowance,
  );

/** "Ø150 mm" or "400 × 300 mm". */
export const sizeOfHole = ({ shape, width, height }: Hole, units: UnitSystem): string =>
  shape === 'round' ? `Ø${formatSize(width, units)}` : formatSize([width, height], units);
