/** The directions in which something may be moved. */
import { maxBy } from '../../base/collections';
import { lineOf } from '../../building/runs';
import { areParallel } from '../../building/survey/line';
import { isRun, isStraight, type Thing } from '../../building/thing';
import { negate, normalize, Z_AXIS, type Vec3 } from '../../geometry/vector';

const DOWN = negate(Z_AXIS);

export const isUpright = (direction: Vec3): boolean => areParallel(direction, Z_AXIS);

/** The element's own first axis in plan, and the one across that. */
function planAxesOf({ form: { axes } }: Thing): Vec3[] {
  const [x, y] = maxBy(axes.toReversed(), (axis) => Math.round(100 * Math.hypot(axis[0], axis[1]))) as Vec3;
  return [normalize([-y, x, 0]), normalize([x, y, 0])];
}

/** Unit vectors, in the order in which they are preferred: down, up, and sideways. None is along a run that moves. */
export function waysOf(movers: readonly Thing[], obstacle: Thing): Vec3[] {
  const headings = movers.filter(isStraight).map(({ line }) => line.heading);
  const level = headings.find((heading) => !isUpright(heading));
  // What is round has no sides of its own.
  const squared = movers.find((mover) => !lineOf(mover)?.isRound || !isRun(mover)) ?? obstacle;
  const sideways = level ? [normalize([-level[1], level[0], 0])] : planAxesOf(squared);
  const ways = [DOWN, Z_AXIS, ...sideways.flatMap((way) => [way, negate(way)])];
  // Where level runs go up or down, the risers among them are made longer or shorter.
  return ways.filter((way) => (level && isUpright(way)) || !headings.some((heading) => areParallel(way, heading)));
}
