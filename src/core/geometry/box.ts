import type { Matrix } from './matrix';
import { length, type Vec3 } from './vector';

/** Axis-aligned: the least x, y, z, then the greatest. */
export type Box = [number, number, number, number, number, number];

export const emptyBox = (): Box => [Infinity, Infinity, Infinity, -Infinity, -Infinity, -Infinity];

export const isEmptyBox = (box: Box): boolean => !(box[0] <= box[3] && box[1] <= box[4] && box[2] <= box[5]);

export function boxAt(boxes: ArrayLike<number>, index: number): Box {
  const at = 6 * index;
  return [boxes[at], boxes[at + 1], boxes[at + 2], boxes[at + 3], boxes[at + 4], boxes[at + 5]];
}

function includePoint(box: Box, x: number, y: number, z: number): void {
  if (x < box[0]) box[0] = x;
  if (y < box[1]) box[1] = y;
  if (z < box[2]) box[2] = z;
  if (x > box[3]) box[3] = x;
  if (y > box[4]) box[4] = y;
  if (z > box[5]) box[5] = z;
}

/** Around the points of a flat x, y, z array. */
export function boxOfPoints(points: ArrayLike<number>): Box {
  const box = emptyBox();
  for (let i = 0; i < points.length; i += 3) includePoint(box, points[i], points[i + 1], points[i + 2]);
  return box;
}

export function boxOfPlacedPoints(points: ArrayLike<number>, m: Matrix): Box {
  const box = emptyBox();
  for (let axis = 0; axis < 3; axis++) {
    const a = m[axis];
    const b = m[3 + axis];
    const c = m[6 + axis];
    let low = Infinity;
    let high = -Infinity;
    for (let i = 0; i < points.length; i += 3) {
      const value = a * points[i] + b * points[i + 1] + c * points[i + 2];
      if (value < low) low = value;
      if (value > high) high = value;
    }
    box[axis] = low + m[9 + axis];
    box[axis + 3] = high + m[9 + axis];
  }
  return box;
}

export function unionOfBoxes(boxes: Iterable<Box>): Box {
  const union = emptyBox();
  for (const box of boxes) {
    if (isEmptyBox(box)) continue;
    includePoint(union, box[0], box[1], box[2]);
    includePoint(union, box[3], box[4], box[5]);
  }
  return union;
}

/** Around those of the boxes in a flat array that pass the test, each of them mapped. It makes no object for each. */
export function unionOfMappedBoxes(boxes: Float64Array, m: Matrix, passes?: (index: number) => boolean): Box {
  const union = emptyBox();
  for (let at = 0; at < boxes.length; at += 6) {
    if (!(boxes[at] <= boxes[at + 3]) || passes?.(at / 6) === false) continue;
    for (let to = 0; to < 3; to++) {
      let low = m[9 + to];
      let high = low;
      for (let from = 0; from < 3; from++) {
        const factor = m[3 * from + to];
        low += factor * boxes[at + (factor < 0 ? from + 3 : from)];
        high += factor * boxes[at + (factor < 0 ? from : from + 3)];
      }
      if (low < union[to]) union[to] = low;
      if (high > union[to + 3]) union[to + 3] = high;
    }
  }
  return union;
}

export const intersectBoxes = (a: Box, b: Box): Box => [
  Math.max(a[0], b[0]),
  Math.max(a[1], b[1]),
  Math.max(a[2], b[2]),
  Math.min(a[3], b[3]),
  Math.min(a[4], b[4]),
  Math.min(a[5], b[5]),
];

/** A negative margin shrinks the box, and may turn it inside out. */
export const growBox = (box: Box, margin: number): Box => [
  box[0] - margin,
  box[1] - margin,
  box[2] - margin,
  box[3] + margin,
  box[4] + margin,
  box[5] + margin,
];

export const moveBox = (box: Box, by: Vec3): Box => [
  box[0] + by[0],
  box[1] + by[1],
  box[2] + by[2],
  box[3] + by[0],
  box[4] + by[1],
  box[5] + by[2],
];

export const boxesMeet = (a: Box, b: Box): boolean =>
  a[0] <= b[3] && b[0] <= a[3] && a[1] <= b[4] && b[1] <= a[4] && a[2] <= b[5] && b[2] <= a[5];

/** `boxesMeet`, with box number `index` of a flat array. */
export function meetsBoxAt(a: Box, boxes: Float64Array, index: number): boolean {
  for (let axis = 0, at = 6 * index; axis < 3; axis++, at++)
    if (!(a[axis] <= boxes[at + 3] && boxes[at] <= a[axis + 3])) return false;
  return true;
}

/** Whether the point is in the box, or within `margin` of it along each axis. */
export const boxHolds = (box: Box, p: Vec3, margin = 0): boolean =>
  box[0] <= p[0] + margin &&
  p[0] - margin <= box[3] &&
  box[1] <= p[1] + margin &&
  p[1] - margin <= box[4] &&
  box[2] <= p[2] + margin &&
  p[2] - margin <= box[5];

export const boxContains = (outer: Box, inner: Box): boolean =>
  outer[0] <= inner[0] &&
  outer[1] <= inner[1] &&
  outer[2] <= inner[2] &&
  outer[3] >= inner[3] &&
  outer[4] >= inner[4] &&
  outer[5] >= inner[5];

export const boxCentre = (box: Box): Vec3 => [(box[0] + box[3]) / 2, (box[1] + box[4]) / 2, (box[2] + box[5]) / 2];

/** The middle of its underside. */
export const footOfBox = (box: Box): Vec3 => [(box[0] + box[3]) / 2, (box[1] + box[4]) / 2, box[2]];

export const boxSize = (box: Box): Vec3 => [box[3] - box[0], box[4] - box[1], box[5] - box[2]];

export const boxDiagonal = (box: Box): number => length(boxSize(box));

export const boxAround = (p: Vec3, radius: number): Box => growBox([p[0], p[1], p[2], p[0], p[1], p[2]], radius);

/** Corner `i` takes the greater x, y and z by bits 0, 1 and 2 of `i`. */
export function boxCorners(box: Box): number[] {
  const corners: number[] = [];
  for (let i = 0; i < 8; i++) corners.push(box[i & 1 ? 3 : 0], box[i & 2 ? 4 : 1], box[i & 4 ? 5 : 2]);
  return corners;
}

export function gapBetweenBoxes(a: Box, b: Box): number {
  const x = Math.max(0, a[0] - b[3], b[0] - a[3]);
  const y = Math.max(0, a[1] - b[4], b[1] - a[4]);
  const z = Math.max(0, a[2] - b[5], b[2] - a[5]);
  return Math.sqrt(x * x + y * y + z * z);
}

/** The axis-aligned box around a mapped box. */
export function transformBox(m: Matrix, box: Box): Box {
  if (isEmptyBox(box)) return box;
  const mapped: Box = [m[9], m[10], m[11], m[9], m[10], m[11]];
  for (let from = 0; from < 3; from++) {
    for (let to = 0; to < 3; to++) {
      const low = m[3 * from + to] * box[from];
      const high = m[3 * from + to] * box[from + 3];
      mapped[to] += Math.min(low, high);
      mapped[to + 3] += Math.max(low, high);
    }
  }
  return mapped;
}

/** How far along the ray it enters box number `index`: 0 from inside, Infinity if it misses. */
export function rayEntersBox(boxes: ArrayLike<number>, index: number, origin: Vec3, direction: Vec3): number {
  const PADDING = 1e-7;
  let enter = 0;
  let leave = Infinity;
  for (let axis = 0; axis < 3; axis++) {
    const low = boxes[6 * index + axis] - PADDING - origin[axis];
    const high = boxes[6 * index + axis + 3] + PADDING - origin[axis];
    const step = direction[axis];
    if (step === 0) {
      if (low > 0 || high < 0) return Infinity;
    } else {
      enter = Math.max(enter, (step > 0 ? low : high) / step);
      leave = Math.min(leave, (step > 0 ? high : low) / step);
    }
  }
  return enter <= leave ? enter : Infinity;
}

/** To box number `index`; 0 from inside. */
export function squaredDistanceToBox(boxes: Float64Array, index: number, p: Vec3): number {
  let squared = 0;
  for (let axis = 0; axis < 3; axis++) {
    const below = boxes[6 * index + axis] - p[axis];
    const above = p[axis] - boxes[6 * index + axis + 3];
    if (below > 0) squared += below * below;
    else if (above > 0) squared += above * above;
  }
  return squared;
}
