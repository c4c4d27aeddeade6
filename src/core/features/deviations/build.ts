/** How a design element fills its box decides how closely it is compared. */
import { addUp, memoize, sumOf } from '../../base/collections';
import { transformPoint } from '../../geometry/matrix';
import type { Body } from '../../geometry/solid/body';
import { along, type Vec3 } from '../../geometry/vector';
import { frameOf, ownBoxOf, zoneOf, type Piece } from './pieces';

/**
 * What is `massive` is compared by its true shape. A steel section is a `bar` and a window a `frame`: a supplier draws
 * those with other profiles and in other parts, so they are compared by the box that they stand in.
 */
export type Build = 'massive' | 'bar' | 'frame';

/** The share of its thickness that something massive fills on average. */
const MASSIVE = 0.7;
/** A plate is at least this many times as wide as it is thick. */
const PLATE = 3;
/** Metres. */
const WIDEST_BAR = 1.2;
/** Shares of the width and the length at which the thickness is sounded, uneven so as to miss edges and rhythms. */
const SOUNDINGS = [0.07, 0.23, 0.41, 0.52, 0.66, 0.83, 0.94];

/** Metres of material along a ray, and from its first to its last. */
function sound(body: Body, origin: Vec3, direction: Vec3): { material: number; span: number }[] {
  const depths = body.hits(origin, direction).map(({ distance }) => distance);
  const stretches = depths
    .slice(1)
    .map((to, i) => (body.contains(along(origin, direction, (depths[i] + to) / 2)) ? to - depths[i] : 0));
  return depths.length ? [{ material: addUp(stretches), span: depths[depths.length - 1] - depths[0] }] : [];
}

export const buildOf = memoize((piece: Piece): Build => {
  const { size, axes } = piece.form;
  const zone = zoneOf(frameOf(piece), ownBoxOf(piece));
  const soundings = SOUNDINGS.flatMap((y) =>
    SOUNDINGS.flatMap((z) => sound(piece.body, along(transformPoint(zone, [0, y, z]), axes[0], -1), axes[0])),
  );
  const fills = (key: 'material' | 'span') =>
    sumOf(soundings, (one) => one[key]) >= MASSIVE * size[0] * soundings.length;
  const isPlate = size[1] > PLATE * size[0];
  if (fills(isPlate ? 'span' : 'material')) return 'massive';
  if (['door', 'curtain-wall', 'railing'].includes(piece.sort)) return 'frame';
  return size[2] > PLATE * size[1] && size[1] < WIDEST_BAR ? 'bar' : 'massive';
});
