/** Where one side fills space that the other does not, round one design element. */
import { groupBy, maxBy } from '../../base/collections';
import { boxCentre, boxesMeet, boxSize, growBox, unionOfBoxes, type Box } from '../../geometry/box';
import { SLACK } from '../../geometry/contact/limits';
import { column, transformPoint, type Matrix } from '../../geometry/matrix';
import type { Body } from '../../geometry/solid/body';
import { add, dot, negate, scale, type Vec3 } from '../../geometry/vector';
import { AXES, Lattice, type Axis } from './lattice';
import { firstHit, JOINT, layerAt, type Layer } from './oblique';
import { bulkOfBox, zoneOf } from './pieces';

/** Metres. A patch with no longer side is the pocket of a fixing, or the fixing. */
const POCKET = 0.1;

/** Metres by which two sizes may differ and be one. */
export const SAME_SIZE = 0.003;
/** Metres. */
const THIN_LAYER = 0.02;
/** A strip is at most this share of its length wide. */
const STRIP = 0.15;

/** The cosine above which a direction is along an axis. */
const SQUARE = 0.9999;

type Sense = 'over' | 'short';

/** One side of the comparison. */
export interface Filling {
  /** What may be found to stick out. */
  own: Body[];
  /** All of the side's bodies near, which may cover the other's. */
  all: Body[];
}

export interface Patch {
  sense: Sense;
  /** In the frame. */
  box: Box;
  /** Each a map from the unit cube to the world. */
  zones: Matrix[];
  /** Given if it lies against a face that both sides share, and so says how far that face is out. */
  face?: { axis: Axis; /** -1 or 1 as the face looks; 0 between two faces. */ outward: number; size: number };
}

/** What lies against the ends of a row of cells. */
const ENDS = { none: 0, low: 1, high: 2, both: 3 };

interface Rows {
  lengths: Float32Array;
  ends: Uint8Array;
}

function measureRows(lattice: Lattice, differs: Uint8Array, shared: Uint8Array, axis: Axis): Rows {
  const rows = { lengths: new Float32Array(lattice.size), ends: new Uint8Array(lattice.size) };
  const [cuts, stride] = [lattice.cuts[axis], lattice.strides[axis]];
  lattice.forRuns(differs, 1, axis, (start, from, to) => {
    const low = from > 0 && shared[start + (from - 1) * stride] ? ENDS.low : 0;
    const high = to < lattice.counts[axis] && shared[start + to * stride] ? ENDS.high : 0;
    lattice.setRun(rows.lengths, cuts[to] - cuts[from], axis, start, from, to);
    lattice.setRun(rows.ends, low + high, axis, start, from, to);
  });
  return rows;
}

/** The axis along which a cell tells of a face that is out. A hole or a doorway has none. */
function axisOfFace(rows: Rows[], cell: number): Axis | undefined {
  const leaning = AXES.filter((axis) => rows[axis].ends[cell] !== ENDS.none);
  const shortest = maxBy(leaning, (axis) => -rows[axis].lengths[cell]);
  if (shortest === undefined || rows[shortest].ends[cell] !== ENDS.both) return shortest;
  const isStrip = leaning.every(
    (axis) => axis === shortest || rows[shortest].lengths[cell] <= STRIP * rows[axis].lengths[cell],
  );
  return isStrip ? shortest : undefined;
}

/** Whole rows along x, joined along y and then z wherever they are alike. */
function boxesOf(lattice: Lattice, cells: number[]): Box[] {
  let boxes = cells.sort((p, q) => p - q).map((cell) => lattice.boxOf(cell));
  for (const axis of AXES) {
    const rows = groupBy(boxes, (box) => box.filter((_, i) => i % 3 !== axis).join());
    boxes = [...rows.values()].flatMap((row) => {
      const joined: Box[] = [];
      for (const box of row.sort((p, q) => p[axis] - q[axis])) {
        const last = joined.at(-1);
        if (last?.[axis + 3] === box[axis]) last[axis + 3] = box[axis + 3];
        else joined.push(box);
      }
      return joined;
    });
  }
  return boxes;
}

/**
 * One void may fall into several patches: the corner between two faces that are out lies against neither, and a chamfer
 * or a slight overlap makes a thin layer that leans on other faces than the rest. The larger patch takes those in.
 */
function withoutScraps(patches: Patch[]): Patch[] {
  const kept: Patch[] = [];
  for (const patch of patches.sort((p, q) => bulkOfBox(q.box) - bulkOfBox(p.box))) {
    const { box, face } = patch;
    const host = kept.find((other) => {
      const around = growBox(other.box, 2 * SAME_SIZE);
      const beyond = AXES.filter((axis) => box[axis] < around[axis] || box[axis + 3] > around[axis + 3]);
      if (beyond.length > 1 || !boxesMeet(around, box)) return false;
      if (!face)
        return (
          beyond.length === 0 ||
          boxSize(box)[beyond[0]] <=
            Math.max(
              JOINT,
              ...patches.map((one) =>
                one.face?.axis === beyond[0] && boxesMeet(growBox(one.box, SAME_SIZE), box)
                  ? one.face.size + SAME_SIZE
                  : 0,
              ),
            )
        );
      return beyond.every((axis) => axis !== face.axis && boxSize(box)[axis] <= THIN_LAYER);
    });
    if (host) Object.assign(host, { box: unionOfBoxes([host.box, box]), zones: [...host.zones, ...patch.zones] });
    else kept.push(patch);
  }
  return kept;
}

/** Cells of an oblique patch at which its size is measured by rays. */
const SOUNDED = 16;

function patchesOf(
  lattice: Lattice,
  sense: Sense,
  differs: Uint8Array,
  shared: Uint8Array,
  [own, others]: Body[][],
  tolerance: number,
): Patch[] {
  const middleOf = (cell: number) => transformPoint(lattice.frame, boxCentre(lattice.boxOf(cell)));
  for (const axis of AXES)
    lattice.forRuns(differs, 1, axis, (start, from, to) => {
      if (lattice.cuts[axis][to] - lattice.cuts[axis][from] <= tolerance + SLACK)
        lattice.setRun(differs, 0, axis, start, from, to);
    });
  const slanted = new Map<number, Layer>();
  differs.forEach((value, cell) => {
    const layer = value && lattice.isOblique[cell] ? layerAt(middleOf(cell), own, others) : undefined;
    if (!layer) return;
    const isSquare = AXES.some((axis) => Math.abs(dot(column(lattice.frame, axis), layer.away)) > SQUARE);
    if (layer.thickness <= (layer.isEnclosed ? JOINT : tolerance) + SLACK) differs[cell] = 0;
    else if (!isSquare && !layer.isEnclosed && layer.thickness < Infinity) slanted.set(cell, layer);
  });
  if (!differs.includes(1)) return [];
  const rows = AXES.map((axis) => measureRows(lattice, differs, shared, axis));

  const labelOf = (cell: number) => (slanted.has(cell) ? 'slanted' : axisOfFace(rows, cell));

  function gather(first: number, axis: ReturnType<typeof labelOf>): number[] {
    const cells = [first];
    const isAlike = (cell: number, next: number) =>
      typeof axis !== 'number' ||
      (rows[axis].ends[next] === rows[axis].ends[cell] &&
        (lattice.isOblique[cell] + lattice.isOblique[next] > 0 ||
          Math.abs(rows[axis].lengths[next] - rows[axis].lengths[cell]) <= tolerance));
    differs[first] = 0;
    for (const cell of cells)
      for (const along of AXES)
        for (const step of [-1, 1]) {
          const [place, next] = [lattice.placeOf(cell, along) + step, cell + step * lattice.strides[along]];
          if (place < 0 || place >= lattice.counts[along] || !differs[next]) continue;
          if (labelOf(next) !== axis || !isAlike(cell, next)) continue;
          differs[next] = 0;
          cells.push(next);
        }
    return cells;
  }

  function slantOf(cells: number[]): Patch['face'] {
    const layers = cells.map((cell) => slanted.get(cell) as Layer).sort((p, q) => p.thickness - q.thickness);
    const away = layers.reduce<Vec3>((sum, layer) => add(sum, layer.away), [0, 0, 0]);
    const axis = maxBy(AXES, (one) => Math.abs(dot(column(lattice.frame, one), away))) as Axis;
    return {
      axis,
      outward: Math.sign(dot(column(lattice.frame, axis), away)),
      size: layers[layers.length >> 1].thickness,
    };
  }

  function faceOf(cells: number[], axis: Axis): Patch['face'] {
    const { lengths, ends } = rows[axis];
    const outward = ends[cells[0]] === ENDS.both ? 0 : ends[cells[0]] === ENDS.low ? 1 : -1;
    const longest = cells.toSorted((p, q) => lengths[q] - lengths[p]).slice(0, SOUNDED);
    const out = scale(column(lattice.frame, axis), outward || 1);
    const sounded = longest.flatMap((cell) => {
      if (!cells.some((one) => lattice.isOblique[one])) return [];
      const [point, reach] = [middleOf(cell), lengths[cell] + 0.2];
      const size = firstHit(outward ? own : others, point, out, reach) + firstHit(others, point, negate(out), reach);
      return size < reach ? size : [];
    });
    return { axis, outward, size: sounded.length ? Math.max(...sounded) : lengths[longest[0]] };
  }

  const patches: Patch[] = [];
  for (let first = differs.indexOf(1); first >= 0; first = differs.indexOf(1, first)) {
    const axis = labelOf(first);
    const cells = gather(first, axis);
    const boxes = boxesOf(lattice, cells);
    const zones = boxes.map((box) => zoneOf(lattice.frame, box));
    patches.push({
      sense,
      box: unionOfBoxes(boxes),
      zones,
      face: axis === 'slanted' ? slantOf(cells) : axis === undefined ? undefined : faceOf(cells, axis),
    });
  }
  return withoutScraps(patches.filter(({ face }) => !face || face.size > tolerance + SLACK)).filter(
    ({ box }) => Math.max(...boxSize(box)) > POCKET + SLACK,
  );
}

/** `region` is in `frame`, and holds the `own` bodies of both sides. `tolerance` is in metres. */
export function findPatches(
  frame: Matrix,
  region: Box,
  design: Filling,
  supplied: Filling,
  tolerance: number,
): Patch[] {
  const lattice = new Lattice(frame, region, [...design.all, ...supplied.all]);
  const [designed, delivered] = [design, supplied].map(({ all }) => lattice.close(lattice.fill(all), JOINT + SLACK));
  const shared = designed.map((value, cell) => value & delivered[cell]);
  const short = lattice.close(lattice.fill(design.own), JOINT + SLACK).map((value, cell) => value & ~delivered[cell]);
  const over = lattice.close(lattice.fill(supplied.own), JOINT + SLACK).map((value, cell) => value & ~designed[cell]);
  return [
    ...patchesOf(lattice, 'short', short, shared, [design.own, supplied.all], tolerance),
    ...patchesOf(lattice, 'over', over, shared, [supplied.own, design.all], tolerance),
  ];
}
