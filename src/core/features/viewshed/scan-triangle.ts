/** The cells of one triangle. Points are x, y, z as `toGrid` gives them; `a`, `b` and `c` are offsets into `points`. */
import { BORDER, type Grid } from '../../geometry/grid';

/** Just off the centre, in line with nothing that people draw, so that no sample falls on an edge between triangles. */
const SAMPLE_X = 0.5 + 1.2345e-6;
const SAMPLE_Y = 0.5 + 0.7891e-6;

/** Visits each cell whose centre the triangle covers in plan, with its height there. */
export function scanCentres(
  { columns, rows }: Grid,
  points: Float64Array,
  a: number,
  b: number,
  c: number,
  visit: (cell: number, height: number) => void,
): void {
  const x = points[a];
  const y = points[a + 1];
  const firstRow = Math.max(0, Math.ceil(Math.min(y, points[b + 1], points[c + 1]) - SAMPLE_Y));
  const lastRow = Math.min(rows - 1, Math.floor(Math.max(y, points[b + 1], points[c + 1]) - SAMPLE_Y));
  if (firstRow > lastRow) return;
  const [bx, by, bz] = [points[b] - x, points[b + 1] - y, points[b + 2] - points[a + 2]];
  const [cx, cy, cz] = [points[c] - x, points[c + 1] - y, points[c + 2] - points[a + 2]];
  const area = bx * cy - by * cx;
  if (area === 0) return;
  const riseX = (bz * cy - by * cz) / area;
  const riseY = (bx * cz - bz * cx) / area;
  for (let row = firstRow; row <= lastRow; row++) {
    const line = row + SAMPLE_Y;
    let west = Infinity;
    let east = -Infinity;
    for (let edge = 0; edge < 3; edge++) {
      const from = edge === 0 ? a : edge === 1 ? b : c;
      const to = edge === 0 ? b : edge === 1 ? c : a;
      if (points[from + 1] < line === points[to + 1] < line) continue;
      const share = (line - points[from + 1]) / (points[to + 1] - points[from + 1]);
      const crossing = points[from] + share * (points[to] - points[from]);
      west = Math.min(west, crossing);
      east = Math.max(east, crossing);
    }
    const height = points[a + 2] + riseY * (line - y);
    const last = Math.min(columns - 1, Math.floor(east - SAMPLE_X));
    for (let column = Math.max(0, Math.ceil(west - SAMPLE_X)); column <= last; column++)
      visit(row * columns + column, height + riseX * (column + SAMPLE_X - x));
  }
}

/** A triangle cut by four borders has at most seven corners; rounding may repeat some. */
const [triangle, halfCut, strip, piece] = [0, 1, 2, 3].map(() => new Float64Array(3 * 16));

/** Keeps the side of `limit` that `side` points to. Lengths count numbers, not corners. */
function clip(from: Float64Array, length: number, to: Float64Array, axis: number, limit: number, side: number): number {
  let kept = 0;
  for (let at = 0, before = length - 3; at < length; before = at, at += 3) {
    const depthBefore = side * (from[before + axis] - limit);
    const depth = side * (from[at + axis] - limit);
    if (depth * depthBefore < 0) {
      const share = depthBefore / (depthBefore - depth);
      for (let i = 0; i < 3; i++) to[kept++] = from[before + i] + share * (from[at + i] - from[before + i]);
    }
    if (depth >= 0) for (let i = 0; i < 3; i++) to[kept++] = from[at + i];
  }
  return kept;
}

/** Keeps what is in one row or column. */
function slice(from: Float64Array, length: number, to: Float64Array, axis: number, index: number): number {
  const half = clip(from, length, halfCut, axis, index - 2 * BORDER, 1);
  return clip(halfCut, half, to, axis, index + 1 + 2 * BORDER, -1);
}

function least(polygon: Float64Array, length: number, axis: number): number {
  let value = Infinity;
  for (let at = axis; at < length; at += 3) if (polygon[at] < value) value = polygon[at];
  return value;
}

function greatest(polygon: Float64Array, length: number, axis: number): number {
  let value = -Infinity;
  for (let at = axis; at < length; at += 3) if (polygon[at] > value) value = polygon[at];
  return value;
}

const within = (index: number, count: number): number => Math.max(0, Math.min(count - 1, index));

/**
 * Visits each cell that the triangle passes through, however thin it is in plan, with its lowest and highest z there.
 * A face that lies on a border goes to the cell behind it, away from its outward normal.
 */
export function scanTouched(
  { columns, rows }: Grid,
  points: Float64Array,
  a: number,
  b: number,
  c: number,
  outwardX: number,
  outwardY: number,
  visit: (cell: number, low: number, high: number) => void,
): void {
  for (let i = 0; i < 3; i++) {
    triangle[i] = points[a + i];
    triangle[3 + i] = points[b + i];
    triangle[6 + i] = points[c + i];
  }
  let firstRow = Math.floor(least(triangle, 9, 1) + BORDER);
  let lastRow = Math.floor(greatest(triangle, 9, 1) - BORDER);
  if (lastRow < firstRow) firstRow = lastRow = outwardY > 0 ? lastRow : firstRow;
  for (let row = within(firstRow, rows); row <= within(lastRow, rows); row++) {
    const inRow = firstRow === lastRow ? triangle : strip;
    const rowLength = firstRow === lastRow ? 9 : slice(triangle, 9, strip, 1, row);
    if (rowLength === 0) continue;
    let first = Math.floor(least(inRow, rowLength, 0) + BORDER);
    let last = Math.floor(greatest(inRow, rowLength, 0) - BORDER);
    if (last < first) first = last = outwardX > 0 ? last : first;
    for (let column = within(first, columns); column <= within(last, columns); column++) {
      const inCell = first === last ? inRow : piece;
      const length = first === last ? rowLength : slice(inRow, rowLength, piece, 0, column);
      if (length > 0) visit(row * columns + column, least(inCell, length, 2), greatest(inCell, length, 2));
    }
  }
}
