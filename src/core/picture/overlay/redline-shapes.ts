import { range } from '../../base/collections';
import { planarDistance, type Vec2 } from '../../geometry/planar';
import { SIDE_COLORS } from '../view/appearance';
import type { MarkOf } from '../view/mark';
import type { Screen } from '../view/screen';
import { arrowRuns, headingOf, labelAt, toward, WHITE } from './shapes';
import type { Shape } from './sprite';

/** Pixels from one cusp of a cloud to the next. */
const SCALLOP = 26;
const TEXT_SIZE = 16;

/** Clockwise in the picture, and back to the first. */
function cornersOf([x1, y1]: Vec2, [x2, y2]: Vec2): Vec2[] {
  const [left, top, right, bottom] = [Math.min(x1, x2), Math.min(y1, y2), Math.max(x1, x2), Math.max(y1, y2)];
  return [
    [left, top],
    [right, top],
    [right, bottom],
    [left, bottom],
    [left, top],
  ];
}

function cloudAround(corners: Vec2[]): Vec2[] {
  return corners.slice(1).flatMap((to, side) => {
    const [from, angle] = [corners[side], headingOf(corners[side], to)];
    const count = Math.max(1, Math.min(200, Math.round(planarDistance(from, to) / SCALLOP)));
    const radius = planarDistance(from, to) / count / 2;
    return range(count).flatMap((scallop) => {
      const centre = toward(from, angle, (2 * scallop + 1) * radius);
      return range(9).map((step) => toward(centre, angle + Math.PI + (Math.PI * step) / 8, radius));
    });
  });
}

export function redlineShapes(
  { shape, points, text, color = SIDE_COLORS.shared }: MarkOf<'redline'>,
  screen: Screen,
): Shape[] {
  const pixels = points.flatMap((point) => {
    const pixel = screen.pixelOf(point);
    return pixel ? [pixel] : [];
  });
  if (pixels.length < points.length) return [];
  const [from, to = from] = pixels;
  if (shape === 'text') return [labelAt(screen, from, text, { size: TEXT_SIZE, color, fill: WHITE, casing: color })];
  const runs = {
    arrow: () => arrowRuns(from, to, 16),
    rectangle: () => [cornersOf(from, to)],
    cloud: () => [cloudAround(cornersOf(from, to))],
    freehand: () => [pixels],
  }[shape]();
  return [{ kind: 'path', runs, stroke: color, width: 3, casing: WHITE }];
}
