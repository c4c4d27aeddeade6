/** How much of the building is shown round a finding, so that it says where the finding is and hides none of it. */
import { gridAxesOf } from '../building/places/grids';
import { levelAt } from '../building/places/levels';
import { boxSize, footOfBox, growBox, isEmptyBox, type Box } from '../geometry/box';
import { HOME, type Camera } from '../geometry/camera';
import { clipSegment } from '../geometry/rect';
import { boundsOf, type ElementId, type Federation } from '../model/federation/federation';
import type { Mark } from '../picture/view/mark';

/** Metres across the plan. Findings that lie further apart are shown over their storey, as on a plan. */
const WIDEST_CLOSE_UP = 6;
/** Metres. */
const OVERVIEW = { margin: 5, cutHeight: 2 };
const CLOSE_UP = { least: 1.5, most: 6, towardEye: 0.25, above: 1 };
const FLOOR_THICKNESS = 0.3;

export const isWide = (spread: Box): boolean => Math.hypot(boxSize(spread)[0], boxSize(spread)[1]) > WIDEST_CLOSE_UP;

/**
 * `spread` is round the places at fault. From afar, the storey is cut low, under its ceilings. From near, everything is
 * cut away that is nearer the eye than they are, across the plan or in height.
 */
export function surroundingsOf(federation: Federation, spread: Box, { direction, distance }: Camera): Box {
  const floor = Math.min(
    spread[2],
    levelAt(federation, footOfBox(spread))?.elevation ?? spread[2] - OVERVIEW.cutHeight,
  );
  if (isWide(spread)) {
    const [west, south, , east, north] = growBox(spread, OVERVIEW.margin);
    const top = direction[2] > 0 ? spread[5] : Math.min(floor + OVERVIEW.cutHeight, Math.max(spread[5], floor + 1));
    return [west, south, floor - FLOOR_THICKNESS, east, north, top];
  }
  const box = growBox(spread, Math.max(CLOSE_UP.least, Math.min(CLOSE_UP.most, distance)));
  const near = growBox(spread, CLOSE_UP.towardEye);
  for (const axis of [0, 1]) {
    const side = direction[axis] > 0 ? axis : axis + 3;
    if (Math.abs(direction[axis]) > 0.2) box[side] = near[side];
  }
  if (direction[2] > 0) [box[2], box[5]] = [spread[2] - 0.01, spread[5] + CLOSE_UP.above];
  else [box[2], box[5]] = [floor - FLOOR_THICKNESS, spread[5] + 0.01];
  return box;
}

/** For what is all over the building: the whole of the lowest storey that has some of it. Ghosts would be a fog. */
export function lowestStoreyUnder(federation: Federation, elements: Iterable<ElementId>): Box | undefined {
  const bounds = boundsOf(federation, elements);
  const [west, south, , east, north, top] = growBox(federation.bounds, WIDEST_CLOSE_UP);
  return isEmptyBox(bounds) ? undefined : surroundingsOf(federation, [west, south, bounds[2], east, north, top], HOME);
}

/** Metres by which grid lines reach beyond the surroundings. */
const OVERSHOOT = 1.5;

/** The grid lines that cross the surroundings, at the height of their cut. */
export function gridMarksIn(federation: Federation, surroundings: Box, { direction }: Camera): Mark[] {
  const [west, south, , east, north] = growBox(surroundings, OVERSHOOT);
  const z = surroundings[direction[2] > 0 ? 2 : 5];
  return gridAxesOf(federation).flatMap(({ tag, points }): Mark[] => {
    const runs = points.slice(1).map((to, i) => clipSegment([points[i], to], [west, south, east, north]));
    const kept = runs.filter((run) => run !== undefined);
    const ends = [...kept.slice(0, 1).map(([from]) => from), ...kept.map(([, to]) => to)];
    return ends.length ? [{ kind: 'datum', tag, hasTwoBubbles: true, points: ends.map(([x, y]) => [x, y, z]) }] : [];
  });
}
