/** A cut, made ready to be written as SVG or DXF. */
import { groupBy } from '../../base/collections';
import { compareText } from '../../base/text';
import type { Color } from '../../geometry/color';
import { invert, transformDirection, transformPoint, type Matrix } from '../../geometry/matrix';
import type { Vec2 } from '../../geometry/planar';
import { dot, type Vec3 } from '../../geometry/vector';
import { classOf } from '../../model/element';
import { locate, type Federation } from '../../model/federation/federation';
import type { Cut } from '../../picture/cut/cut';
import { hatchRowsOf, type Hatch } from '../../picture/cut/hatches';
import type { Reference } from './references';

/** Metres. A plan's coordinates are the world's own x and y. */
export interface Sheet {
  title: string;
  /** 100 for 1:100. */
  scale: number;
  /** By class. */
  layers: [name: string, cuts: (Pick<Cut, 'polygons' | 'lines'> & { guid: string; color: Color })[]][];
  datums: { tag: string; points: Vec2[]; isLevel: boolean }[];
  /** One for each line of a name. `size` is in millimetres on paper. */
  names: { text: string; at: Vec2; size: number }[];
  north: Vec2 | undefined;
}

export interface SheetSource {
  federation: Federation;
  cuts: Cut[];
  frame: Matrix;
  references: Reference[];
  hatches: readonly Hatch[];
}

/** In sizes of the text. */
const [LETTER_WIDTH, LINE_HEIGHT] = [0.68, 1.25];

/** Broken into lines as wide as its room, and made up to half as small if a word is wider than that. */
export function fitName(name: string, [x, y]: Vec2, span: number, scale: number): Sheet['names'] {
  const words = name.trim().split(/\s+/);
  const width = (1000 * span) / scale / LETTER_WIDTH;
  const size = Math.max(
    PAPER.text / 2,
    words.reduce((least, { length }) => Math.min(least, width / length), PAPER.text),
  );
  const lines: string[] = [];
  for (const word of words) {
    const fits = lines.length > 0 && size * `${lines.at(-1)} ${word}`.length <= width;
    lines.push(fits ? `${lines.pop()} ${word}` : word);
  }
  const step = (LINE_HEIGHT * size * scale) / 1000;
  return lines.map((text, i) => ({ text, size: +size.toFixed(2), at: [x, y + step * ((lines.length - 1) / 2 - i)] }));
}

export function sheetOf(
  { federation, cuts, frame, references, hatches }: SheetSource,
  title: string,
  scale: number,
): Sheet {
  const origin: Vec3 = [frame[9], frame[10], frame[11]];
  const shift = ([x, y]: Vec2 | Vec3): Vec2 => [
    x + dot(origin, [frame[0], frame[1], frame[2]]),
    y + dot(origin, [frame[3], frame[4], frame[5]]),
  ];
  const flatten = (point: Vec3) => shift(transformPoint(invert(frame), point));
  const hatchRows = new Map(federation.members.map(({ model }) => [model, hatchRowsOf(model, hatches)]));
  const drawn = cuts.map(({ element, polygons, lines }) => {
    const { model, row } = locate(federation, element);
    return {
      layer: classOf(model, row).lineage[0].replace(/(Standard|Elemented)Case$/, ''),
      guid: model.elements.guid[row],
      color: hatches[hatchRows.get(model)?.[row] ?? 0].color,
      polygons: polygons.map((polygon) => polygon.map((loop) => loop.map(shift))),
      lines: lines.map((line) => line.map(shift)),
    };
  });
  const [north] = references.flatMap((mark) =>
    mark.kind === 'north' ? [transformDirection(invert(frame), mark.direction)] : [],
  );
  return {
    title,
    scale,
    layers: [...groupBy(drawn, ({ layer }) => layer)].sort((p, q) => compareText(p[0], q[0])),
    datums: references.flatMap((mark) =>
      mark.kind === 'datum'
        ? [{ tag: mark.tag, points: mark.points.map(flatten), isLevel: mark.isLevel ?? false }]
        : [],
    ),
    names: references.flatMap((mark) =>
      mark.kind === 'name' ? fitName(mark.text, flatten(mark.at), mark.span, scale) : [],
    ),
    north: north && [north[0], north[1]],
  };
}

/** Left, bottom, right and top. */
export function extentOf({ layers, datums }: Sheet): [number, number, number, number] {
  const runs = [
    ...layers.flatMap(([, cuts]) => cuts.flatMap(({ polygons, lines }) => [...polygons.flat(), ...lines])),
    ...datums.map(({ points }) => points),
  ];
  const extent = runs
    .flat()
    .reduce(
      ([left, bottom, right, top], [x, y]) => [
        Math.min(left, x),
        Math.min(bottom, y),
        Math.max(right, x),
        Math.max(top, y),
      ],
      [Infinity, Infinity, -Infinity, -Infinity],
    );
  return runs.length ? [extent[0], extent[1], extent[2], extent[3]] : [0, 0, 0, 0];
}

/** Millimetres on paper. */
export const PAPER = { text: 2.5, bubble: 4, margin: 22, northArrow: 6 };

/** The arrow's outline about the origin, in millimetres on paper. */
export const northArrowOf = ([x, y]: Vec2): Vec2[] =>
  [
    [0, 1],
    [0.45, -0.8],
    [0, -0.4],
    [-0.45, -0.8],
  ].map(([across, ahead]) => [
    PAPER.northArrow * (ahead * x + across * y),
    PAPER.northArrow * (ahead * y - across * x),
  ]);
