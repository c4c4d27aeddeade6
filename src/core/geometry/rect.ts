import type { Vec2 } from './planar';

/** Left, top, right, bottom, in pixels. It holds its left and top edges, and not the other two. */
export type Rect = readonly [left: number, top: number, right: number, bottom: number];

export const areaOf = ([left, top, right, bottom]: Rect): number =>
  Math.max(0, right - left) * Math.max(0, bottom - top);

export const rectsOverlap = (a: Rect, b: Rect): boolean => a[0] < b[2] && b[0] < a[2] && a[1] < b[3] && b[1] < a[3];

export const unionOfRects = (a: Rect, b: Rect): Rect => [
  Math.min(a[0], b[0]),
  Math.min(a[1], b[1]),
  Math.max(a[2], b[2]),
  Math.max(a[3], b[3]),
];

export const intersectRects = (a: Rect, b: Rect): Rect => [
  Math.max(a[0], b[0]),
  Math.max(a[1], b[1]),
  Math.min(a[2], b[2]),
  Math.min(a[3], b[3]),
];

export const growRect = ([left, top, right, bottom]: Rect, by: number): Rect => [
  left - by,
  top - by,
  right + by,
  bottom + by,
];

export const rectAround = ([x, y]: Vec2, width: number, height = width): Rect => [
  x - width / 2,
  y - height / 2,
  x + width / 2,
  y + height / 2,
];

/** What is left of `a` outside `b`, as up to four rectangles. */
export function subtractRect(a: Rect, b: Rect): Rect[] {
  const [left, top, right, bottom] = intersectRects(a, b);
  const pieces: Rect[] = [
    [a[0], a[1], a[2], top],
    [a[0], bottom, a[2], a[3]],
    [a[0], top, left, bottom],
    [right, top, a[2], bottom],
  ];
  return rectsOverlap(a, b) ? pieces.filter((piece) => areaOf(piece) > 0) : [a];
}

/** The part of a line that is inside, if any. */
export function clipSegment([from, to]: readonly [Vec2, Vec2], rect: Rect): [Vec2, Vec2] | undefined {
  let [start, end] = [0, 1];
  for (const axis of [0, 1]) {
    const [low, high] = [rect[axis], rect[axis + 2]].map((edge) => (edge - from[axis]) / (to[axis] - from[axis]));
    [start, end] = [Math.max(start, Math.min(low, high)), Math.min(end, Math.max(low, high))];
  }
  const at = (share: number): Vec2 => [from[0] + share * (to[0] - from[0]), from[1] + share * (to[1] - from[1])];
  return start < end ? [at(start), at(end)] : undefined;
}
