import type { Grid } from '../../geometry/grid';
import { NO_SURFACE } from './coverage';

const NODATA = '-9999';

/** Without the noise that multiplying by the cell size leaves. */
const plain = (metres: number): number => +metres.toPrecision(14);

/** An ESRI ASCII grid in world coordinates, northern row first: 1 where any observer sees, 0 where none does. */
export function toAsciiGrid({ origin, cellSize, columns, rows }: Grid, counts: Uint8Array): string {
  const lines = [
    `ncols ${columns}`,
    `nrows ${rows}`,
    `xllcorner ${plain(origin[0])}`,
    `yllcorner ${plain(origin[1])}`,
    `cellsize ${plain(cellSize)}`,
    `NODATA_value ${NODATA}`,
  ];
  const values = new Array<string>(columns);
  for (let row = rows - 1; row >= 0; row--) {
    for (let column = 0; column < columns; column++) {
      const count = counts[row * columns + column];
      values[column] = count === NO_SURFACE ? NODATA : count > 0 ? '1' : '0';
    }
    lines.push(values.join(' '));
  }
  return `${lines.join('\n')}\n`;
}
