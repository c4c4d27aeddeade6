import { maxBy, range } from '../../base/collections';
import { boxCentre, boxSize } from '../box';
import { column, transformPoint } from '../matrix';
import { along, Z_AXIS, type Vec3 } from '../vector';
import { PlacedSolid } from './placed-solid';

/** Metres between the points of an underside. */
const STEP = 0.25;

/** Points on the underside, below the middle line. */
export function undersideOf(placed: PlacedSolid): Vec3[] {
  const sizes = boxSize(placed.solid.box);
  const length = Math.max(...sizes);
  const direction = column(placed.matrix, sizes.indexOf(length));
  const middle = transformPoint(placed.matrix, boxCentre(placed.solid.box));
  const count = Math.ceil((length * Math.hypot(direction[0], direction[1])) / STEP) || 1;
  return range(count).flatMap((i) => {
    const [x, y] = along(middle, direction, length * ((i + 0.5) / count - 0.5));
    const below: Vec3 = [x, y, placed.box[2] - 1];
    const hit = maxBy(placed.hits(below, Z_AXIS), ({ distance }) => -distance);
    return hit ? [along(below, Z_AXIS, hit.distance)] : [];
  });
}
