/** A cross-section as shapes, at any size: the cut in the middle, its heights on the right, and the room on the left. */
import { formatNumber, formatSize, sizeUnitOf, type UnitSystem } from '../../base/units';
import type { CrossSection } from '../../findings/cross-section';
import type { Vec2 } from '../../geometry/planar';
import { clipSegment, rectAround, type Rect } from '../../geometry/rect';
import { unite } from '../../picture/cut/unite';
import { INK } from '../../picture/overlay/shapes';
import { spriteOf, type Shape, type Sketch } from '../../picture/overlay/sprite';
import { SIDE_COLORS } from '../../picture/view/appearance';

const INKS = { muted: '#5c6474', rule: '#aab1be', lacking: '#c2143c', enough: '#15794a', a: '#a35a00', b: '#1460aa' };

const STYLES: Record<CrossSection['parts'][number]['role'], [fill: string, stroke: string]> = {
  fabric: ['#eef0f3', '#b9bfca'],
  structure: ['#c9ced7', '#7d8596'],
  ceiling: ['#5c6474', '#5c6474'],
  service: ['#ffffff', '#8a92a3'],
  b: ['#a9d0f5', SIDE_COLORS.b],
  a: ['#ffd59a', SIDE_COLORS.a],
  shared: [SIDE_COLORS.shared, SIDE_COLORS.shared],
};

const whole = (metres: number): number => Math.round(1000 * metres) / 1000;

/** "Needs 500 mm and has 450 mm: 50 mm lacking". Empty where no room was measured. */
export function describeRoom({ room }: CrossSection, units: UnitSystem): string {
  if (!room) return '';
  const [needs, has] = [room.needs, room.has].map(whole);
  const show = (metres: number) => formatSize(metres, units);
  return `Needs ${show(needs)} and has ${show(has)}: ${needs > has ? `${show(needs - has)} lacking` : 'it fits below'}`;
}

/** For those who cannot see it. */
export const describeCrossSection = (section: CrossSection, units: UnitSystem): string =>
  [
    `Cross-section. Above the floor: ${section.levels.map(({ label, height }) => `${label.toLowerCase()} ${formatSize(whole(height), units)}`).join(', ')}`,
    describeRoom(section, units),
  ]
    .filter(Boolean)
    .join('. ');

/** As near their wanted places as they can be, `step` apart and between the limits. They come in ascending order. */
function spread(wanted: readonly number[], step: number, [least, most]: Vec2): number[] {
  const places = [...wanted];
  for (let i = 0; i < places.length; i++) places[i] = Math.max(places[i], i ? places[i - 1] + step : least);
  for (let i = places.length - 1; i >= 0; i--)
    places[i] = Math.min(places[i], i < places.length - 1 ? places[i + 1] - step : most);
  return places;
}

/** In sizes of the text. */
const LAYOUT = { letter: 0.6, line: 1.35, gutter: 7.6, figure: 4.1, leader: 1.4 };

export function sketchOfCrossSection(section: CrossSection, size: Omit<Sketch, 'sprites'>, units: UnitSystem): Sketch {
  const { parts, span, levels, room, storey } = section;
  const { width, height } = size;
  const em = width < 400 ? 9.5 : 10.5;
  const { symbol, metres: unit } = sizeUnitOf(units);
  const figure = (metres: number) => formatNumber(metres / unit, units === 'metric' ? 0 : 1);
  const text = (at: Vec2, words: string, color = INK): Shape => ({
    kind: 'label',
    box: rectAround(at, LAYOUT.letter * em * words.length, em),
    text: words,
    size: em,
    color,
  });
  const line = (runs: Vec2[][], stroke: string, more = {}): Shape => ({
    kind: 'path',
    runs,
    stroke,
    width: 0.7,
    ...more,
  });

  const named = LAYOUT.letter * em * Math.max(...levels.map(({ label }) => label.length));
  const frame: Rect = [
    room ? LAYOUT.gutter * em * (width < 400 ? 0.62 : 1) : 4,
    4,
    width - named - (LAYOUT.figure + LAYOUT.leader) * em - 4,
    height - (room ? 2 : 1) * LAYOUT.line * em - 6,
  ];
  const [left, top, right, bottom] = frame;
  const scale = (bottom - top) / (span[1] - span[0]);
  const yOf = (metres: number) => bottom - scale * (metres - span[0]);
  const pixelOf = ([x, y]: Vec2): Vec2 => [(left + right) / 2 + scale * x, yOf(y)];
  const half = (right - left) / 2 / scale;
  const window: Vec2[] = [[-half, span[0]], [half, span[0]], [half, span[1]], [-half, span[1]]]; // prettier-ignore

  const cut = parts.flatMap(({ role, polygons, lines }): Shape[] => {
    const [fill, stroke] = STYLES[role];
    const loops = unite(polygons.flat(), window)
      .flat()
      .map((loop) => [...loop, loop[0]].map(pixelOf));
    const edges = lines
      .flatMap((run) => run.slice(1).map((to, i) => clipSegment([pixelOf(run[i]), pixelOf(to)], frame)))
      .filter((run) => run !== undefined);
    const pen = { width: role.length === 1 ? 1.2 : 0.7 };
    return [
      ...(loops.length ? [line(loops, stroke, { fill, ...pen })] : []),
      ...(edges.length ? [line(edges, stroke, pen)] : []),
    ];
  });

  const rows = spread(
    levels.map((level) => yOf(level.height)),
    LAYOUT.line * em,
    [top + em / 2, bottom - em / 2],
  );
  const heights = levels.flatMap(({ label, height: metres, role }, i): Shape[] => {
    const [y, color, start] = [yOf(metres), role ? INKS[role] : INKS.muted, right + LAYOUT.leader * em];
    return [
      line([[[(left + right) / 2, y], [right, y]]], color, { dash: [2, 3], width: 0.5 }), // prettier-ignore
      line([[[right, y], [start - 3, rows[i]]]], color, { width: 0.5 }), // prettier-ignore
      text([start + (LAYOUT.figure * em) / 2 - 4, rows[i]], figure(metres)),
      text([start + LAYOUT.figure * em + (LAYOUT.letter * em * label.length) / 2, rows[i]], label, color),
    ];
  });

  const verdict = room && whole(room.needs) > whole(room.has) ? INKS.lacking : INKS.enough;
  const dimensions = (
    room
      ? ([
          ['needs', verdict],
          ['has', INK],
        ] as const)
      : []
  ).flatMap(([what, color], i): Shape[] => {
    const [x, from, to] = [
      left * (0.4 + 0.38 * i),
      yOf(room?.soffit ?? 0),
      yOf((room?.soffit ?? 0) - (room?.[what] ?? 0)),
    ];
    const ticks = [from, to].map((y): Vec2[] => [[x - 3, y], [x + 3, y]]); // prettier-ignore
    return [
      line([[[x, from], [x, to]], ...ticks], color, { width: 1.1 }), // prettier-ignore
      line([from, to].map((y): Vec2[] => [[x + 3, y], [left, y]]), INKS.rule, { width: 0.5 }), // prettier-ignore
      text([x, i ? to + 0.9 * em : from - 0.8 * em], what === 'needs' ? 'Needs' : 'Has', color),
    ];
  });

  const foot = (row: number): Vec2 => [width / 2, height - 2 - (row + 0.5) * LAYOUT.line * em];
  const border = line([[...window, window[0]].map(pixelOf)], INKS.rule);
  const notes = [
    text(foot(0), `Heights in ${symbol} above the floor${storey && width >= 400 ? ` of ${storey}` : ''}`, INKS.muted),
    ...(room ? [text(foot(1), describeRoom(section, units), verdict)] : []),
  ];
  return { ...size, sprites: [spriteOf([...cut, border, ...heights, ...dimensions, ...notes])] };
}
