import { maxBy } from '../../base/collections';
import { counted } from '../../base/text';
import type { Vec2 } from '../../geometry/planar';
import { rectAround, rectsOverlap, type Rect } from '../../geometry/rect';
import type { Vec3 } from '../../geometry/vector';
import type { Legend } from '../view/look';
import type { Screen } from '../view/screen';
import { INK, WHITE } from './shapes';
import type { Shape } from './sprite';

/** Pixels. */
const [MARGIN, ROW, SWATCH, TEXT] = [10, 18, 5, 12];
const MOST_ENTRIES = 16;
const MOST_LETTERS = 56;

const shortened = (text: string): string =>
  [...text].length > MOST_LETTERS ? `${[...text].slice(0, MOST_LETTERS - 3).join('')}...` : text;

/** In the lower left corner, unless another is freer of the `points`. */
export function legendShapes({ title, entries }: Legend, screen: Screen, points: readonly Vec3[]): Shape[] {
  const rest = entries.length - MOST_ENTRIES;
  const rows = [
    ...(title ? [{ label: title }] : []),
    ...entries.slice(0, MOST_ENTRIES),
    ...(rest > 0 ? [{ label: `And ${counted(rest, 'more', 'more')}` }] : []),
  ].map(({ label, color }: { label: string; color?: string }) => {
    const text = shortened(label);
    const left = MARGIN + (color ? ROW : 0);
    return { text, color, left, right: left + screen.measure(text, TEXT) };
  });
  if (rows.length === 0) return [];
  const [width, height] = [Math.max(...rows.map(({ right }) => right)) + MARGIN, rows.length * ROW + MARGIN];
  const corners = [screen.height - MARGIN - height, MARGIN].flatMap((y) =>
    [MARGIN, screen.width - MARGIN - width].map((x): Rect => [x, y, x + width, y + height]),
  );
  const spots = points.flatMap((point) => [screen.pixelOf(point)].filter((at) => at !== undefined));
  const card = maxBy(
    corners,
    (corner) => -spots.filter((at) => rectsOverlap(corner, rectAround(at, 3 * ROW))).length,
  ) as Rect;
  const [x, top] = card;
  return [
    { kind: 'label', box: card, text: '', size: TEXT, color: INK, fill: WHITE, casing: '#cdd1da' },
    ...rows.flatMap(({ text, color, left, right }, index): Shape[] => {
      const at: Vec2 = [x + MARGIN + SWATCH, top + MARGIN / 2 + (index + 0.5) * ROW];
      const words: Shape = { kind: 'label', box: [x + left, at[1], x + right, at[1]], text, size: TEXT, color: INK };
      return color ? [{ kind: 'disc', at, radius: SWATCH, fill: color, stroke: color }, words] : [words];
    }),
  ];
}
