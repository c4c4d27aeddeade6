/** Finds which way a straight piece runs, and how large it is across that. Lengths are metres. */
import { maxBy } from '../../base/collections';
import { fromAxes, invert } from '../../geometry/matrix';
import { along } from '../../geometry/vector';
import { partsOf } from '../../model/shapes';
import type { Item } from './item';
import type { Line } from './line';

/** Coordinates may be rounded to a millimetre. */
const NOISE = 0.0015;
const EXACT = 5e-5;
/** A square's diagonal is 1.41 times its side, and a hexagon's 1.15 times its narrow way. */
const ROUNDEST = 1.17;
/** The share of its section that a straight piece fills at both ends. A bent one fills far less at one of them. */
const FULL_END = 0.8;

const othersThan = (axis: number): [number, number] => [(axis + 1) % 3, (axis + 2) % 3];

/** The corners of a round mesh lie on its true circle. `points` are about the middle of its box. */
function diameterAbout(points: number[], axis: number, size: readonly number[]): number | undefined {
  const [u, v] = othersThan(axis);
  const narrow = Math.min(size[u], size[v]);
  if (points.length < 36 || Math.max(size[u], size[v]) > ROUNDEST * narrow + NOISE) return undefined;
  const radiusAt = (at: number) => Math.sqrt(points[at + u] * points[at + u] + points[at + v] * points[at + v]);
  let outer = 0;
  for (let at = 0; at < points.length; at += 3) outer = Math.max(outer, radiusAt(at));
  if (2 * outer > ROUNDEST * narrow + NOISE) return undefined;
  let [exact, onRim, sum] = [0, 0, 0];
  for (let at = 0; at < points.length; at += 3) {
    const radius = radiusAt(at);
    if (radius <= outer - NOISE) continue;
    exact += Number(radius > outer - EXACT);
    onRim++;
    sum += radius;
  }
  return 2 * (4 * exact >= points.length / 3 ? outer : sum / onRim);
}

function hasFullEnds(points: number[], axis: number, size: readonly number[]): boolean {
  const across = othersThan(axis);
  // A mitre cuts back as far as the section is wide.
  const depth = Math.min(size[axis] / 4, Math.max(size[across[0]], size[across[1]])) + NOISE;
  return [-1, 1].every((end) =>
    across.every((side) => {
      let [low, high] = [Infinity, -Infinity];
      for (let at = 0; at < points.length; at += 3) {
        if (end * points[at + axis] < size[axis] / 2 - depth) continue;
        low = Math.min(low, points[at + side]);
        high = Math.max(high, points[at + side]);
      }
      return high - low >= FULL_END * size[side] - NOISE;
    }),
  );
}

function isAllAtEnds(points: number[], axis: number, size: readonly number[], slack: number): boolean {
  for (let at = axis; at < points.length; at += 3) if (Math.abs(points[at]) < size[axis] / 2 - slack) return false;
  return true;
}

/** A nominal size is a little under the outside. */
const agrees = (stated: number, measured: number): boolean =>
  stated <= measured + 2 * NOISE && measured <= 1.1 * stated + 0.004;

function statedSizeOf(
  { stated: { sizes = [] } }: Item,
  { width, height, isRound }: Pick<Line, 'width' | 'height' | 'isRound'>,
) {
  if (sizes.length === 0) return undefined;
  const fitting = sizes
    .filter(({ length }) => length === (isRound ? 1 : 2))
    .flatMap(([first, second = first]): Line['size'][] => [
      [first, second],
      [second, first],
    ]) // prettier-ignore
    .filter(([first, second]) => agrees(first, width) && agrees(second, height));
  return maxBy(fitting, ([first, second]) => -Math.abs(first - width) - Math.abs(second - height));
}

/** Sheet metal comes in steps of 5 mm, unless it is made in inches. */
function inSteps(metres: number): number {
  const [stepped, inches] = [Math.round(200 * metres) / 200, metres / 0.0127];
  return Math.abs(stepped - metres) <= NOISE && Math.abs(inches - Math.round(inches)) > 0.003 ? stepped : metres;
}

function lineAlong(item: Item, axis: number, diameter?: number): { line: Line; isStated: boolean } {
  const { centre, size, axes } = item.form;
  const [u, v] = othersThan(axis);
  const steeper = Math.abs(axes[u][2]) - Math.abs(axes[v][2]);
  const [wide, high] = (Math.abs(steeper) > 0.3 ? steeper < 0 : size[u] >= size[v]) ? [u, v] : [v, u];
  const [width, height, isRound] = [diameter ?? size[wide], diameter ?? size[high], diameter !== undefined];
  const stated = statedSizeOf(item, { width, height, isRound });
  const isSheetMetal = !isRound || item.kind === 'duct' || item.kind === 'flexible';
  return {
    isStated: stated !== undefined,
    line: {
      from: along(centre, axes[axis], -size[axis] / 2),
      heading: axes[axis],
      across: axes[wide],
      length: size[axis],
      ...{ width, height, isRound },
      size: stated ?? (isSheetMetal ? [inSteps(width), inSteps(height)] : [width, height]),
    },
  };
}

/** None if it is not straight. A plain box may run along any of its axes: it gets a line for each, the longest first. */
export function fitLines(item: Item): Line[] {
  const { centre, size, axes } = item.form;
  const points = item.pointsIn(invert(fromAxes(...axes, centre)));
  for (const axis of [2, 0, 1]) {
    const diameter = diameterAbout(points, axis, size);
    if (diameter && hasFullEnds(points, axis, size)) return [lineAlong(item, axis, diameter).line];
  }
  // The inner corners of a hollow piece are at its ends too, and off its sides.
  const hollowWays = points.length > 24 ? [2, 1, 0].filter((axis) => isAllAtEnds(points, axis, size, EXACT)) : [];
  const parts = partsOf(item.model.shapes, item.row).length;
  const isOfBoxes = parts > 1 && points.length === 24 * parts && hasFullEnds(points, 2, size);
  if (isOfBoxes || [0, 1, 2].every((axis) => isAllAtEnds(points, axis, size, 0.1 * size[axis] + NOISE))) {
    const ways = (hollowWays.length === 1 ? hollowWays : [2, 1, 0]).map((axis) => lineAlong(item, axis));
    const stated = ways.filter(({ isStated }) => isStated);
    return (stated.length ? stated : ways).map(({ line }) => line);
  }
  // What is left is a ladder, an oval or a piece with mitred ends. A bent one has corners all along it.
  const isStraight = parts > 1 || points.length <= 48 || isAllAtEnds(points, 2, size, 2 * NOISE);
  return isStraight && item.kind !== 'flexible' && hasFullEnds(points, 2, size) ? [lineAlong(item, 2).line] : [];
}

/** The share of a file's stated sizes that must agree with its shapes for the rest to be believed. */
const RELIABLE = 0.8;

/** A rung of a ladder may be an element of its own. A round piece that is thicker than stated has its insulation on. */
export function dropMisfits(items: readonly Item[]): void {
  const stating = items.filter(({ lines, stated }) => lines.length > 0 && stated.sizes);
  const misfits = stating.filter((item) => !statedSizeOf(item, item.lines[0]));
  if (misfits.length <= (1 - RELIABLE) * stating.length)
    for (const item of misfits) item.lines = item.lines.filter(({ isRound }) => isRound);
}

/** Round pieces that differ by no more than coarse coordinates do are of one size, the middle one. */
export function unifySizes(lines: readonly Line[]): void {
  const measured = lines.filter(({ isRound, size, width }) => isRound && size[0] === width);
  const alike: Line[][] = [];
  for (const line of measured.sort((p, q) => p.width - q.width)) {
    const last = alike.at(-1);
    if (last && line.width <= Math.max(1.01 * last[0].width, last[0].width + 0.0009)) last.push(line);
    else alike.push([line]);
  }
  for (const own of alike) {
    const { width } = own[own.length >> 1];
    for (const line of own) line.size = [width, width];
  }
}
