/** The overlay's shapes, where there is no canvas. */
import { range } from '../../base/collections';
import type { Pixels } from '../../base/files/light-png';
import { planarDistance, type Vec2 } from '../../geometry/planar';
import { headingOf, LINE_HEIGHT, toward, WHITE, type Label } from '../overlay/shapes';
import type { Shape, Sketch, Sprite } from '../overlay/sprite';
import { Bitmap, SAMPLES } from './bitmap';

/** One line of text as the strokes of a pen, about its middle, in sizes of the text and with y down. */
export type Font = (text: string) => { runs: Vec2[][]; width: number };

export const NO_FONT: Font = () => ({ runs: [], width: 0 });

/** In sizes of the text. */
const PEN = 0.1;

const circle = (at: Vec2, radius: number): Vec2[] => {
  const corners = radius < 3 ? 8 : 32;
  return range(corners).map((step) => toward(at, (2 * Math.PI * step) / corners, radius));
};

/** Each segment starts the pattern anew. */
function dashesOf(run: Vec2[], pattern: number[]): Vec2[][] {
  return run.slice(1).flatMap((to, i) => {
    const [heading, span] = [headingOf(run[i], to), planarDistance(run[i], to)];
    const dashes: Vec2[][] = [];
    for (let at = 0, step = 0; at < span; at += pattern[step++ % pattern.length]) {
      const end = Math.min(span, at + pattern[step % pattern.length]);
      if (step % 2 === 0) dashes.push([toward(run[i], heading, at), toward(run[i], heading, end)]);
    }
    return dashes;
  });
}

/** `ratio` is the bitmap's pixels to one of the sprites'. */
export function drawSprites(bitmap: Bitmap, sprites: readonly Sprite[], ratio: number, font: Font): void {
  function fill(loops: Vec2[][], color: string | undefined): void {
    const toSamples = ([x, y]: Vec2): Vec2 => [SAMPLES * ratio * x, SAMPLES * ratio * y];
    if (color)
      bitmap.fill(
        loops.map((loop) => loop.map(toSamples)),
        color,
      );
  }

  function stroke(runs: Vec2[][], color: string | undefined, width: number): void {
    for (const run of color ? runs : []) {
      run.forEach((to, i) => {
        if (width > 1) fill([circle(to, width / 2)], color);
        if (i === 0) return;
        const across = headingOf(run[i - 1], to) + Math.PI / 2;
        const sideOf = (ends: Vec2[], way: number) => ends.map((end) => toward(end, across, (way * width) / 2));
        fill([[...sideOf([run[i - 1], to], 1), ...sideOf([to, run[i - 1]], -1)]], color);
      });
    }
  }

  function drawLabel({ box: [left, top, right, bottom], text, size, color, fill: ground, casing }: Label): void {
    const corners: Vec2[] = [
      [left, top],
      [right, top],
      [right, bottom],
      [left, bottom],
      [left, top],
    ];
    fill([corners], ground);
    stroke([corners], ground && casing, 1);
    text.split('\n').forEach((line, index, lines) => {
      const y = (top + bottom) / 2 + (index - (lines.length - 1) / 2) * size * LINE_HEIGHT;
      const runs = font(line).runs.map((run) =>
        run.map(([u, v]): Vec2 => [(left + right) / 2 + size * u, y + size * v]),
      );
      if (!ground) stroke(runs, casing, PEN * size + 3);
      stroke(runs, color, PEN * size);
    });
  }

  function draw(shape: Shape): void {
    if (shape.kind === 'label') return drawLabel(shape);
    if (shape.kind === 'disc') {
      fill([circle(shape.at, shape.radius + 0.75)], shape.stroke);
      return fill([circle(shape.at, shape.radius - 0.75)], shape.fill);
    }
    const { dash } = shape;
    const runs = dash ? shape.runs.flatMap((run) => dashesOf(run, dash)) : shape.runs;
    fill(shape.runs, shape.fill);
    stroke(runs, shape.casing, shape.width + 2.5);
    stroke(runs, shape.stroke, shape.width);
  }

  for (const { shapes } of sprites) shapes.forEach(draw);
}

export function drawSketch({ sprites, width, height, ratio }: Sketch, font: Font): Pixels {
  const bitmap = new Bitmap(ratio * width, ratio * height, WHITE);
  drawSprites(bitmap, sprites, ratio, font);
  return bitmap.toPixels();
}
