import {
  DxfWriter,
  LWPolylineFlags,
  point2d,
  point3d,
  TextHorizontalAlignment,
  TextVerticalAlignment,
  Units,
} from '@tarikjabiri/dxf';
import type { Vec2 } from '../../geometry/planar';
import { extentOf, northArrowOf, PAPER, type Sheet } from './sheet';

/** AutoCAD's own colour numbers. */
const LAYER_COLORS = [7, 1, 3, 4, 5, 6, 30, 140];
const GREY = 8;
/** DXF sizes text by its capitals, which are this share of a font's size. */
const CAPITALS = 0.72;

/** A line break would end the value, and "%%", "^" and "\U+" each start a code. */
const plain = (text: string): string =>
  text
    .replace(/\p{Cc}+/gu, ' ')
    .replace(/%{2,}/g, (signs) => signs.repeat(3))
    .replaceAll('^', '^ ')
    .replace(/\\(?=[UM]\+)/gi, '\\U+005C');

/** At full size in millimetres, as CAD expects. The scale sets the size of text and symbols. */
export function writeDxf(sheet: Sheet): string {
  const dxf = new DxfWriter();
  dxf.setUnits(Units.Millimeters);
  const toMillimetres = (metres: number) => +(metres * 1000).toFixed(3);
  /** Metres, for millimetres on paper. */
  const real = (onPaper: number) => (onPaper * sheet.scale) / 1000;
  const pointOf = ([x, y]: Vec2) => point3d(toMillimetres(x), toMillimetres(y));
  const draw = (layerName: string, run: Vec2[], isClosed: boolean) =>
    dxf.addLWPolyline(
      run.map(([x, y]) => ({ point: point2d(toMillimetres(x), toMillimetres(y)) })),
      { layerName, flags: isClosed ? LWPolylineFlags.Closed : LWPolylineFlags.None },
    );
  const write = (
    layerName: string,
    at: Vec2,
    text: string,
    size = PAPER.text,
    horizontalAlignment = TextHorizontalAlignment.Center,
  ) =>
    dxf.addText(pointOf(at), size * sheet.scale, plain(text), {
      layerName,
      horizontalAlignment,
      verticalAlignment: TextVerticalAlignment.Middle,
      secondAlignmentPoint: pointOf(at),
    });

  sheet.layers.forEach(([name, cuts], index) => {
    dxf.addLayer(name, LAYER_COLORS[index % LAYER_COLORS.length]);
    for (const { polygons, lines } of cuts) {
      for (const loop of polygons.flat()) draw(name, loop, true);
      for (const line of lines) draw(name, line, false);
    }
  });
  for (const name of ['Grid', 'Rooms', 'Title']) dxf.addLayer(name, GREY);
  for (const { tag, points, isLevel } of sheet.datums) {
    const end = points[isLevel ? 0 : points.length - 1];
    draw('Grid', points, false);
    if (!isLevel) dxf.addCircle(pointOf(end), PAPER.bubble * sheet.scale, { layerName: 'Grid' });
    write('Grid', isLevel ? [end[0], end[1] + real(PAPER.text)] : end, tag);
  }
  for (const { at, text, size } of sheet.names) write('Rooms', at, text, CAPITALS * size);
  const [left, bottom, right, top] = extentOf(sheet);
  const beyond = real(PAPER.margin / 2);
  if (sheet.north)
    draw(
      'Title',
      northArrowOf(sheet.north).map(([x, y]) => [right + beyond + real(x), top + beyond + real(y)]),
      true,
    );
  write(
    'Title',
    [left, bottom - beyond],
    `${sheet.title}, for plotting at 1:${sheet.scale}, in millimetres`,
    PAPER.text,
    TextHorizontalAlignment.Left,
  );
  return dxf.stringify();
}
