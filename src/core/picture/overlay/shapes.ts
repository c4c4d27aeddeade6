/** The shapes that marks have in common. */
import type { Color } from '../../geometry/color';
import type { Vec2 } from '../../geometry/planar';
import { rectAround } from '../../geometry/rect';
import { SIDE_COLORS } from '../view/appearance';
import type { Screen } from '../view/screen';
import type { Shape } from './sprite';

export const WHITE = '#ffffff';
export const INK = '#1b1f2a';
const TEXT_SIZE = 12;
export const LINE_HEIGHT = 1.3;

export type Label = Extract<Shape, { kind: 'label' }>;

export const casedPath = (runs: Vec2[][], stroke: Color = SIDE_COLORS.shared): Shape => ({
  kind: 'path',
  runs,
  stroke,
  width: 2,
  casing: WHITE,
});

/** Radians clockwise from the right, as the picture's y axis points down. */
export const headingOf = (from: Vec2, to: Vec2): number => Math.atan2(to[1] - from[1], to[0] - from[0]);

export const toward = ([x, y]: Vec2, heading: number, pixels: number): Vec2 => [
  x + pixels * Math.cos(heading),
  y + pixels * Math.sin(heading),
];

export function arrowRuns(from: Vec2, tip: Vec2, head: number): Vec2[][] {
  const back = headingOf(tip, from);
  return [
    [from, tip],
    [toward(tip, back + 0.45, head), tip, toward(tip, back - 0.45, head)],
  ];
}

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
