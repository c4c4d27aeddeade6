import { locate, type Federation } from '../federation/federation';
import { compose, transformPoints } from '../geometry/matrix';
import { planarDistance, type Vec2 } from '../geometry/planar';
import { closestOnSegments } from '../geometry/triangle-gap';
import { distance, dot, lerp, pointAt, scale, subtract, type Vec3 } from '../geometry/vector';
import { meshAt, partsOf } from '../model/shapes';
import type { Screen } from '../overlay/screen';
import { heightOver, isKept } from '../section/section';
import type { Ray } from './camera';
import type { Picked } from './pick';

export interface Snapped extends Picked {
  to: 'corner' | 'edge' | 'face';
}

/** Pixels. */
export const SNAP_REACH = 9;
/** In reaches: a corner or an edge that is farther behind the picked point than this is hidden by it. */
const DEPTH_REACH = 5;

/**
 * The nearest drawn corner within reach of the pointer, else the nearest edge, else the face. `picks` are what is
 * under the pointer and just beside it, so that an outline can be caught from outside.
 */
export function snap(
  federation: Federation,
  picks: Picked[],
  ray: Ray,
  pixel: Vec2,
  screen: Screen,
): Snapped | undefined {
  let best: Snapped | undefined = picks.length ? { ...picks[0], to: 'face' } : undefined;
  let leastCost = Infinity;
  for (const picked of picks) {
    const reach = DEPTH_REACH * SNAP_REACH * screen.metresPerPixel(picked.point);
    const sight = scale(ray.direction, dot(subtract(picked.point, ray.origin), ray.direction) + reach);
    const offer = (point: Vec3, to: Snapped['to']) => {
      const seen =
        distance(point, picked.point) < reach &&
        isKept({ ...screen.clipping, overhead: 0 }, point) &&
        screen.pixelOf(point);
      const off = seen ? planarDistance(seen, pixel) : Infinity;
      const cost = off + (to === 'edge' ? SNAP_REACH : 0);
      if (off <= SNAP_REACH && cost < leastCost) [best, leastCost] = [{ ...picked, point, to }, cost];
    };
    const { member, model, row } = locate(federation, picked.element);
    for (const { mesh, matrix } of partsOf(model.shapes, row)) {
      const { positions, creases } = meshAt(model.shapes.meshes, mesh);
      const points = transformPoints(compose(member.placement, matrix), positions);
      for (let end = 0; end < creases.length; end += 2) {
        const [from, to] = [pointAt(points, creases[end]), pointAt(points, creases[end + 1])];
        offer(from, 'corner');
        offer(to, 'corner');
        for (const plane of screen.clipping.planes) {
          const [before, after] = [heightOver(plane, from), heightOver(plane, to)];
          if (before < 0 !== after < 0) offer(lerp(from, to, before / (before - after)), 'corner');
        }
        offer(closestOnSegments(from, subtract(to, from), ray.origin, sight)[0], 'edge');
      }
    }
  }
  return best;
}
