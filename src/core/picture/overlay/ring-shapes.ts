import { range } from '../../base/collections';
import { boxCentre, boxDiagonal } from '../../geometry/box';
import { planarDistance, type Vec2 } from '../../geometry/planar';
import { SIDE_COLORS } from '../view/appearance';
import type { MarkOf } from '../view/mark';
import type { Screen } from '../view/screen';
import { toward, WHITE } from './shapes';
import type { Shape } from './sprite';

/** Pixels: the radius of a ring, the room between two, and the size of a spot that needs none. */
const RING = { radius: 11, apart: 14, plainToSee: 16 };
const CORNERS = 24;

/** The first spots win: one that is near them in the picture gets no ring of its own. */
export function ringShapes({ spots, color = SIDE_COLORS.shared }: MarkOf<'rings'>, screen: Screen): Shape[] {
  const noticed: { at: Vec2; size: number }[] = [];
  for (const spot of spots) {
    const at = screen.visiblePixelOf(boxCentre(spot));
    const isNear = (other: (typeof noticed)[number]) =>
      at && planarDistance(other.at, at) < Math.max(RING.radius, other.size / 2) + RING.radius + RING.apart;
    if (at && !noticed.some(isNear))
      noticed.push({ at, size: boxDiagonal(spot) / screen.metresPerPixel(boxCentre(spot)) });
  }
  const runs = noticed
    .filter(({ size }) => size < RING.plainToSee)
    .map(({ at }) => range(CORNERS + 1).map((step) => toward(at, (2 * Math.PI * step) / CORNERS, RING.radius)));
  return runs.length ? [{ kind: 'path', runs, stroke: color, width: 1.5, casing: WHITE }] : [];
}
