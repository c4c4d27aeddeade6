import { eyeOf, rayThrough } from '../../geometry/camera';
import { Plane } from '../../geometry/plane';
import type { Rect } from '../../geometry/rect';
import { add, along, cross, negate, normalize, subtract } from '../../geometry/vector';
import type { Screen } from './screen';

/** Metres in front of the eye at which a perspective picture starts. */
const NEAR = 0.02;

/** The planes round what is seen in a part of the picture, facing outward. */
export function sidesOf({ camera, width, height }: Screen, [left, top, right, bottom]: Rect): Plane[] {
  const rays = [
    [left, bottom],
    [left, top],
    [right, top],
    [right, bottom],
  ].map(([x, y]) => rayThrough(camera, [(2 * x) / width - 1, 1 - (2 * y) / height], width / height));
  const sides = rays.map(({ origin, direction }, i) => {
    const next = rays[(i + 1) % 4];
    return Plane.through(origin, normalize(cross(subtract(add(next.origin, next.direction), origin), direction)));
  });
  const front = Plane.through(along(eyeOf(camera), camera.direction, NEAR), negate(camera.direction));
  return camera.isOrthographic ? sides : [front, ...sides];
}
