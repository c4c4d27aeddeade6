/** Sight between two points on the real triangles, where overhangs are no obstacle. */
import { rayEntersBox } from '../../geometry/box';
import { invert, transformDirection, transformPoint } from '../../geometry/matrix';
import type { Body } from '../../geometry/solid/body';
import { along, distance, normalize, subtract, type Vec3 } from '../../geometry/vector';
import { classOf } from '../../model/element';
import { bodyOf } from '../../model/federation/bodies';
import { elementId, type ElementId, type Federation, type Member } from '../../model/federation/federation';

/** Metres at each end of a line in which nothing blocks, so that a point picked on a face is not hidden by that face. */
export const END_ALLOWANCE = 0.001;

export interface Blocker {
  element: ElementId;
  /** Where the line first meets it: the start, if that is inside it. */
  point: Vec3;
  /** Metres from the start to that point. */
  distance: number;
}

/** Metres from `from` to where the body first blocks the line. */
export function blockedAt(body: Body, from: Vec3, to: Vec3): number | undefined {
  const reach = distance(from, to) - 2 * END_ALLOWANCE;
  if (reach <= 0) return undefined;
  const direction = normalize(subtract(to, from));
  const start = along(from, direction, END_ALLOWANCE);
  if (body.contains(start)) return 0;
  const hit = body.hits(start, direction, reach).at(0);
  return hit && hit.distance + END_ALLOWANCE;
}

/** Every blocker among the elements that count, nearest first; none if the view is clear. Spaces and openings never block. */
export function lineOfSight(
  { members }: Federation,
  from: Vec3,
  to: Vec3,
  counts: (member: Member, row: number) => boolean,
): Blocker[] {
  const direction = normalize(subtract(to, from));
  const length = distance(from, to);
  const blockers: Blocker[] = [];
  for (const member of members) {
    const { model } = member;
    const toModel = invert(member.placement);
    const [start, span] = [transformPoint(toModel, from), transformDirection(toModel, subtract(to, from))];
    for (let row = 0; length > 0 && row < model.elements.count; row++) {
      if (!(rayEntersBox(model.shapes.boxes, row, start, span) <= 1)) continue;
      const { role } = classOf(model, row);
      if ((role !== 'physical' && role !== 'terrain') || !counts(member, row)) continue;
      const at = blockedAt(bodyOf({ member, model, row }), from, to);
      if (at !== undefined)
        blockers.push({ element: elementId(member.id, row), point: along(from, direction, at), distance: at });
    }
  }
  return blockers.sort((a, b) => a.distance - b.distance);
}
