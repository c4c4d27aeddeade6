import { InputError } from '../base/errors';
import { formatCount } from '../base/text';
import { formatNumber } from '../base/units';
import type { Box } from './box';
import type { Vec3 } from './vector';

const MAX_CELLS = 4096 * 4096;

/** Square cells along the world's axes. Cell `row * columns + column`; rows run from south to north. */
export interface Grid {
  /** The south-west corner, in the world. Heights count from its z. */
  origin: Vec3;
  /** Metres. */
  cellSize: number;
  columns: number;
  rows: number;
}

/** In cells. What reaches less than this past a cell's border is rounding, and does not enter the next cell. */
export const BORDER = 1e-3;

/** Borders fall on multiples of the cell size, so that grids of one site line up whatever is shown. */
function layOut(box: Box, cellSize: number): Grid {
  const [west, south] = [0, 1].map((axis) => Math.floor(box[axis] / cellSize + BORDER));
  const [east, north] = [3, 4].map((axis) => Math.ceil(box[axis] / cellSize - BORDER));
  return {
    origin: [west * cellSize, south * cellSize, box[2]],
    cellSize,
    columns: Math.max(1, east - west),
    rows: Math.max(1, north - south),
  };
}

const fits = ({ columns, rows }: Grid): boolean => columns * rows <= MAX_CELLS;

/** Metres, in whole millimetres. */
function smallestCellSize(box: Box): number {
  const [width, depth] = [box[3] - box[0], box[4] - box[1]];
  const lowerBound = Math.max(Math.sqrt((width * depth) / MAX_CELLS), width / MAX_CELLS, depth / MAX_CELLS);
  let millimetres = Math.max(1, Math.floor(1000 * lowerBound));
  // Growing by at least one part in ten million keeps this short for a model with a stray point light years away.
  while (!fits(layOut(box, millimetres / 1000))) millimetres += Math.ceil(millimetres * 1e-7);
  return millimetres / 1000;
}

export function gridAround(box: Box, cellSize: number): Grid {
  if (!(cellSize > 0 && cellSize < Infinity)) throw new InputError('The cell size must be more than 0.');
  const grid = layOut(box, cellSize);
  if (fits(grid)) return grid;
  throw new InputError(
    `Cells of ${formatNumber(1000 * cellSize, 3)} mm would make a grid of ${formatCount(grid.columns)} × ` +
      `${formatCount(grid.rows)}, and the limit is ${formatCount(MAX_CELLS)} cells. ` +
      `The smallest cell size that fits is ${Math.round(1000 * smallestCellSize(box))} mm.`,
  );
}

/** A world point with x and y in cells from the grid's corner, and z in metres above it. */
export const toGrid = ({ origin, cellSize }: Grid, p: Vec3): Vec3 => [
  (p[0] - origin[0]) / cellSize,
  (p[1] - origin[1]) / cellSize,
  p[2] - origin[2],
];

/** Undefined outside the grid. */
export function cellAt(grid: Grid, p: Vec3): number | undefined {
  const [column, row] = toGrid(grid, p).map(Math.floor);
  return column >= 0 && column < grid.columns && row >= 0 && row < grid.rows ? row * grid.columns + column : undefined;
}

/** In the world, `height` metres above the grid's origin. */
export const centreOf = ({ origin, cellSize, columns }: Grid, cell: number, height: number): Vec3 => [
  origin[0] + ((cell % columns) + 0.5) * cellSize,
  origin[1] + (Math.floor(cell / columns) + 0.5) * cellSize,
  origin[2] + height,
];
