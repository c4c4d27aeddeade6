import { range } from '../collections';
import { growBox } from '../geometry/box';
import { Cell, FLUSH } from '../geometry/cell';
import { transformPoint, transformPoints } from '../geometry/matrix';
import { pointAt } from '../geometry/vector';
import type { Body } from '../solid/body';
import type { PlacedSolid } from '../solid/placed-solid';
import { SAME_PLACE } from './limits';

/** Whether no part of `inner` is outside `outer`. */
export function liesWithin(inner: Body, outer: Body): boolean {
  return (
    inner.solids.length > 0 &&
    inner.solids.every((solid) => cornersLieWithin(solid, outer)) &&
    inner.solids.every((solid) => facesLieWithin(solid, outer))
  );
}

/** The same shape in the same place. */
export function areDuplicates(a: Body, b: Body): boolean {
  return liesWithin(a, b) && liesWithin(b, a);
}

/** Foils that lie on each other are not in the same place, so the margin shrinks with the solid. */
const marginOf = ({ solid }: PlacedSolid): number => Math.max(4 * FLUSH, Math.min(SAME_PLACE, solid.halfThickness / 2));

function cornersLieWithin(inner: PlacedSolid, outer: Body): boolean {
  const { points } = inner.solid;
  const margin = marginOf(inner);
  for (let vertex = 0; vertex < points.length / 3; vertex++) {
    if (!outer.covers(transformPoint(inner.matrix, pointAt(points, vertex)), margin)) return false;
  }
  return true;
}

/** A face with all its corners inside may still bridge a hole or a notch. */
function facesLieWithin(inner: PlacedSolid, outer: Body): boolean {
  const margin = marginOf(inner);
  const hosts = outer.solidsNear(growBox(inner.box, margin));
  const points = transformPoints(inner.matrix, inner.solid.points);
  const holdsAll = (host: PlacedSolid) =>
    host.solid.isConvex && host.hull.every((plane) => plane.highestOf(points) <= margin);
  if (hosts.some(holdsAll)) return true;

  const faces = range(inner.solid.surface.count).map((triangle) => Cell.ofTriangle(inner.triangle(triangle)));
  const leftOver = hosts.reduce((cells, host) => {
    const outside: Cell[] = [];
    for (const cell of cells) host.divide(cell, [], outside);
    return outside;
  }, faces);
  return leftOver.every((cell) => outer.covers(cell.middle(), margin));
}
