import { rayEntersBox } from '../../geometry/box';
import type { Ray } from '../../geometry/camera';
import { keptStretch, type CutPlane } from '../../geometry/clipping';
import { invert, transformDirection, transformPoint } from '../../geometry/matrix';
import { hasMaterialAt } from '../../geometry/solid/is-sheet';
import { normalOf } from '../../geometry/triangle';
import { along, dot, negate, type Vec3 } from '../../geometry/vector';
import { bodyOf } from '../../model/federation/bodies';
import { elementId, type ElementId, type Federation, type Member } from '../../model/federation/federation';

export interface Picked {
  element: ElementId;
  point: Vec3;
  /** Of the face there, toward the eye. */
  normal: Vec3;
}

/** The first element on the ray, among those that `isPickable` allows. What the planes cut away is passed over, and a cut face can be picked. */
export function pick(
  { members }: Federation,
  ray: Ray,
  isPickable: (member: Member, row: number) => boolean,
  planes: readonly CutPlane[] = [],
): Picked | undefined {
  const { from: start, to: end, entry: cutBy } = keptStretch(planes, ray.origin, ray.direction);
  if (start >= end) return undefined;
  const { direction } = ray;
  const origin = along(ray.origin, direction, start);
  const candidates: { member: Member; row: number; entry: number }[] = [];
  for (const member of members) {
    const toModel = invert(member.placement);
    const [from, heading] = [transformPoint(toModel, origin), transformDirection(toModel, direction)];
    const { elements, shapes } = member.model;
    for (let row = 0; row < elements.count; row++) {
      const entry = rayEntersBox(shapes.boxes, row, from, heading);
      if (entry < Infinity && isPickable(member, row)) candidates.push({ member, row, entry });
    }
  }

  let picked: Picked | undefined;
  let nearest = end - start;
  for (const { member, row, entry } of candidates.sort((p, q) => p.entry - q.entry)) {
    if (entry > nearest) break;
    const body = bodyOf({ member, model: member.model, row });
    if (cutBy && entry === 0 && hasMaterialAt(body, origin))
      return { element: elementId(member.id, row), point: origin, normal: cutBy.direction };
    const hit = body.hits(origin, direction, nearest).at(0);
    if (!hit) continue;
    nearest = hit.distance;
    const normal = normalOf(hit.solid.triangle(hit.triangle));
    picked = {
      element: elementId(member.id, row),
      point: along(origin, direction, nearest),
      normal: dot(normal, direction) > 0 ? negate(normal) : normal,
    };
  }
  return picked;
}
