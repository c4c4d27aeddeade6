import type { Pixels } from '../core/base/files/light-png';
import { growRect } from '../core/geometry/rect';
import { LINE_HEIGHT, WHITE } from '../core/picture/overlay/shapes';
import type { Shape, Sketch, Sprite } from '../core/picture/overlay/sprite';

const HOVER_RING = 'rgb(98 94 230 / 45%)';

export function contextOf(
  canvas: HTMLCanvasElement,
  settings?: CanvasRenderingContext2DSettings,
): CanvasRenderingContext2D {
  const context = canvas.getContext('2d', settings);
  if (!context) throw new Error('The browser gave no 2D canvas.');
  return context;
}

export const fontOf = (size: number): string => `600 ${size}px "Inter Variable", sans-serif`;

function stroke(context: CanvasRenderingContext2D, color: string | undefined | false, width: number): void {
  if (!color) return;
  context.strokeStyle = color;
  context.lineWidth = width;
  context.stroke();
}

function fill(context: CanvasRenderingContext2D, color: string | undefined): void {
  if (!color) return;
  context.fillStyle = color;
  context.fill();
}

function paintText(
  context: CanvasRenderingContext2D,
  { box, text, size, color, fill, casing }: Shape & { kind: 'label' },
): void {
  Object.assign(context, { font: fontOf(size), fillStyle: color, strokeStyle: casing, lineWidth: 3 });
  text.split('\n').forEach((line, index, lines) => {
    const [x, y] = [
      (box[0] + box[2]) / 2,
      (box[1] + box[3]) / 2 + (index - (lines.length - 1) / 2) * size * LINE_HEIGHT + 0.5,
    ];
    if (casing && !fill) context.strokeText(line, x, y);
    context.fillText(line, x, y);
  });
}

function paintShape(context: CanvasRenderingContext2D, shape: Shape, isHovered: boolean): void {
  context.beginPath();
  if (shape.kind === 'path') {
    for (const run of shape.runs) run.forEach(([x, y], i) => (i ? context.lineTo(x, y) : context.moveTo(x, y)));
    stroke(context, isHovered && HOVER_RING, shape.width + 7);
    fill(context, shape.fill);
    context.setLineDash(shape.dash ?? []);
    stroke(context, shape.casing, shape.width + 2.5);
    stroke(context, shape.stroke, shape.width);
    context.setLineDash([]);
  } else if (shape.kind === 'disc') {
    context.arc(...shape.at, shape.radius, 0, 2 * Math.PI);
    stroke(context, isHovered && HOVER_RING, 9);
    fill(context, shape.fill);
    stroke(context, shape.stroke, 1.5);
  } else {
    const [left, top, right, bottom] = growRect(shape.box, -0.5);
    if (shape.fill) {
      context.roundRect(left, top, right - left, bottom - top, 5);
      stroke(context, isHovered && HOVER_RING, 7);
      fill(context, shape.fill);
      stroke(context, shape.casing, 1);
    }
    paintText(context, shape);
  }
}

/** Bottom first, in the context's present transform. */
export function paintSprites(context: CanvasRenderingContext2D, sprites: readonly Sprite[], hovered?: Sprite): void {
  Object.assign(context, { lineCap: 'round', lineJoin: 'round', textAlign: 'center', textBaseline: 'middle' });
  for (const sprite of sprites)
    for (const shape of sprite.shapes) paintShape(context, shape, sprite === hovered || sprite.isChosen === true);
}

export function paintSketch({ sprites, width, height, ratio }: Sketch): Pixels {
  const canvas = Object.assign(document.createElement('canvas'), { width: ratio * width, height: ratio * height });
  const context = contextOf(canvas);
  Object.assign(context, { fillStyle: WHITE }).fillRect(0, 0, canvas.width, canvas.height);
  context.scale(ratio, ratio);
  paintSprites(context, sprites);
  return context.getImageData(0, 0, canvas.width, canvas.height);
}
