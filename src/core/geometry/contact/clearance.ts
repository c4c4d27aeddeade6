import { boxCentre, boxOfPoints, gapBetweenBoxes, growBox, intersectBoxes } from '../box';
import { compose, transformPoint, transformPoints } from '../matrix';
import type { Body } from '../solid/body';
import type { PlacedSolid } from '../solid/placed-solid';
import { gapBetweenTriangles, type Gap } from '../triangle-gap';
import { pointAt } from '../vector';
import { shortestEscape } from './separate';

/** Metres by which a line must be shorter to replace another, so that between parallel faces the central one stays. */
const TIE = 1e-6;

/** The shortest line between two bodies, if it is shorter than `limit`. Bodies that touch or overlap have a gap of 0. */
export function findGap(a: Body, b: Body, limit: number): Gap | undefined {
  const others = b.solidsNear(growBox(a.box, limit));
  const pairs = a
    .solidsNear(growBox(b.box, limit))
    .flatMap((one) => others.map((other) => ({ one, other, atLeast: gapBetweenBoxes(one.box, other.box) })))
    .filter(({ atLeast }) => atLeast < limit)
    .sort((p, q) => p.atLeast - q.atLeast);

  let best: Gap | undefined;
  for (const { one, other, atLeast } of pairs) {
    const reach = best ? best.distance - TIE : limit;
    if (atLeast >= reach) break;
    best = gapBetweenSolids(one, other, reach) ?? best;
  }
  return best;
}

function gapBetweenSolids(a: PlacedSolid, b: PlacedSolid, limit: number): Gap | undefined {
  // A gap between the solids' own boxes, along any axis, is a lower bound.
  const atLeast = Math.max(0, -shortestEscape(a, b, -limit).distance);
  if (atLeast >= limit) return undefined;
  const buried = cornerInside(a, b) ?? cornerInside(b, a);
  if (buried) return buried;

  const guess = bounceBetween(a, b);
  let best = guess && guess.distance < limit ? guess : undefined;
  const reach = () => (best ? best.distance - TIE : limit);
  if (reach() <= atLeast) return best;

  const aToB = compose(b.inverse, a.matrix);
  const [ownCorners, otherCorners] = [a.solid.surface.corners, b.solid.surface.corners];
  for (const index of a.trianglesNear(b, reach())) {
    const triangle = transformPoints(aToB, ownCorners.slice(9 * index, 9 * index + 9));
    if (b.solid.hull.some((plane) => plane.lowestOf(triangle) >= reach())) continue;
    const box = boxOfPoints(triangle);
    for (const other of b.solid.surface.tree.search(growBox(box, reach()))) {
      const corners = otherCorners.slice(9 * other, 9 * other + 9);
      if (gapBetweenBoxes(box, boxOfPoints(corners)) >= reach()) continue;
      const gap = gapBetweenTriangles(triangle, corners, reach());
      if (!gap) continue;
      best = { ...gap, ends: [transformPoint(b.matrix, gap.ends[0]), transformPoint(b.matrix, gap.ends[1])] };
      if (reach() <= atLeast) return best;
    }
  }
  return best;
}

function cornerInside(inner: PlacedSolid, outer: PlacedSolid): Gap | undefined {
  const corner = transformPoint(inner.matrix, pointAt(inner.solid.points, 0));
  return outer.contains(corner) ? { distance: 0, ends: [corner, corner] } : undefined;
}

/** A short line, found by stepping from each surface to the nearest point of the other. */
function bounceBetween(a: PlacedSolid, b: PlacedSolid): Gap | undefined {
  let from = boxCentre(intersectBoxes(a.box, b.box));
  let gap: Gap | undefined;
  for (let bounce = 0; bounce < 2; bounce++) {
    const onA = a.nearest(from);
    const onB = onA && b.nearest(onA.point);
    if (!onA || !onB) return undefined;
    gap = { distance: onB.distance, ends: [onA.point, onB.point] };
    from = onB.point;
  }
  return gap;
}
