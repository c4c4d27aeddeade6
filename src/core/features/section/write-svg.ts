import { element, writeXml, type XmlContent } from '../../base/files/xml';
import type { Vec2 } from '../../geometry/planar';
import { extentOf, northArrowOf, PAPER, type Sheet } from './sheet';

const INK = '#1b1f2a';
const DATUM_INK = '#6b7385';

/** One unit is a millimetre on paper. */
export function writeSvg(sheet: Sheet): string {
  const [left, bottom, right, top] = extentOf(sheet);
  const round = (millimetres: number) => +millimetres.toFixed(4);
  const toPaper = ([x, y]: Vec2): Vec2 => [
    round(PAPER.margin + ((x - left) * 1000) / sheet.scale),
    round(PAPER.margin + ((top - y) * 1000) / sheet.scale),
  ];
  const [width, height] = toPaper([right, bottom]).map((edge) => round(Math.max(edge + PAPER.margin, 100)));
  const pathOf = (run: Vec2[]) => `M${run.map((point) => toPaper(point).join(' ')).join('L')}`;
  const text = ([x, y]: Vec2, content: string, more = {}) =>
    element('text', { x, y: round(y + 0.35 * PAPER.text), stroke: 'none', ...more }, content);
  const layer = (id: string, attributes: object, content: XmlContent) =>
    element('g', { id, 'inkscape:groupmode': 'layer', 'inkscape:label': id, ...attributes }, content);

  const cuts = sheet.layers.map(([name, own]) =>
    layer(name, { stroke: INK, 'stroke-width': 0.18, 'stroke-linejoin': 'round', 'fill-rule': 'evenodd' }, [
      own.map(({ guid, color, polygons, lines }) => [
        polygons.length > 0 &&
          element('path', {
            'data-guid': guid,
            fill: color,
            d: polygons
              .flat()
              .map((loop) => `${pathOf(loop)}Z`)
              .join(''),
          }),
        lines.length > 0 && element('path', { 'data-guid': guid, fill: 'none', d: lines.map(pathOf).join('') }),
      ]),
    ]),
  );
  const datums = sheet.datums.map(({ tag, points, isLevel }) => {
    const [cx, cy] = toPaper(points[isLevel ? 0 : points.length - 1]);
    return [
      element('path', { d: pathOf(points), fill: 'none', 'stroke-dasharray': '6 1.5 1 1.5' }),
      !isLevel && element('circle', { cx, cy, r: PAPER.bubble, fill: '#fff' }),
      isLevel ? text([cx, cy - PAPER.text], tag, { 'text-anchor': 'start' }) : text([cx, cy], tag),
    ];
  });
  const arrow =
    sheet.north &&
    northArrowOf(sheet.north).map(([x, y]) => `${round(width - PAPER.margin / 2 + x)},${round(PAPER.margin / 2 - y)}`);
  return writeXml(
    element(
      'svg',
      {
        ...{ xmlns: 'http://www.w3.org/2000/svg', 'xmlns:inkscape': 'http://www.inkscape.org/namespaces/inkscape' },
        ...{ width: `${width}mm`, height: `${height}mm`, viewBox: `0 0 ${width} ${height}` },
        ...{ 'font-family': 'sans-serif', 'font-size': PAPER.text, 'text-anchor': 'middle' },
      },
      element('title', {}, `${sheet.title}, 1:${sheet.scale}`),
      cuts,
      datums.length > 0 && layer('Grid', { stroke: DATUM_INK, fill: DATUM_INK, 'stroke-width': 0.13 }, datums),
      sheet.names.length > 0 &&
        layer(
          'Rooms',
          { fill: INK },
          sheet.names.map(({ at, text: name, size }) => text(toPaper(at), name, { 'font-size': size })),
        ),
      layer('Title', { fill: INK }, [
        arrow && element('polygon', { points: arrow.join(' ') }),
        text([PAPER.margin, height - PAPER.margin / 3], `${sheet.title}, scale 1:${sheet.scale}`, {
          'text-anchor': 'start',
          'font-size': 1.4 * PAPER.text,
        }),
      ]),
    ),
  );
}
