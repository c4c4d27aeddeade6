/** The verdict on one pair of bodies. The kinds and their order are defined in docs/clashes.md. */
import { boxCentre } from '../box';
import type { Body } from '../solid/body';
import type { Vec3 } from '../vector';
import { areDuplicates, liesWithin } from './contain';
import { findDeepest } from './depth';
import type { Party } from './exits';
import { intersectPairs, overlapWithItself, pairSolids } from './intersect';
import { SLACK } from './limits';
import { piercesFirmly } from './pierce';
import { centralSpot, listSpots, type Spot } from './spots';
import { settlesOut, slidesOut } from './undo-by-move';
import { goesThrough } from './windows';

type HardKind = 'duplicate' | 'inside' | 'through' | 'overlap';

export interface HardClash {
  kind: HardKind;
  /** Metres. */
  depth: number;
  /** A point that both bodies hold. */
  point: Vec3;
  /** Whether an open mesh took part. */
  approximate: boolean;
}

/** Puts a pair in an order that depends on its geometry alone, so that the verdict cannot depend on who asks. */
function inOwnOrder(a: Body, b: Body): [Body, Body] {
  const axis = a.box.findIndex((value, i) => value !== b.box[i]);
  return axis < 0 || a.box[axis] < b.box[axis] ? [a, b] : [b, a];
}

export function judgeDuplicate(a: Body, b: Body): HardClash | undefined {
  if (!areDuplicates(a, b)) return undefined;
  // They share all that either is, so one of them tells the depth.
  const overlaps = inOwnOrder(a, b)[0].solids.map(overlapWithItself);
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
  const isInside = liesWithin(a, b, overlaps) || liesWithin(b, a, overlaps);
  const isThrough = !isInside && goesThrough(a, b, overlaps, tolerance);
  const approximate = overlaps.some((overlap) => !overlap.a.solid.isClosed || !overlap.b.solid.isClosed);
  if (!deepest && !isInside && !isThrough && !approximate) return undefined;

  const spots = listSpots(overlaps);
  const centre = centreOf(spots, a, b);
  /** A surface that encloses nothing has no windows, so its own lines decide. */
  const isFirmCrossing = ({ overlap, point, volume }: Spot) => {
    const [ofA, ofB] = [
      { body: a, solid: overlap.a },
      { body: b, solid: overlap.b },
    ];
    const isSurface = volume === 0 && overlap.cells.length === 0;
    const mayPierce = ({ solid }: Party) => (isSurface ? !solid.solid.isClosed : isThrough);
    return (
      (mayPierce(ofA) && piercesFirmly(ofA, ofB, point, tolerance)) ||
      (mayPierce(ofB) && piercesFirmly(ofB, ofA, point, tolerance))
    );
  };

  if (deepest) {
    const kind = isInside ? 'inside' : isThrough || (approximate && spots.some(isFirmCrossing)) ? 'through' : 'overlap';
    return { kind, depth: deepest.depth, point: centre.point, approximate };
  }
  const spot = isInside ? centre : spots.find(isFirmCrossing);
  if (!spot) return undefined;
  const isUndone = isThrough ? settlesOut(a, b, overlaps, tolerance) : slidesOut(a, b, spot, tolerance);
  if (isUndone) return undefined;
  const depth = findDeepest(overlaps, 0)?.depth ?? 0;
  return { kind: isInside ? 'inside' : 'through', depth, point: spot.point, approximate };
}

const centreOf = (spots: Spot[], a: Body, b: Body): Spot =>
  centralSpot(spots, (point) => a.contains(point) && b.contains(point));
