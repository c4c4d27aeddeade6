/** The meshes of the ground and of trees. */
import type { Vec3 } from '../../../core/geometry/vector';
import { mesh, painted, type Mesh, type Solid } from '../../../core/ifc/write/shapes';
import type { Area } from '../dimensions';
import { PALETTE } from '../palette';
import { range } from '../plan';
import { circle, post, type Span } from '../solids';

type Triangle = Mesh['triangles'][number];

const CELL = 2.5;

/** Two triangles for each cell of a lattice of points that is numbered row by row. */
function lattice(rows: number, columns: number, wraps: boolean): Triangle[] {
  return range(rows - 1).flatMap((row) =>
    range(wraps ? columns : columns - 1).flatMap((column): Triangle[] => {
      const [a, b] = [row * columns + column, row * columns + ((column + 1) % columns)];
      return [
        [a, b, b + columns],
        [a, b + columns, a + columns],
      ];
    }),
  );
}

function divide([from, to]: Span): number[] {
  const cells = Math.round((to - from) / CELL);
  return range(cells + 1).map((index) => from + ((to - from) * index) / cells);
}

/** An open surface at height `z` that rises in low hills north of `foot`. */
export function terrain(plot: Area, foot: number, z: number, random: () => number): Mesh {
  const [phaseX, phaseY] = [random() * 2 * Math.PI, random() * 2 * Math.PI];
  const point = (x: number, y: number): Vec3 => {
    const outside = Math.max(0, y - foot);
    const hills = 1.6 + 0.7 * Math.sin(x / 7 + phaseX) + 0.4 * Math.sin(y / 5 + phaseY);
    const height = hills * (1 - Math.cos(Math.min(1, outside / 12) * Math.PI)) * 0.6;
    return [x, y, z + Math.round(1000 * height) / 1000];
  };
  const [xs, ys] = [divide(plot.u), divide(plot.v)];
  const points = ys.flatMap((y) => xs.map((x) => point(x, y)));
  return painted(mesh(points, lattice(ys.length, xs.length, false)), PALETTE.grass);
}

/** A trunk and a closed, egg-shaped crown. */
export function tree(height: number): Solid[] {
  const [corners, rings, foot] = [9, 6, 0.3 * height];
  const ringPoints = range(rings).flatMap((ring) => {
    const angle = (Math.PI * (ring + 1)) / (rings + 1);
    const radius = 0.27 * height * Math.sin(angle) * (1 + 0.2 * Math.cos(angle));
    const z = foot + ((height - foot) * (1 - Math.cos(angle))) / 2;
    return circle([0, 0], radius, corners).map(([x, y]): Vec3 => [x, y, z]);
  });
  const [bottom, top, lastRing] = [ringPoints.length, ringPoints.length + 1, (rings - 1) * corners];
  const caps = range(corners).flatMap((corner): Triangle[] => [
    [bottom, (corner + 1) % corners, corner],
    [top, lastRing + corner, lastRing + ((corner + 1) % corners)],
  ]);
  const crown = mesh([...ringPoints, [0, 0, foot], [0, 0, height]], [...lattice(rings, corners, true), ...caps]);
  return [post(PALETTE.bark, [0, 0], 0.02 * height, [0, foot + 0.2]), painted(crown, PALETTE.foliage)];
}
