/** The verdict on one pair of bodies. The kinds and their order are defined in docs/clashes.md. */
import { boxCentre } from '../geometry/box';
import type { Vec3 } from '../geometry/vector';
import type { Body } from '../solid/body';
import { areDuplicates, liesWithin } from './contain';
import { findDeepest } from './depth';
import { intersectPairs, pairSolids } from './intersect';
import { SLACK } from './limits';
import { passesThrough } from './pierce';
import { centralSpot, listSpots, type Spot } from './spots';
import { isUndoneByMove } from './undo-by-move';

export type HardKind = 'duplicate' | 'inside' | 'through' | 'overlap';

export interface HardClash {
  kind: HardKind;
  /** Metres. */
  depth: number;
  /** A point that both bodies hold. */
  point: Vec3;
  /** Whether an open mesh took part. */
  approximate: boolean;
}

/** A deep pair is a clash whatever its kind, so the search for a crossing stops at its largest pieces. */
const SPOTS_FOR_KIND = 3;

/** Puts a pair in an order that depends on its geometry alone, so that the verdict cannot depend on who asks. */
function inOwnOrder(a: Body, b: Body): [Body, Body] {
  const axis = a.box.findIndex((value, i) => value !== b.box[i]);
  return axis < 0 || a.box[axis] < b.box[axis] ? [a, b] : [b, a];
}

export function judgeDuplicate(a: Body, b: Body): HardClash | undefined {
  if (!areDuplicates(a, b)) return undefined;
  const overlaps = intersectPairs(pairSolids(a, b, 0));
  const spots = listSpots(overlaps);
  return {
    kind: 'duplicate',
    depth: findDeepest(overlaps, 0)?.depth ?? 0,
    point: spots.length
      ? centreOf(spots, a, b).point
      : (a.nearest(boxCentre(a.box), Infinity)?.point ?? boxCentre(a.box)),
    approximate: [...a.solids, ...b.solids].some(({ solid }) => !solid.isClosed),
  };
}

/** For bodies that are not duplicates. `tolerance` is in metres. */
export function judgeHard(first: Body, second: Body, tolerance: number): HardClash | undefined {
  const [a, b] = inOwnOrder(first, second);
  const overlaps = intersectPairs(pairSolids(a, b, tolerance + SLACK));
  if (overlaps.length === 0) return undefined;
  const deepest = findDeepest(overlaps, tolerance + SLACK);
  const spots = listSpots(overlaps);
  const approximate = overlaps.some((overlap) => !overlap.a.solid.isClosed || !overlap.b.solid.isClosed);
  const isInside = liesWithin(a, b) || liesWithin(b, a);
  const isCrossing = ({ overlap, point }: Spot) =>
    passesThrough({ body: a, solid: overlap.a }, { body: b, solid: overlap.b }, point, tolerance);
  const centre = centreOf(spots, a, b);

  if (deepest) {
    const tried = spots.length === 1 ? spots : [centre, ...spots.slice(0, SPOTS_FOR_KIND)];
    const kind = isInside ? 'inside' : tried.some(isCrossing) ? 'through' : 'overlap';
    return { kind, depth: deepest.depth, point: centre.point, approximate };
  }
  const spot = isInside ? centre : spots.find(isCrossing);
  if (!spot || isUndoneByMove(a, b, [spot], tolerance)) return undefined;
  return {
    kind: isInside ? 'inside' : 'through',
    depth: findDeepest(overlaps, 0)?.depth ?? 0,
    point: spot.point,
    approximate,
  };
}

const centreOf = (spots: Spot[], a: Body, b: Body): Spot =>
  centralSpot(spots, (point) => a.contains(point) && b.contains(point));
