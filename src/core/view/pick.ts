import { bodyOf } from '../federation/bodies';
import { elementId, type ElementId, type Federation, type Member } from '../federation/federation';
import { rayEntersBox } from '../geometry/box';
import { invert, transformDirection, transformPoint } from '../geometry/matrix';
import { normalOf } from '../geometry/triangle';
import { along, dot, negate, type Vec3 } from '../geometry/vector';
import type { Ray } from './camera';

export interface Picked {
  element: ElementId;
  point: Vec3;
  /** Of the face there, toward the eye. */
  normal: Vec3;
}

/** The first element on the ray, among those that `isPickable` allows. It meets the same triangles that clash. */
export function pick(
  { members }: Federation,
  { origin, direction }: Ray,
  isPickable: (member: Member, row: number) => boolean,
): Picked | undefined {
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
  let nearest = Infinity;
  for (const { member, row, entry } of candidates.sort((p, q) => p.entry - q.entry)) {
    if (entry > nearest) break;
    const hit = bodyOf({ member, model: member.model, row }).hits(origin, direction, nearest).at(0);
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
