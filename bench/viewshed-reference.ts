/** What the sweep is measured against, for speed here and for accuracy in the tests. */
import { seededRandom } from '../src/core/base/random';
import { emptyHeightMap, isSurface, SMOOTH, type HeightMap } from '../src/core/features/viewshed/height-map';
import { cellAt, toGrid } from '../src/core/geometry/grid';
import type { Vec3 } from '../src/core/geometry/vector';

/**
 * A square of 1 m cells with noise at every scale down to two cells. The hills are a quarter of it wide and a
 * twentieth of it high, and each halving of the width takes 0.55 of the height, so the finest slopes are the steepest.
 */
export function roughTerrain(side: number, seed: number): HeightMap {
  const map = emptyHeightMap({ origin: [0, 0, 0], cellSize: 1, columns: side, rows: side });
  map.heights.fill(0);
  map.kinds.fill(SMOOTH);
  const random = seededRandom(seed);
  for (let width = side / 4, height = side / 20; width >= 2; width /= 2, height *= 0.55) {
    const knots = Math.ceil(side / width) + 1;
    const noise = Float64Array.from({ length: knots * knots }, random);
    for (let cell = 0; cell < side * side; cell++) {
      const x = (cell % side) / width;
      const y = Math.floor(cell / side) / width;
      const at = Math.floor(y) * knots + Math.floor(x);
      const south = noise[at] + (x % 1) * (noise[at + 1] - noise[at]);
      const north = noise[at + knots] + (x % 1) * (noise[at + knots + 1] - noise[at + knots]);
      map.heights[cell] += height * (south + (y % 1) * (north - south));
    }
  }
  return map;
}

/**
 * The per-cell method: the exact line from the eye to one cell, tested at every line of cell centres that it crosses.
 * It stops at the first obstacle.
 */
export function seesFrom({ grid, heights, kinds }: HeightMap, eye: Vec3, targetHeight = 0): (cell: number) => boolean {
  const { columns, rows } = grid;
  const [x, y, z] = toGrid(grid, eye);
  const [eyeColumn, eyeRow] = [x - 0.5, y - 0.5];
  return (cell) => {
    const east = (cell % columns) - eyeColumn;
    const north = Math.floor(cell / columns) - eyeRow;
    const isEastWest = Math.abs(east) >= Math.abs(north);
    const ahead = isEastWest ? east : north;
    const eyeLine = isEastWest ? eyeColumn : eyeRow;
    const eyeAside = isEastWest ? eyeRow : eyeColumn;
    const lines = isEastWest ? columns : rows;
    const width = isEastWest ? rows : columns;
    const lineStride = isEastWest ? 1 : columns;
    const asideStride = isEastWest ? columns : 1;
    const drift = (isEastWest ? north : east) / ahead;
    const rise = (heights[cell] + targetHeight - z) / ahead;
    const step = ahead > 0 ? 1 : -1;
    const first = step > 0 ? Math.max(0, Math.floor(eyeLine) + 1) : Math.min(lines - 1, Math.ceil(eyeLine) - 1);
    const end = Math.round(eyeLine + ahead);
    for (let line = first | 0; (end - line) * step > 0; line += step) {
      const aside = eyeAside + drift * (line - eyeLine);
      const index = Math.floor(aside) | 0;
      const share = aside - index;
      const low = line * lineStride + index * asideStride;
      const high = low + asideStride;
      const hasLow = index >= 0 && index < width;
      const hasHigh = index >= -1 && index < width - 1;
      let surface = NaN;
      if (hasLow && hasHigh && kinds[low] === SMOOTH && kinds[high] === SMOOTH)
        surface = heights[low] + share * (heights[high] - heights[low]);
      else if (share < 0.5 ? hasLow : hasHigh) surface = heights[share < 0.5 ? low : high];
      if (surface > z + rise * (line - eyeLine) + 1e-7) return false;
    }
    return true;
  };
}

/** World z of the surface at a place in plan, for standing an observer on it. */
export function surfaceAt({ grid, heights, kinds }: HeightMap, x: number, y: number): number | undefined {
  const cell = cellAt(grid, [x, y, 0]);
  return cell !== undefined && isSurface(kinds[cell]) ? grid.origin[2] + heights[cell] : undefined;
}
