/**
 * A box cut at every face of the bodies in it. Where faces are square to the frame, each cell is all inside a body or
 * all outside, so what is measured in cells is exact. Oblique faces get a finer, even cut, and their cells are marked.
 */
import { countBelow } from '../../base/collections';
import { boxesMeet, boxOfPoints, growBox, intersectBoxes, transformBox, type Box } from '../../geometry/box';
import { column, compose, invert, transformPoint, transformPoints, type Matrix } from '../../geometry/matrix';
import type { Body } from '../../geometry/solid/body';
import { normalAt } from '../../geometry/triangle';
import { along } from '../../geometry/vector';
import { WIDEST_CORE, zoneOf } from './pieces';

/** Metres. Cuts nearer each other than this are one. */
const SAME_CUT = 0.0005;
/** Metres between the cuts across a small oblique face, and across one that is longer than `small`. */
const PITCH = { fine: 0.025, coarse: 0.1, small: 0.3 };

export type Axis = 0 | 1 | 2;
export const AXES: Axis[] = [0, 1, 2];

function facesIn(bodies: readonly Body[], frame: Matrix, region: Box) {
  const [toFrame, zone] = [invert(frame), zoneOf(frame, region)];
  const places: number[][] = AXES.map((axis) => [region[axis], region[axis + 3]]);
  const oblique: Box[] = [];
  for (const { solid, matrix, inverse } of bodies.flatMap((body) => body.solidsNear(transformBox(frame, region)))) {
    const place = compose(toFrame, matrix);
    for (const triangle of solid.surface.near(transformBox(compose(inverse, zone), [0, 0, 0, 1, 1, 1]))) {
      const corners = transformPoints(place, solid.surface.corners.slice(9 * triangle, 9 * triangle + 9));
      const box = boxOfPoints(corners);
      if (!boxesMeet(box, region)) continue;
      const square = AXES.find((axis) => box[axis + 3] - box[axis] < SAME_CUT);
      if (square !== undefined) {
        places[square].push((box[square] + box[square + 3]) / 2);
        continue;
      }
      const [normal, within] = [normalAt(corners, 0, 1), intersectBoxes(box, region)];
      oblique.push(growBox(within, PITCH.fine / 2));
      for (const axis of AXES.filter((one) => Math.abs(normal[one]) > 1e-4)) {
        const pitch = box[axis + 3] - box[axis] < PITCH.small ? PITCH.fine : PITCH.coarse;
        for (let step = Math.floor(within[axis] / pitch); (step - 1) * pitch < within[axis + 3]; step++)
          places[axis].push(step * pitch);
      }
    }
  }
  const cuts = places.map((all, axis) => {
    const kept: number[] = [];
    for (const place of Float64Array.from(all).sort())
      if (place >= region[axis] && place <= region[axis + 3] && !(place - kept[kept.length - 1] < SAME_CUT))
        kept.push(place);
    return kept;
  });
  return { cuts, oblique };
}

export class Lattice {
  readonly cuts: number[][];
  readonly counts: number[];
  readonly strides: number[];
  readonly size: number;
  /** 1 for a cell that an oblique face may pass through. */
  readonly isOblique: Uint8Array;
  private readonly middles: number[][];
  private readonly toFrame: Matrix;

  /** `region` is in `frame`, whose x goes through the thickness. */
  constructor(
    readonly frame: Matrix,
    region: Box,
    bodies: readonly Body[],
  ) {
    const { cuts, oblique } = facesIn(bodies, frame, region);
    this.toFrame = invert(frame);
    this.cuts = cuts;
    this.middles = cuts.map((own) => own.slice(1).map((to, i) => (own[i] + to) / 2));
    this.counts = this.middles.map(({ length }) => length);
    this.strides = [1, this.counts[0], this.counts[0] * this.counts[1]];
    this.size = this.strides[2] * this.counts[2];
    this.isOblique = new Uint8Array(this.size);
    for (const box of oblique) this.forColumnsIn(box, (start) => this.mark(this.isOblique, start, box[0], box[3]));
  }

  placeOf(cell: number, axis: Axis): number {
    return Math.floor(cell / this.strides[axis]) % this.counts[axis];
  }

  /** In the frame. */
  boxOf(cell: number): Box {
    const [x, y, z] = AXES.map((axis) => this.placeOf(cell, axis));
    const { cuts } = this;
    return [cuts[0][x], cuts[1][y], cuts[2][z], cuts[0][x + 1], cuts[1][y + 1], cuts[2][z + 1]];
  }

  /** 1 for each cell whose middle is in one of the bodies, or in a hollow core of one. */
  fill(bodies: readonly Body[]): Uint8Array {
    const filled = new Uint8Array(this.size);
    const across = column(this.frame, 0);
    for (const solid of bodies.flatMap(({ solids }) => solids)) {
      const box = transformBox(compose(this.toFrame, solid.matrix), solid.solid.box);
      const from = box[0] - 0.01;
      this.forColumnsIn(box, (start, y, z) => {
        const origin = transformPoint(this.frame, [from, y, z]);
        const depths = solid
          .hits(origin, across)
          .map(({ distance }) => distance)
          .sort((p, q) => p - q);
        for (let i = 1; i < depths.length; i++) {
          const isCore = depths[i] - depths[i - 1] <= WIDEST_CORE;
          if (isCore || solid.contains(along(origin, across, (depths[i - 1] + depths[i]) / 2)))
            this.mark(filled, start, from + depths[i - 1], from + depths[i]);
        }
      });
    }
    return filled;
  }

  /** Visits each longest row of cells along the axis that all have `value`. `to` is the place after its last. */
  forRuns(
    cells: Uint8Array,
    value: number,
    axis: Axis,
    visit: (start: number, from: number, to: number) => void,
  ): void {
    const [stride, count] = [this.strides[axis], this.counts[axis]];
    for (let slab = 0; slab < this.size; slab += stride * count) {
      for (let start = slab; start < slab + stride; start++) {
        for (let from = 0; from < count; from++) {
          if (cells[start + from * stride] !== value) continue;
          let to = from + 1;
          while (to < count && cells[start + to * stride] === value) to++;
          visit(start, from, to);
          from = to;
        }
      }
    }
  }

  setRun(cells: Uint8Array | Float32Array, value: number, axis: Axis, start: number, from: number, to: number): void {
    for (let place = from; place < to; place++) cells[start + place * this.strides[axis]] = value;
  }

  /** Fills the gaps of up to `width` metres. The second round fills where two of them cross. */
  close(filled: Uint8Array, width: number): Uint8Array {
    for (const axis of [...AXES, ...AXES.slice(0, 2)]) {
      const cuts = this.cuts[axis];
      this.forRuns(filled, 0, axis, (start, from, to) => {
        if (from > 0 && to < this.counts[axis] && cuts[to] - cuts[from] <= width)
          this.setRun(filled, 1, axis, start, from, to);
      });
    }
    return filled;
  }

  private forColumnsIn(box: Box, visit: (start: number, y: number, z: number) => void): void {
    const [ys, zs] = [this.middles[1], this.middles[2]];
    if (box[3] < this.cuts[0][0] || box[0] > this.cuts[0][this.counts[0]]) return;
    for (let k = countBelow(zs, box[2]); k < zs.length && zs[k] <= box[5]; k++)
      for (let j = countBelow(ys, box[1]); j < ys.length && ys[j] <= box[4]; j++)
        visit(j * this.strides[1] + k * this.strides[2], ys[j], zs[k]);
  }

  private mark(cells: Uint8Array, start: number, from: number, to: number): void {
    cells.fill(1, start + countBelow(this.middles[0], from), start + countBelow(this.middles[0], to));
  }
}
