import { sumOf } from '../../base/collections';
import type { Vec2 } from '../../geometry/planar';
import type { Rect } from '../../geometry/rect';

export const ARRANGEMENTS = {
  left: 'Align left',
  right: 'Align right',
  top: 'Align top',
  bottom: 'Align bottom',
  across: 'Distribute across',
  down: 'Distribute down',
};

/** Pixels that distributing leaves between labels at least. */
const LEAST_GAP = 4;

/** How far each box must move. Distributing makes the gaps equal, and spreads the boxes if they would overlap. */
export function arrangeBoxes(boxes: Rect[], how: keyof typeof ARRANGEMENTS): Vec2[] {
  const axis = how === 'left' || how === 'right' || how === 'across' ? 0 : 1;
  const along = (pixels: number): Vec2 => (axis ? [0, pixels] : [pixels, 0]);
  const [start, end] = [Math.min(...boxes.map((box) => box[axis])), Math.max(...boxes.map((box) => box[axis + 2]))];
  if (how === 'left' || how === 'top') return boxes.map((box) => along(start - box[axis]));
  if (how === 'right' || how === 'bottom') return boxes.map((box) => along(end - box[axis + 2]));

  const sizeOf = (box: Rect) => box[axis + 2] - box[axis];
  const gap = Math.max(LEAST_GAP, (end - start - sumOf(boxes, sizeOf)) / (boxes.length - 1));
  const shifts = new Map<Rect, Vec2>();
  let next = start;
  for (const box of boxes.toSorted((p, q) => p[axis] + p[axis + 2] - q[axis] - q[axis + 2])) {
    shifts.set(box, along(next - box[axis]));
    next += sizeOf(box) + gap;
  }
  return boxes.map((box) => shifts.get(box) as Vec2);
}
