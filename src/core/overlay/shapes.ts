/** The shapes that marks have in common. */
import type { Vec2 } from '../geometry/planar';
import { SIDE_COLORS, type Color } from '../view/appearance';
import { rectAround } from './rect';
import type { Screen } from './screen';
import type { Shape } from './sprite';

export const WHITE = '#ffffff';
export const TEXT_SIZE = 12;
export const LINE_HEIGHT = 1.3;

export type Label = Extract<Shape, { kind: 'label' }>;

export const casedPath = (runs: Vec2[][], stroke: Color = SIDE_COLORS.shared, dash?: number[]): Shape => ({
  kind: 'path',
  runs,
  stroke,
  width: 2,
  casing: WHITE,
  dash,
});

/** The width and height of a label's box. */
export function sizeOfText(screen: Screen, text: string, size = TEXT_SIZE): Vec2 {
  const lines = text.split('\n');
  return [Math.max(...lines.map((line) => screen.measure(line, size))) + 14, lines.length * size * LINE_HEIGHT + 6];
}

/** White text on a colour, unless `style` says otherwise. */
export function labelAt(screen: Screen, centre: Vec2, text: string, style: Partial<Label> = {}): Label {
  const size = style.size ?? TEXT_SIZE;
  return {
    kind: 'label',
    box: rectAround(centre, ...sizeOfText(screen, text, size)),
    text,
    size,
    color: WHITE,
    ...style,
  };
}
