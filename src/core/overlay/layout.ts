/** Turns marks into sprites for one picture. A mark keeps its sprites, so that only changed marks are painted again. */
import type { Vec2 } from '../geometry/planar';
import { pointAt } from '../geometry/vector';
import { SIDE_COLORS } from '../view/appearance';
import { layOutMarkers } from './lay-out-markers';
import type { Mark, MarkOf } from './mark';
import { rectAround } from './rect';
import type { Screen } from './screen';
import { casedPath, labelAt, sizeOfText, WHITE } from './shapes';
import { spriteOf, type Shape, type Sprite } from './sprite';

/** Pixels. */
const TICK = 7;

function dimensionShapes({ ends, label, color = SIDE_COLORS.shared }: MarkOf<'dimension'>, screen: Screen): Shape[] {
  const [from, to] = screen.segmentOf(...ends) ?? [];
  if (!from || !to) return [];
  const angle = Math.atan2(to[1] - from[1], to[0] - from[0]);
  const upward = Math.cos(angle) < 0 ? -1 : 1;
  const [acrossX, acrossY] = [upward * Math.sin(angle), -upward * Math.cos(angle)];
  const across = ([x, y]: Vec2, pixels: number): Vec2 => [x + pixels * acrossX, y + pixels * acrossY];
  const tick = (end: Vec2) => [across(end, -TICK), across(end, TICK)];
  const [width, height] = sizeOfText(screen, label);
  const clear = (Math.abs(acrossX) * width + Math.abs(acrossY) * height) / 2 + TICK + 2;
  const middle: Vec2 = [(from[0] + to[0]) / 2, (from[1] + to[1]) / 2];
  return [
    casedPath([[from, to], tick(from), tick(to)], color),
    labelAt(screen, across(middle, clear), label, { fill: color }),
  ];
}

function lineShapes({ lines, color, isDashed }: MarkOf<'lines'>, screen: Screen): Shape[] {
  const runs: Vec2[][] = [];
  for (let end = 0; end < lines.length / 3; end += 2) {
    const segment = screen.segmentOf(pointAt(lines, end), pointAt(lines, end + 1));
    if (segment) runs.push(segment);
  }
  return runs.length ? [casedPath(runs, color, isDashed ? [6, 7] : undefined)] : [];
}

function pinShapes({ at: point, label, symbol, color = SIDE_COLORS.shared }: MarkOf<'pin'>, screen: Screen): Shape[] {
  const at = screen.pixelOf(point);
  if (!at) return [];
  const radius = symbol ? 10 : 5;
  const shapes: Shape[] = [{ kind: 'disc', at, radius, fill: color, stroke: WHITE }];
  if (symbol) shapes.push({ kind: 'label', box: rectAround(at, 2 * radius), text: symbol, size: 11, color: WHITE });
  if (label)
    shapes.push(
      labelAt(screen, [at[0], at[1] - radius - 5 - sizeOfText(screen, label)[1] / 2], label, { fill: color }),
    );
  return shapes;
}

function shapesOf(mark: Exclude<Mark, MarkOf<'markers'>>, screen: Screen): Shape[] {
  switch (mark.kind) {
    case 'dimension':
      return dimensionShapes(mark, screen);
    case 'lines':
      return lineShapes(mark, screen);
    case 'pin':
      return pinShapes(mark, screen);
  }
}

export class Layout {
  private readonly known = new WeakMap<Mark, Sprite[]>();

  constructor(readonly screen: Screen) {}

  spritesOf(marks: readonly Mark[]): Sprite[] {
    const sprites: Sprite[] = [];
    for (const mark of marks) {
      let own = this.known.get(mark);
      if (!own) this.known.set(mark, (own = this.layOut(mark)));
      for (const sprite of own) sprites.push(sprite);
    }
    return sprites;
  }

  private layOut(mark: Mark): Sprite[] {
    if (mark.kind === 'markers') return layOutMarkers(mark, this.screen);
    const shapes = shapesOf(mark, this.screen);
    return shapes.length ? [spriteOf(shapes, mark.handle)] : [];
  }
}
