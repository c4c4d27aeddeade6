/** Flat marks over the scene, drawn on a 2D canvas. */
import { pointAt, type Vec3 } from '../core/geometry/vector';
import { SIDE_COLORS } from '../core/view/appearance';
import { project, type Camera } from '../core/view/camera';
import type { Mark } from '../core/view/look';

type Pixel = [x: number, y: number];
type ToPixel = (point: Vec3) => Pixel | undefined;

export function drawMarks(
  context: CanvasRenderingContext2D,
  marks: readonly Mark[],
  camera: Camera,
  width: number,
  height: number,
): void {
  const toPixel: ToPixel = (point) => {
    const seen = project(camera, point, width / height);
    return seen && [((1 + seen[0]) * width) / 2, ((1 - seen[1]) * height) / 2];
  };
  context.lineCap = 'round';
  for (const mark of marks) {
    if (mark.kind === 'lines') drawLines(context, mark.lines, toPixel);
    else drawDimension(context, mark, toPixel);
  }
}

/** With a white casing, so that it reads on any background. */
function strokeCased(context: CanvasRenderingContext2D, segments: [Pixel, Pixel][]): void {
  context.beginPath();
  for (const [from, to] of segments) {
    context.moveTo(...from);
    context.lineTo(...to);
  }
  for (const [strokeStyle, lineWidth] of [
    ['#fff', 4.5],
    [SIDE_COLORS.shared, 2],
  ] as const) {
    Object.assign(context, { strokeStyle, lineWidth }).stroke();
  }
}

function drawLines(context: CanvasRenderingContext2D, lines: number[], toPixel: ToPixel): void {
  const segments: [Pixel, Pixel][] = [];
  for (let end = 0; end < lines.length / 3; end += 2) {
    const [from, to] = [toPixel(pointAt(lines, end)), toPixel(pointAt(lines, end + 1))];
    if (from && to) segments.push([from, to]);
  }
  strokeCased(context, segments);
}

function drawDimension(
  context: CanvasRenderingContext2D,
  { ends, label }: Mark & { kind: 'dimension' },
  toPixel: ToPixel,
): void {
  const [from, to] = ends.map(toPixel);
  if (!from || !to) return;
  const angle = Math.atan2(to[1] - from[1], to[0] - from[0]);
  const [acrossX, acrossY] = [Math.sin(angle), -Math.cos(angle)];
  const tick = ([x, y]: Pixel): [Pixel, Pixel] => [
    [x - 7 * acrossX, y - 7 * acrossY],
    [x + 7 * acrossX, y + 7 * acrossY],
  ];
  strokeCased(context, [[from, to], tick(from), tick(to)]);

  Object.assign(context, {
    font: '600 12px "Inter Variable", sans-serif',
    textAlign: 'center',
    textBaseline: 'middle',
  });
  const halfWidth = context.measureText(label).width / 2 + 8;
  const x = (from[0] + to[0]) / 2 + acrossX * (halfWidth + 12);
  const y = (from[1] + to[1]) / 2 + acrossY * 24;
  context.beginPath();
  context.roundRect(x - halfWidth, y - 11, 2 * halfWidth, 22, 6);
  Object.assign(context, { fillStyle: SIDE_COLORS.shared }).fill();
  Object.assign(context, { fillStyle: '#fff' }).fillText(label, x, y + 0.5);
}
