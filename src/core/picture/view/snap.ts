import { eyeOf, type Ray } from '../../geometry/camera';
import { heightOver, isKept, keptStretch, type CutPlane } from '../../geometry/clipping';
import { compose, transformPoints } from '../../geometry/matrix';
import { planarDistance, type Vec2 } from '../../geometry/planar';
import { hasMaterialAt } from '../../geometry/solid/is-sheet';
import { closestOnSegments } from '../../geometry/triangle-gap';
import {
  along,
  distance,
  dot,
  lerp,
  negate,
  normalize,
  pointAt,
  scale,
  subtract,
  type Vec3,
} from '../../geometry/vector';
import { bodyOf } from '../../model/federation/bodies';
import { locate, type Federation } from '../../model/federation/federation';
import { meshAt, partsOf } from '../../model/shapes';
import type { Picked } from './pick';
import type { Screen } from './screen';

export interface Snapped extends Picked {
  to: 'corner' | 'edge' | 'face';
}

/** Pixels. */
export const SNAP_REACH = 9;
/** In reaches: a corner or an edge that is farther from the picked point than this belongs to another face. */
const DEPTH_REACH = 5;
/** Metres. What is this near a point does not hide it. */
const CLEAR = 1e-3;

function crossingOf(plane: CutPlane, from: Vec3, to: Vec3): Vec3[] {
  const [before, after] = [heightOver(plane, from), heightOver(plane, to)];
  return before < 0 !== after < 0 ? [lerp(from, to, before / (before - after))] : [];
}

/** Whether the element itself stands between the point and the eye. */
function isHidden(federation: Federation, { element, point }: Snapped, { camera, clipping }: Screen): boolean {
  const body = bodyOf(locate(federation, element));
  const toEye = camera.isOrthographic ? negate(camera.direction) : normalize(subtract(eyeOf(camera), point));
  const start = along(point, toEye, CLEAR);
  const open = Math.min(
    keptStretch(clipping.planes, start, toEye).to,
    camera.isOrthographic ? Infinity : distance(start, eyeOf(camera)),
  );
  return open > 0 && (body.hits(start, toEye, open).length > 0 || hasMaterialAt(body, start));
}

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
  const offers: { cost: number; snapped: Snapped }[] = [];
  for (const picked of picks) {
    const reach = DEPTH_REACH * SNAP_REACH * screen.metresPerPixel(picked.point);
    const sight = scale(ray.direction, dot(subtract(picked.point, ray.origin), ray.direction) + reach);
    const offer = (point: Vec3, to: Snapped['to']) => {
      const seen =
        distance(point, picked.point) < reach &&
        isKept({ ...screen.clipping, overhead: 0 }, point) &&
        screen.pixelOf(point);
      const off = seen ? planarDistance(seen, pixel) : Infinity;
      // Of two in line with the eye, the one at the picked face wins.
      const cost = off + (to === 'edge' ? SNAP_REACH : 0) + distance(point, picked.point) / reach;
      if (off <= SNAP_REACH) offers.push({ cost, snapped: { ...picked, point, to } });
    };
    const offerEdge = (from: Vec3, to: Vec3) =>
      offer(closestOnSegments(from, subtract(to, from), ray.origin, sight)[0], 'edge');
    const { member, model, row } = locate(federation, picked.element);
    for (const { mesh, matrix } of partsOf(model.shapes, row)) {
      const { positions, indices, creases } = meshAt(model.shapes.meshes, mesh);
      const points = transformPoints(compose(member.placement, matrix), positions);
      for (let end = 0; end < creases.length; end += 2) {
        const [from, to] = [pointAt(points, creases[end]), pointAt(points, creases[end + 1])];
        offer(from, 'corner');
        offer(to, 'corner');
        for (const plane of screen.clipping.planes)
          for (const point of crossingOf(plane, from, to)) offer(point, 'corner');
        offerEdge(from, to);
      }
      for (const plane of screen.clipping.planes) {
        for (let at = 0; at < indices.length; at += 3) {
          const corners = [0, 1, 2].map((i) => pointAt(points, indices[at + i]));
          const [from, to] = corners.flatMap((corner, i) => crossingOf(plane, corner, corners[(i + 1) % 3]));
          if (to) offerEdge(from, to);
        }
      }
    }
  }
  const best = offers.sort((p, q) => p.cost - q.cost).find(({ snapped }) => !isHidden(federation, snapped, screen));
  return best?.snapped ?? (picks.length ? { ...picks[0], to: 'face' } : undefined);
}
