/** Tells which clashes are in one place: one run against all that it crosses, or one knot. */
import { DisjointSets, getOrCreate, groupBy, range } from '../../../base/collections';
import { networkOf } from '../../../building/runs';
import { TERMINALS } from '../../../building/sorts/sorts';
import { areParallel, girthOf, offLine } from '../../../building/survey/line';
import { isRun, isService, isStraight, type Thing } from '../../../building/thing';
import { boxAround, growBox } from '../../../geometry/box';
import { BoxTree } from '../../../geometry/box-tree';
import { distance } from '../../../geometry/vector';
import { boxOf } from '../../../model/federation/federation';
import { leadOf, type Judged } from '../meetings/judged';

/** Metres: the gap between two pieces of one run, and the radius of a knot. */
const REACH = { run: 1.5, knot: 3 };

function mayBeOneRun(p: Thing, q: Thing): boolean {
  if (p.member !== q.member || p.sort !== q.sort || !isStraight(p) || !isStraight(q)) return false;
  if (p.system && q.system && p.system !== q.system) return false;
  const isOnLine = offLine(p.line, q.form.centre) < Math.max(girthOf(p.line), girthOf(q.line));
  return isOnLine && areParallel(p.line.heading, q.line.heading);
}

/** Clashes of one element are together, and so are those of pieces in line, and those on one terminal. */
function findRuns(clashes: Judged[]): Judged[][] {
  const sets = new DisjointSets(clashes.length);
  const firstOf = new Map<Thing, number>();
  clashes.forEach(({ mover, obstacle }, index) => {
    for (const thing of TERMINALS.includes(obstacle.sort) ? [mover, obstacle] : [mover])
      sets.join(
        index,
        getOrCreate(firstOf, thing, () => index),
      );
  });
  const straight = [...firstOf].filter(([thing]) => isStraight(thing));
  const boxes = straight.map(([thing]) => boxOf(thing));
  const tree = new BoxTree(boxes.flat());
  straight.forEach(([run, index], at) => {
    for (const near of tree.search(growBox(boxes[at], REACH.run)))
      if (mayBeOneRun(run, straight[near][0])) sets.join(index, straight[near][1]);
  });
  const runs = groupBy(range(clashes.length), (index) => sets.find(index));
  return Array.from(runs.values(), (own) => own.map((index) => clashes[index]));
}

/** By its name, which holds where a fitting is missing, or else by what hangs together. */
export const systemOf = (run: Thing): string => run.system || networkOf(run);

/** Runs that cross each other make one knot. Against the building, each run is a matter of its own. */
function belongTogether({ mover, obstacle }: Judged, { mover: other }: Judged): boolean {
  if (!isRun(mover) || !isRun(other)) return isRun(mover) === isRun(other);
  return isService(obstacle) || systemOf(mover) === systemOf(other);
}

/**
 * The run with most clashes takes in the bends and branches that clash beside it, then the next run, and so on. What
 * was taken in takes in nothing itself, so that a whole floor of ductwork cannot chain into one place.
 */
export function findPlaces(clashes: Judged[]): Judged[][] {
  const runs = findRuns(clashes).sort((p, q) => q.length - p.length);
  const spots = runs.flatMap((run) => run.map(({ contact }) => ({ point: contact.point, run })));
  const tree = new BoxTree(spots.flatMap(({ point }) => boxAround(point, 0)));
  const placed = new Set<Judged[]>();
  const isOnTerminal = ({ mover, obstacle }: Judged) => !isRun(mover) && TERMINALS.includes(obstacle.sort);
  const loners = new Set(runs.filter((run) => isOnTerminal(leadOf(run))));
  return runs.flatMap((run) => {
    if (placed.has(run)) return [];
    if (loners.has(run)) return [run];
    const beside = new Map<Judged[], Set<number>>();
    for (const { contact } of run)
      for (const near of tree.search(boxAround(contact.point, REACH.knot)))
        if (!placed.has(spots[near].run) && distance(spots[near].point, contact.point) <= REACH.knot)
          getOrCreate(beside, spots[near].run, () => new Set()).add(near);
    const isAlike = (other: Judged[]) => !loners.has(other) && belongTogether(run[0], other[0]);
    const taken = [...beside].flatMap(([other, near]) =>
      2 * near.size > other.length && isAlike(other) ? [other] : [],
    );
    for (const other of taken) placed.add(other);
    return [taken.flat()];
  });
}
