import { emptyBox, rayEntersBox, squaredDistanceToBox, type Box } from './box';
import type { Vec3 } from './vector';

const LEAF_SIZE = 6;

/** A bounding volume hierarchy over numbered boxes: the elements of a federation, or the triangles of a mesh. */
export class BoxTree {
  /** Six numbers a node. Node 0 is the root, and a branch's first child is the node after it. */
  readonly bounds: number[] = [];
  /** For each node: the second child of a branch, or 0 for a leaf. */
  readonly second: number[] = [];
  /** For each node: where its items start and end in `order`. */
  readonly start: number[] = [];
  readonly end: number[] = [];
  /** The items, with neighbours in space next to each other. */
  readonly order: number[] = [];

  /** `boxes` has six numbers an item. */
  constructor(readonly boxes: number[]) {
    for (let item = 0; item < boxes.length / 6; item++) this.order.push(item);
    this.build(0, this.order.length);
  }

  /** The items whose boxes meet `box`. */
  search(box: Box, found: number[] = [], node = 0): number[] {
    if (!meets(this.bounds, node, box)) return found;
    if (this.second[node]) return this.search(box, this.search(box, found, node + 1), this.second[node]);
    for (let at = this.start[node]; at < this.end[node]; at++) {
      if (meets(this.boxes, this.order[at], box)) found.push(this.order[at]);
    }
    return found;
  }

  /** The items of every leaf that the ray enters within `reach`. */
  alongRay(origin: Vec3, direction: Vec3, reach: number, found: number[] = [], node = 0): number[] {
    if (!(rayEntersBox(this.bounds, node, origin, direction) < reach)) return found;
    if (this.second[node]) {
      this.alongRay(origin, direction, reach, found, node + 1);
      return this.alongRay(origin, direction, reach, found, this.second[node]);
    }
    for (let at = this.start[node]; at < this.end[node]; at++) found.push(this.order[at]);
    return found;
  }

  /** The item whose box is nearest, or -1 if there are none. */
  nearest(p: Vec3): number {
    let [best, least] = [-1, Infinity];
    const pending = [0];
    for (let node = pending.pop(); node !== undefined; node = pending.pop()) {
      if (!(squaredDistanceToBox(this.bounds, node, p) < least)) continue;
      const second = this.second[node];
      if (second) {
        const isFirstNearer =
          squaredDistanceToBox(this.bounds, node + 1, p) <= squaredDistanceToBox(this.bounds, second, p);
        pending.push(isFirstNearer ? second : node + 1, isFirstNearer ? node + 1 : second);
        continue;
      }
      for (let at = this.start[node]; at < this.end[node]; at++) {
        const squared = squaredDistanceToBox(this.boxes, this.order[at], p);
        if (squared < least) [best, least] = [this.order[at], squared];
      }
    }
    return best;
  }

  private build(start: number, end: number): void {
    const { boxes, order } = this;
    const node = this.second.length;
    const box = emptyBox();
    // Around the items' centres, doubled.
    const spread = emptyBox();
    for (let at = start; at < end; at++) {
      for (let axis = 0, item = 6 * order[at]; axis < 3; axis++) {
        const low = boxes[item + axis];
        const high = boxes[item + axis + 3];
        if (low < box[axis]) box[axis] = low;
        if (high > box[axis + 3]) box[axis + 3] = high;
        if (low + high < spread[axis]) spread[axis] = low + high;
        if (low + high > spread[axis + 3]) spread[axis + 3] = low + high;
      }
    }
    this.bounds.push(box[0], box[1], box[2], box[3], box[4], box[5]);
    this.second.push(0);
    this.start.push(start);
    this.end.push(end);
    if (end - start <= LEAF_SIZE) return;

    let axis = spread[3] - spread[0] > spread[4] - spread[1] ? 0 : 1;
    if (spread[5] - spread[2] > spread[axis + 3] - spread[axis]) axis = 2;
    const pivot = (spread[axis] + spread[axis + 3]) / 2;
    let middle = start;
    for (let at = start; at < end; at++) {
      const item = order[at];
      if (boxes[6 * item + axis] + boxes[6 * item + axis + 3] >= pivot) continue;
      order[at] = order[middle];
      order[middle++] = item;
    }
    if (middle === start || middle === end) middle = (start + end) >> 1;
    this.build(start, middle);
    this.second[node] = this.second.length;
    this.build(middle, end);
  }
}

function meets(boxes: number[], index: number, box: Box): boolean {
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
