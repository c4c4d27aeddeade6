/** Searches for a move of at most the tolerance that takes two bodies apart. */
import type { Body } from '../solid/body';
import { normalOf } from '../triangle';
import { along, dot, length, negate, scale, type Vec3 } from '../vector';
import { findDeepest } from './depth';
import { findGates } from './exits';
import { intersectPairs, intersectSolids, pairSolids, type Overlap } from './intersect';
import { SLACK } from './limits';
import type { Spot } from './spots';

/** A full move may run into something that a shorter one does not. */
const SHARES_OF_TOLERANCE = [1, 0.5, 0.2];
const MOST_PUSHES = 60;

/** Tries straight moves along the face normals and axes at the spot. */
export function slidesOut(a: Body, b: Body, { overlap, point }: Spot, tolerance: number): boolean {
  const lines: Vec3[] = [];
  for (const solid of [overlap.a, overlap.b]) {
    const normal = normalOf(solid.triangle(solid.nearest(point)?.triangle ?? 0));
    for (const line of [normal, ...solid.axes]) {
      if (lines.every((known) => Math.abs(dot(known, line)) < 0.9999)) lines.push(line);
    }
  }
  return [...lines, ...lines.map(negate)].some((direction) =>
    SHARES_OF_TOLERANCE.some((share) => {
      const moved = a.moved(scale(direction, share * tolerance + SLACK));
      return !pairSolids(moved, b, 0).some(intersectSolids);
    }),
  );
}

/**
 * Finds the one way in which a close fit seats: each step moves `a` as the shared faces push it, by as much as would
 * take the shared volume to nothing (Polyak's step). A true crossing pushes both ways at once, and ends the search.
 */
export function settlesOut(a: Body, b: Body, overlaps: Overlap[], tolerance: number): boolean {
  let move: Vec3 = [0, 0, 0];
  let moved = a;
  for (let pushes = 0; pushes < MOST_PUSHES; pushes++) {
    const cells = overlaps.flatMap((overlap) => overlap.cells);
    const volume = cells.reduce((sum, cell) => sum + cell.measure().volume, 0);
    let push: Vec3 = [0, 0, 0];
    findGates(moved, b, overlaps, 0).forEach((gates, side) => {
      for (const { normal, area } of gates.flatMap((gate) => gate.exits))
        push = along(push, normal, side ? -area / 2 : area / 2);
    });
    move = along(move, push, volume / dot(push, push));
    if (!(length(move) <= tolerance + SLACK) || volume === 0) return false;
    moved = a.moved(move);
    overlaps = intersectPairs(pairSolids(moved, b, 0));
    if (!findDeepest(overlaps, SLACK)) return true;
  }
  return false;
}
