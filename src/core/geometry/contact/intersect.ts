/** What two bodies have in common, as convex cells. */
import { boxesMeet } from '../box';
import { Cell } from '../cell';
import { FLUSH } from '../polygon';
import type { Body } from '../solid/body';
import type { PlacedSolid } from '../solid/placed-solid';
import type { Vec3 } from '../vector';
import { crossSurfaces } from './cross-surfaces';
import { overlapAlong, overlapOfBoxes, shortestEscape } from './separate';

/** What one solid of each body share. */
export interface Overlap {
  a: PlacedSolid;
  b: PlacedSolid;
  /** Inside both. */
  cells: Cell[];
  /** Flat cells: where the surface of `a`, if open, lies inside `b`; and the reverse. */
  skinInB: Cell[];
  skinInA: Cell[];
  /** Where the surfaces cross, if both are open. */
  crossings: [Vec3, Vec3][];
}

export type SolidPair = [a: PlacedSolid, b: PlacedSolid];

/** The pairs of solids that may share space. None if one move of at most `allowance` is seen to part them all. */
export function pairSolids(a: Body, b: Body, allowance: number): SolidPair[] {
  const pairs: SolidPair[] = [];
  let escape: Vec3 | undefined;
  let isStuck = false;
  const others = b.solidsNear(a.box);
  for (const one of a.solidsNear(b.box)) {
    for (const other of others) {
      if (!boxesMeet(one.box, other.box) || overlapOfBoxes(one.box, other.box) <= FLUSH) continue;
      const { distance, direction } = shortestEscape(one, other);
      if (distance <= 2 * FLUSH) continue;
      pairs.push([one, other]);
      escape ??= direction;
      isStuck ||= distance > allowance || overlapAlong(one, other, escape) > allowance;
    }
  }
  return isStuck ? pairs : [];
}

/** Undefined if they share nothing. */
export function intersectSolids([a, b]: SolidPair): Overlap | undefined {
  const cells = sharedCells(a, b);
  const skinInB = skinInside(a, b);
  const skinInA = skinInside(b, a);
  const crossings = a.solid.isClosed || b.solid.isClosed ? [] : crossSurfaces(a, b);
  const isShared = cells.length + skinInB.length + skinInA.length + crossings.length > 0;
  return isShared ? { a, b, cells, skinInB, skinInA, crossings } : undefined;
}

export function overlapWithItself(solid: PlacedSolid): Overlap {
  const cells: Cell[] = [];
  solid.divide(solid.boxCell, cells);
  return { a: solid, b: solid, cells, skinInB: [], skinInA: [], crossings: [] };
}

export function intersectPairs(pairs: SolidPair[]): Overlap[] {
  const overlaps: Overlap[] = [];
  for (const pair of pairs) {
    const overlap = intersectSolids(pair);
    if (overlap) overlaps.push(overlap);
  }
  return overlaps;
}

const complexity = ({ solid }: PlacedSolid): number => (solid.isConvex ? 0 : solid.surface.count);

function sharedCells(a: PlacedSolid, b: PlacedSolid): Cell[] {
  if (a.solid.isFlat || b.solid.isFlat) return [];
  // The simpler goes first: where it has no material, the other is never looked into.
  const [simple, complex] = complexity(a) <= complexity(b) ? [a, b] : [b, a];
  const inSimple: Cell[] = [];
  simple.divide(complex.boxCell, inSimple);
  const inBoth: Cell[] = [];
  for (const cell of inSimple) complex.divide(cell, inBoth);
  return inBoth;
}

function skinInside(open: PlacedSolid, other: PlacedSolid): Cell[] {
  const inside: Cell[] = [];
  if (open.solid.isClosed || other.solid.isFlat) return inside;
  for (const triangle of open.trianglesNear(other)) other.divide(Cell.ofTriangle(open.triangle(triangle)), inside);
  return inside;
}
