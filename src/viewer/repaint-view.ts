import type { Rect } from '../core/geometry/rect';
import { contextOf } from './paint-sprite';

/** Shows which rectangles of the overlay were last painted, on a canvas of its own so as not to disturb them. */
export class RepaintView {
  readonly canvas = document.createElement('canvas');

  constructor(container: HTMLElement) {
    container.append(this.canvas);
  }

  show(rects: Rect[], { width, height }: HTMLCanvasElement): void {
    if (rects.length === 0) return;
    const context = contextOf(Object.assign(this.canvas, { width, height }));
    Object.assign(context, { fillStyle: 'rgb(255 0 200 / 12%)', strokeStyle: 'rgb(255 0 200)' });
    for (const [left, top, right, bottom] of rects)
      context.rect(left + 0.5, top + 0.5, right - left - 1, bottom - top - 1);
    context.fill();
    context.stroke();
  }
}
