/**
 * The horizon sweep. A fan of rays moves out from the eye one line of cells at a time, and each ray keeps its horizon:
 * the steepest rise to anything that it has crossed. A cell is seen if it reaches the horizon between the two rays
 * beside it. Rays are never a cell apart, which makes about two ray steps for each cell, however large the grid.
 *
 * A ray meets the surface where it crosses a line of cell centres. There it finds the slope between two smooth cells,
 * and otherwise the height of the cell that it is in.
 */
import { cellAt, toGrid } from '../../geometry/grid';
import { SMOOTH, type HeightMap } from './height-map';
import { eyeOf, type Observer } from './observer';
import { overlapOfSectors, sectorAround } from './sector';

/** Gaps between the rays of one wedge. A narrow wedge keeps its cells in the processor's cache in any direction. */
const GAPS = 48;
/** In cells: the widest that a gap gets. */
const WIDEST_GAP = 0.95;
/** For ties, such as a cell on the edge of a sector, or a surface level with the eye. */
const TIE = 1e-7;

/** One of the grid's axes, mirrored if need be so that the octant lies toward its higher indices. */
interface Axis {
  count: number;
  /** The eye's place, with cell centres at whole numbers. */
  eye: number;
  /** Index `i` adds `first + i * stride` to a cell's number. */
  first: number;
  stride: number;
}

function axesOf(count: number, eye: number, stride: number): [forward: Axis, mirrored: Axis] {
  return [
    { count, eye: eye - 0.5, first: 0, stride },
    { count, eye: count - eye - 0.5, first: (count - 1) * stride, stride: -stride },
  ];
}

/** 1 for each cell that the observer sees, else 0. It takes the eye to be above the surface: see `EyePlacer`. */
export function sweep(map: HeightMap, observer: Observer): Uint8Array {
  const { grid } = map;
  const eye = eyeOf(observer);
  const [x, y, z] = toGrid(grid, eye);
  const [east, west] = axesOf(grid.columns, x, 1);
  const [north, south] = axesOf(grid.rows, y, grid.columns);
  const compass = [north, east, south, west];
  const view = sectorAround(observer.heading, observer.fieldOfView);
  const sweeper = new Sweeper(map, z, observer.targetHeight, (observer.range ?? Infinity) / grid.cellSize);

  for (let octant = 0; octant < 8; octant++) {
    const [ahead, aside] = [(octant + 1) >> 1, (octant >> 1) + 1 - (octant & 1)];
    for (const { start, width } of overlapOfSectors({ start: 45 * octant, width: 45 }, view)) {
      const [one, other] = [start, start + width].map((bearing) =>
        Math.abs(Math.tan(((bearing - 90 * ahead) * Math.PI) / 180)),
      );
      sweeper.sweepFan(compass[ahead % 4], compass[aside % 4], Math.min(one, other), Math.max(one, other));
    }
  }
  const own = cellAt(grid, eye);
  if (own !== undefined && !Number.isNaN(map.heights[own])) sweeper.seen[own] = 1;
  return sweeper.seen;
}

/** A ray's drift is how far it goes aside for each cell ahead, from 0 to 1. A rise is metres up for each cell ahead. */
class Sweeper {
  readonly seen: Uint8Array;
  private readonly horizons = new Float64Array(GAPS + 2);
  /** Of the cells that the wedge spans on the line in hand. */
  private readonly rises = new Float64Array(GAPS + 4);
  private readonly areSmooth = new Uint8Array(GAPS + 4);

  constructor(
    private readonly map: HeightMap,
    private readonly eyeHeight: number,
    private readonly targetHeight: number,
    /** In cells. */
    private readonly range: number,
  ) {
    this.seen = new Uint8Array(map.heights.length);
  }

  /** Each wedge is as wide as its own length allows, so rays that soon leave the grid or the range are few. */
  sweepFan(ahead: Axis, aside: Axis, leastDrift: number, greatestDrift: number): void {
    const [nearest, farthest] = [Math.max(TIE, -ahead.eye), ahead.count - 1 - ahead.eye];
    const [nearSide, farSide] = [-0.5 - aside.eye, aside.count - 0.5 - aside.eye];
    if (farthest < nearest || farSide <= 0) return;
    const end = Math.min(greatestDrift, farSide / nearest);
    for (let from = Math.max(leastDrift, nearSide / farthest); from < end;) {
      const length = Math.min(farthest, farSide / Math.max(from, Number.MIN_VALUE), this.range / Math.hypot(1, from));
      const to = Math.min(end, from + Math.max(Number.EPSILON, (GAPS * WIDEST_GAP) / length));
      const firstLine = Math.max(0, Math.ceil(ahead.eye + Math.max(TIE, nearSide / to)));
      const lastLine = Math.min(ahead.count - 1, Math.floor(ahead.eye + length + TIE));
      this.horizons.fill(-Infinity);
      for (let line = firstLine; line <= lastLine; line++) this.crossLine(ahead, aside, line, from, to);
      from = to;
    }
  }

  /** Judges the wedge's cells on one line, then lets them raise the horizons. */
  private crossLine(ahead: Axis, aside: Axis, line: number, from: number, to: number): void {
    const { horizons, rises, areSmooth, seen, eyeHeight } = this;
    const { heights, kinds } = this.map;
    const { count, stride, eye } = aside;
    const distance = line - ahead.eye;
    const perCell = 1 / distance;
    const firstRay = eye + from * distance;
    const lastRay = eye + to * distance;
    const gap = ((to - from) * distance) / GAPS;
    const first = Math.floor(firstRay) | 0;
    const last = (Math.floor(lastRay) + 1) | 0;
    const start = ahead.first + line * ahead.stride + aside.first;

    for (let index = first; index <= last; index++) {
      const isInGrid = index >= 0 && index < count;
      const cell = start + index * stride;
      rises[index - first] = isInGrid ? (heights[cell] - eyeHeight) * perCell : NaN;
      areSmooth[index - first] = isInGrid && kinds[cell] === SMOOTH ? 1 : 0;
    }

    const inRange = eye + Math.sqrt(Math.max(0, this.range ** 2 - distance ** 2));
    const lastTarget = Math.min(count - 1, Math.floor(Math.min(lastRay, inRange) + TIE)) | 0;
    const lift = (this.targetHeight + TIE) * perCell;
    const perGap = 1 / gap;
    for (let index = Math.max(0, Math.ceil(firstRay - TIE)) | 0; index <= lastTarget; index++) {
      const place = Math.min(GAPS, Math.max(0, (index - firstRay) * perGap));
      const ray = place | 0;
      const share = place - ray;
      let horizon = horizons[ray] + share * (horizons[ray + 1] - horizons[ray]);
      // A ray that has crossed nothing yet has no horizon to blend with.
      if (!(horizon > -Infinity)) horizon = horizons[share < 0.5 ? ray : ray + 1];
      if (rises[index - first] + lift >= horizon) seen[start + index * stride] = 1;
    }

    const offset = firstRay - first;
    for (let ray = 0; ray <= GAPS; ray++) {
      const place = offset + ray * gap;
      const index = place | 0;
      const share = place - index;
      const rise =
        areSmooth[index] & areSmooth[index + 1]
          ? rises[index] + share * (rises[index + 1] - rises[index])
          : rises[share < 0.5 + TIE ? index : index + 1];
      if (rise > horizons[ray]) horizons[ray] = rise;
    }
  }
}
