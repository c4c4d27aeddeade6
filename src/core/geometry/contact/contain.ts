import { range } from '../../base/collections';
import { boxContains, growBox } from '../box';
import type { Cell } from '../cell';
import { transformPoint, transformPoints } from '../matrix';
import { FLUSH, middleOf } from '../polygon';
import type { Body } from '../solid/body';
import type { PlacedSolid } from '../solid/placed-solid';
import { distance, pointAt } from '../vector';
import type { Overlap } from './intersect';
import { SAME_PLACE } from './limits';

/** Cubic metres for each cubic metre: what rounding may take from the sum of a solid's cells. */
const VOLUME_NOISE = 1e-6;

/** Whether no part of `inner` is outside `outer`. What they are known to share spares most of the work. */
export function liesWithin(inner: Body, outer: Body, overlaps: Overlap[] = []): boolean {
  if (inner.solids.length === 0 || !boxContains(growBox(outer.box, SAME_PLACE), inner.box)) return false;
  const inDoubt = inner.solids.filter(
    (solid) => !isSwallowed(solid, overlaps) && !outer.solids.some((other) => isCopy(solid, other)),
  );
  return (
    inDoubt.every((solid) => cornersLieWithin(solid, outer)) && inDoubt.every((solid) => facesLieWithin(solid, outer))
  );
}

/** Whether one other solid shares all of its volume. */
function isSwallowed(placed: PlacedSolid, overlaps: Overlap[]): boolean {
  const { isClosed, signedVolume } = placed.solid;
  const volume = Math.abs(signedVolume);
  return overlaps.some(({ a, b, cells }) => {
    if ((a !== placed && b !== placed) || !isClosed || !a.solid.isClosed || !b.solid.isClosed) return false;
    return Math.abs(cells.reduce((sum, cell) => sum + cell.measure().volume, 0) - volume) <= VOLUME_NOISE * volume;
  });
}

/** The same triangles, in the same order and place. */
function isCopy(one: PlacedSolid, other: PlacedSolid): boolean {
  const [own, others] = [one.solid.surface.corners, other.solid.surface.corners];
  if (own.length !== others.length) return false;
  for (let corner = 0; corner < own.length / 3; corner++) {
    const apart = distance(
      transformPoint(one.matrix, pointAt(own, corner)),
      transformPoint(other.matrix, pointAt(others, corner)),
    );
    if (apart > marginOf(one)) return false;
  }
  return true;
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

function holdsCell(host: PlacedSolid, cell: Cell): boolean {
  const inside: Cell[] = [];
  host.divide(cell, inside);
  return inside[0] === cell;
}

/** A face with all its corners inside may still bridge a hole or a notch. */
function facesLieWithin(inner: PlacedSolid, outer: Body): boolean {
  const margin = marginOf(inner);
  const hosts = outer.solidsNear(growBox(inner.box, margin));
  const points = transformPoints(inner.matrix, inner.solid.points);
  const holdsAll = (host: PlacedSolid) =>
    host.solid.isConvex && host.hull.every((plane) => plane.highestOf(points) <= margin);
  if (hosts.some(holdsAll) || hosts.some((host) => holdsCell(host, inner.boxCell))) return true;

  const corners = transformPoints(inner.matrix, inner.solid.surface.corners);
  return range(inner.solid.surface.count).every((triangle) => {
    const outside: number[][] = [];
    outer.dividePolygon(corners.slice(9 * triangle, 9 * triangle + 9), [], outside);
    return outside.every((piece) => outer.covers(middleOf(piece), margin));
  });
}
