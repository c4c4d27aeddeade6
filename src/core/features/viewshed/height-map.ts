import type { Grid } from '../../geometry/grid';

/** Nothing is there. */
export const EMPTY = 0;
/** Ground, floor or roof, measured at the cell's centre. It slopes evenly to its smooth neighbours. */
export const SMOOTH = 1;
/** An upright face passes through, and the whole cell is as high as that face reaches in it. */
export const STEP = 2;
/** In a storey, a step that rises above head height. It blocks sight, but is no floor to be seen. */
export const WALL = 3;

export interface HeightMap {
  grid: Grid;
  /** Metres above the grid's origin; NaN where a cell is empty. */
  heights: Float32Array;
  /** EMPTY, SMOOTH, STEP or WALL. */
  kinds: Uint8Array;
}

export const emptyHeightMap = (grid: Grid): HeightMap => ({
  grid,
  heights: new Float32Array(grid.columns * grid.rows).fill(NaN),
  kinds: new Uint8Array(grid.columns * grid.rows),
});

/** Whether a cell of this kind is either seen or hidden. The rest are NODATA. */
export const isSurface = (kind: number): boolean => kind === SMOOTH || kind === STEP;
