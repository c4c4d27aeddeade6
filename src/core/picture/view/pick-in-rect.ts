/** Box selection, by the elements' real triangles. What lies behind others is taken too. */
import type { Steps } from '../../base/steps';
import { boxCorners } from '../../geometry/box';
import { mayKeep } from '../../geometry/clipping';
import { Plane } from '../../geometry/plane';
import { polygonBehind } from '../../geometry/polygon';
import type { Rect } from '../../geometry/rect';
import { boxOf, elementId, type ElementId, type Federation, type Member } from '../../model/federation/federation';
import { hasShape } from '../../model/shapes';
import { sidesOf } from './frustum';
import { trianglesOf } from './look';
import type { Screen } from './screen';

const ROWS_PER_STEP = 500;

/** Those of which all that is drawn lies in the rectangle, or with `isTouchEnough` any of it. */
export function* pickInRect(
  { members }: Federation,
  screen: Screen,
  rect: Rect,
  isTouchEnough: boolean,
  isPickable: (member: Member, row: number) => boolean,
): Steps<ElementId[]> {
  const sides = sidesOf(screen, rect);
  const cuts = screen.clipping.planes.map(({ location, direction }) => Plane.through(location, direction));
  const holds = (planes: Plane[], points: number[]) => planes.every((plane) => plane.highestOf(points) <= 0);

  function isTaken(triangles: number[]): boolean {
    let isDrawn = false;
    for (let at = 0; at < triangles.length; at += 9) {
      const drawn = polygonBehind(triangles.slice(at, at + 9), cuts);
      if (!drawn) continue;
      if (isTouchEnough ? polygonBehind(drawn, sides) : !holds(sides, drawn)) return isTouchEnough;
      isDrawn = true;
    }
    return isDrawn && !isTouchEnough;
  }

  const taken: ElementId[] = [];
  for (const member of members) {
    const { model } = member;
    for (let row = 0; row < model.elements.count; row++) {
      if (row % ROWS_PER_STEP === 0) yield;
      if (!hasShape(model.shapes, row) || !isPickable(member, row)) continue;
      const box = boxOf({ member, model, row });
      const corners = boxCorners(box);
      if (sides.some((side) => side.lowestOf(corners) > 0) || !mayKeep(screen.clipping, box)) continue;
      if (!holds(sides, corners) || !holds(cuts, corners)) {
        yield;
        if (!isTaken(trianglesOf([{ member, model, row }]))) continue;
      }
      taken.push(elementId(member.id, row));
    }
  }
  return taken;
}
