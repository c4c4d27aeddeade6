/** What the overlay draws, as plain shapes in CSS pixels. A sprite never changes: a moved one is a new one. */
import { distanceToSegment, planarDistance, type Vec2 } from '../../geometry/planar';
import { growRect, rectAround, rectsOverlap, unionOfRects, type Rect } from '../../geometry/rect';
import type { Handle } from '../view/pointer';

export type Shape =
  /** `casing` is a wider stroke beneath, so that the line reads on any background. */
  | { kind: 'path'; runs: Vec2[][]; stroke: string; width: number; casing?: string; dash?: number[]; fill?: string }
  | { kind: 'disc'; at: Vec2; radius: number; fill: string; stroke: string }
  /** Lines of text, centred in the box. With no `fill`, `casing` outlines the letters. */
  | { kind: 'label'; box: Rect; text: string; size: number; color: string; fill?: string; casing?: string };

export interface Sprite {
  /** Holds every pixel that it can touch, hovered or not. */
  rect: Rect;
  shapes: Shape[];
  handle?: Handle;
  isChosen?: boolean;
}

/** Pixels around a shape for its casing, its hover ring and antialiasing. */
const FRINGE = 6;
/** Pixels within which a line can be picked. */
const GRIP = 5;

function rectOf(shape: Shape): Rect {
  if (shape.kind === 'label') return shape.box;
  if (shape.kind === 'disc') return rectAround(shape.at, 2 * shape.radius);
  const rect: [number, number, number, number] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const run of shape.runs) {
    for (const [x, y] of run) {
      rect[0] = Math.min(rect[0], x);
      rect[1] = Math.min(rect[1], y);
      rect[2] = Math.max(rect[2], x);
      rect[3] = Math.max(rect[3], y);
    }
  }
  return growRect(rect, shape.width / 2);
}

export const spriteOf = (shapes: Shape[], handle?: Handle): Sprite => ({
  rect: growRect(shapes.map(rectOf).reduce(unionOfRects), FRINGE),
  shapes,
  handle,
});

export function isUnder({ shapes }: Sprite, pixel: Vec2): boolean {
  return shapes.some((shape) => {
    if (shape.kind === 'label') return rectsOverlap(shape.box, rectAround(pixel, 1));
    if (shape.kind === 'disc') return planarDistance(shape.at, pixel) <= shape.radius + 2;
    return shape.runs.some((run) => run.some((to, i) => i > 0 && distanceToSegment(pixel, run[i - 1], to) <= GRIP));
  });
}

/** A flat picture on white. `ratio` is its pixels to one CSS pixel. */
export interface Sketch {
  sprites: Sprite[];
  width: number;
  height: number;
  ratio: number;
}
