import { squaredDistanceToBox, type Box } from './box';
import type { Vec3 } from './vector';

const LEAF_SIZE = 4;
/** Metres around each box, so that a ray along a face is not lost to rounding. */
const RAY_PADDING = 1e-7;

/** The nodes still to visit. Shared, since no walk is ever inside another. */
const pending: number[] = [];

/** A bounding volume hierarchy over numbered boxes: the elements of a federation, or the triangles of a mesh. */
export class BoxTree {
  /** Six numbers an item. */
  readonly boxes: Float64Array;
  /** Six numbers a node. Node 0 is the root, and a branch's first child is the node after it. */
  readonly bounds: Float64Array;
  /** Two numbers a node. A leaf has where its items start and end in `order`; a branch has -1 and its second child. */
  readonly links: Int32Array;
  /** The items, with neighbours in space next to each other. */
  readonly order: Int32Array;
  private nodeCount = 0;

  constructor(boxes: ArrayLike<number>) {
    const count = boxes.length / 6;
    const mostNodes = Math.max(1, 2 * count);
    // One allocation, since most trees are small and many are made.
    const memory = new ArrayBuffer(48 * (count + mostNodes) + 8 * mostNodes + 4 * count);
    this.boxes = new Float64Array(memory, 0, 6 * count);
    this.bounds = new Float64Array(memory, 48 * count, 6 * mostNodes);
    this.links = new Int32Array(memory, 48 * (count + mostNodes), 2 * mostNodes);
    this.order = new Int32Array(memory, 48 * (count + mostNodes) + 8 * mostNodes, count);
    this.boxes.set(boxes);
    for (let item = 0; item < count; item++) this.order[item] = item;
    this.build(0, count);
  }

  static of(boxes: readonly Box[]): BoxTree {
    const numbers = new Float64Array(6 * boxes.length);
    boxes.forEach((box, item) => box.forEach((side, i) => (numbers[6 * item + i] = side)));
    return new BoxTree(numbers);
  }

  /** The items whose boxes meet `box`. */
  search(box: Box): number[] {
    const { bounds, boxes, links, order } = this;
    const found: number[] = [];
    pending[0] = 0;
    for (let top = 1; top > 0;) {
      const node = pending[--top];
      if (!meets(bounds, node, box)) continue;
      if (links[2 * node] < 0) {
        pending[top++] = links[2 * node + 1];
        pending[top++] = node + 1;
        continue;
      }
      for (let at = links[2 * node]; at < links[2 * node + 1]; at++)
        if (meets(boxes, order[at], box)) found.push(order[at]);
    }
    return found;
  }

  /** The items of every leaf that the ray enters within `reach`. */
  alongRay(origin: Vec3, direction: Vec3, reach: number): number[] {
    const { bounds, links, order } = this;
    const found: number[] = [];
    const x = 1 / direction[0];
    const y = 1 / direction[1];
    const z = 1 / direction[2];
    // For each axis: which side of a box the ray meets first, and the padding that moves that side toward it.
    const nearX = x < 0 ? 3 : 0;
    const nearY = y < 0 ? 4 : 1;
    const nearZ = z < 0 ? 5 : 2;
    const padX = x < 0 ? RAY_PADDING : -RAY_PADDING;
    const padY = y < 0 ? RAY_PADDING : -RAY_PADDING;
    const padZ = z < 0 ? RAY_PADDING : -RAY_PADDING;
    pending[0] = 0;
    for (let top = 1; top > 0;) {
      const node = pending[--top];
      const at = 6 * node;
      const enter = latest(
        (bounds[at + nearX] + padX - origin[0]) * x,
        (bounds[at + nearY] + padY - origin[1]) * y,
        (bounds[at + nearZ] + padZ - origin[2]) * z,
      );
      const leave = -latest(
        (origin[0] - bounds[at + 3 - nearX] + padX) * x,
        (origin[1] - bounds[at + 5 - nearY] + padY) * y,
        (origin[2] - bounds[at + 7 - nearZ] + padZ) * z,
      );
      if (enter > leave || leave < 0 || enter >= reach) continue;
      if (links[2 * node] < 0) {
        pending[top++] = links[2 * node + 1];
        pending[top++] = node + 1;
        continue;
      }
      for (let place = links[2 * node]; place < links[2 * node + 1]; place++) found.push(order[place]);
    }
    return found;
  }

  /**
   * The nearest item within `reach`, or -1. Items are as near as their boxes, unless `squaredDistanceTo` says
   * how near they really are.
   */
  nearest(p: Vec3, reach = Infinity, squaredDistanceTo?: (item: number, p: Vec3) => number): number {
    const { bounds, boxes, links, order } = this;
    let best = -1;
    let least = reach * reach;
    pending[0] = 0;
    for (let top = 1; top > 0;) {
      const node = pending[--top];
      if (!(squaredDistanceToBox(bounds, node, p) < least)) continue;
      if (links[2 * node] < 0) {
        const second = links[2 * node + 1];
        const isFirstNearer = squaredDistanceToBox(bounds, node + 1, p) <= squaredDistanceToBox(bounds, second, p);
        pending[top++] = isFirstNearer ? second : node + 1;
        pending[top++] = isFirstNearer ? node + 1 : second;
        continue;
      }
      for (let at = links[2 * node]; at < links[2 * node + 1]; at++) {
        let squared = squaredDistanceToBox(boxes, order[at], p);
        if (squared < least && squaredDistanceTo) squared = squaredDistanceTo(order[at], p);
        if (squared >= least) continue;
        best = order[at];
        least = squared;
      }
    }
    return best;
  }

  private build(start: number, end: number): void {
    const { boxes, bounds, links, order } = this;
    const node = this.nodeCount++;
    let axis = 0;
    let widest = -1;
    let pivot = 0;
    for (let along = 0; along < 3; along++) {
      // The items' centres are kept doubled.
      let low = Infinity;
      let high = -Infinity;
      let lowCentre = Infinity;
      let highCentre = -Infinity;
      for (let at = start; at < end; at++) {
        const from = boxes[6 * order[at] + along];
        const to = boxes[6 * order[at] + along + 3];
        if (from < low) low = from;
        if (to > high) high = to;
        if (from + to < lowCentre) lowCentre = from + to;
        if (from + to > highCentre) highCentre = from + to;
      }
      bounds[6 * node + along] = low;
      bounds[6 * node + along + 3] = high;
      if (highCentre - lowCentre <= widest) continue;
      axis = along;
      widest = highCentre - lowCentre;
      pivot = (lowCentre + highCentre) / 2;
    }
    links[2 * node] = start;
    links[2 * node + 1] = end;
    if (end - start <= LEAF_SIZE) return;

    let middle = start;
    for (let at = start; at < end; at++) {
      const item = order[at];
      if (boxes[6 * item + axis] + boxes[6 * item + axis + 3] >= pivot) continue;
      order[at] = order[middle];
      order[middle++] = item;
    }
    if (middle === start || middle === end) middle = (start + end) >> 1;
    this.build(start, middle);
    links[2 * node] = -1;
    links[2 * node + 1] = this.nodeCount;
    this.build(middle, end);
  }
}

/** Cheaper than Math.max, which must care for NaN and the sign of zero. */
const latest = (a: number, b: number, c: number): number => (a > b ? (a > c ? a : c) : b > c ? b : c);

function meets(boxes: Float64Array, index: number, box: Box): boolean {
  const at = 6 * index;
  return (
    boxes[at] <= box[3] &&
    boxes[at + 3] >= box[0] &&
    boxes[at + 1] <= box[4] &&
    boxes[at + 4] >= box[1] &&
    boxes[at + 2] <= box[5] &&
    boxes[at + 5] >= box[2]
  );
}
