/**
 * The point of a cell that lies farthest behind a set of planes: a linear programme in x, y, z and depth,
 * solved by the dual simplex method on a basis of four constraints.
 */
import type { Cell } from './cell';
import type { Plane } from './plane';
import type { Vec3 } from './vector';

export interface DeepPoint {
  point: Vec3;
  depth: number;
}

/** Metres; the search starts at this distance along each unknown. */
const FAR = 1e5;
/** Metres by which a constraint may be broken. */
const GRACE = 1e-7;
/** A slight, unequal pull along each axis. It breaks the ties on which the simplex method could circle. */
const OBJECTIVE = [1.3e-8, 0.7e-8, 1.9e-8, 1];
const MOST_PIVOTS = 200;

/** Five numbers a constraint: its four coefficients, then its limit. */
let rows = new Float64Array(5 * 128);
/** Column j of the basis's inverse: the edge along which only constraint j changes. */
const edges = new Float64Array(16);
const prices = new Float64Array(4);
const rates = new Float64Array(4);
const solution = new Float64Array(4);

/** Undefined only if rounding has left the cell's walls with nothing between them. */
export function deepestPoint(cell: Cell, planes: Plane[]): DeepPoint | undefined {
  const { points } = cell;
  let used = 0;
  const addRow = (plane: Plane, depthWeight: number) => {
    if (used === rows.length) rows = Float64Array.from({ length: 2 * used }, (_, i) => rows[i] ?? 0);
    rows[used++] = plane.x;
    rows[used++] = plane.y;
    rows[used++] = plane.z;
    rows[used++] = depthWeight;
    // Measured from the cell's first vertex, to keep the numbers small.
    rows[used++] = -plane.heightAt(points, 0);
  };
  for (const plane of planes) addRow(plane, 1);
  for (let walls = cell.walls; walls; walls = walls.rest) addRow(walls.plane, 0);
  if (!solve(used)) return undefined;
  return { point: [points[0] + solution[0], points[1] + solution[1], points[2] + solution[2]], depth: solution[3] };
}

function solve(used: number): boolean {
  edges.fill(0);
  for (let j = 0; j < 4; j++) {
    edges[5 * j] = 1;
    prices[j] = OBJECTIVE[j];
    solution[j] = FAR;
  }
  for (let pivots = 0; pivots < MOST_PIVOTS; pivots++) {
    let entering = -1;
    let excess = GRACE;
    for (let at = 0; at < used; at += 5) {
      const over = rowTimes(at, solution, 0) - rows[at + 4];
      if (over > excess) {
        excess = over;
        entering = at;
      }
    }
    if (entering < 0) return true;

    let leaving = -1;
    let step = Infinity;
    for (let j = 0; j < 4; j++) {
      rates[j] = rowTimes(entering, edges, 4 * j);
      if (rates[j] > 1e-9 && prices[j] / rates[j] < step) {
        step = prices[j] / rates[j];
        leaving = j;
      }
    }
    if (leaving < 0) return false;

    for (let i = 0; i < 4; i++) {
      const edge = (edges[4 * leaving + i] /= rates[leaving]);
      solution[i] -= excess * edge;
      for (let j = 0; j < 4; j++) if (j !== leaving) edges[4 * j + i] -= rates[j] * edge;
    }
    for (let j = 0; j < 4; j++) prices[j] = j === leaving ? step : Math.max(0, prices[j] - step * rates[j]);
  }
  return false;
}

function rowTimes(row: number, values: Float64Array, at: number): number {
  return (
    rows[row] * values[at] +
    rows[row + 1] * values[at + 1] +
    rows[row + 2] * values[at + 2] +
    rows[row + 3] * values[at + 3]
  );
}
