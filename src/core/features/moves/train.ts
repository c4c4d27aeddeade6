/** What goes along when something is moved, and what must be joined to it again. */
import { listAt, unique } from '../../base/collections';
import { cross, dot, length, subtract, type Vec3 } from '../../geometry/vector';
import { elementId } from '../../model/federation/federation';
import { isRun, isStraight, sectionOf, type Thing } from '../triage/contact';
import { isCovering, Neighbourhood } from './neighbourhood';

export interface Train {
  moving: Thing[];
  /** Joined to what moves, and left behind. */
  left: Thing[];
}

/** The cosine of the angle up to which two directions are one. */
const PARALLEL = 0.99;
/** Couplings, dampers and the like that may stand in a row between two straight pieces. */
const MOST_LINKS = 3;

export const areParallel = (p: Vec3, q: Vec3): boolean => Math.abs(dot(p, q)) > PARALLEL;

/** Metres. Equipment with a side longer than this is no link in a run, but something that the run goes to. */
const LARGEST_LINK = 1.5;

const mayLink = (thing: Thing): boolean =>
  !isStraight(thing) &&
  thing.category !== 'flexible' &&
  (thing.category !== 'equipment' || thing.form.size[1] < LARGEST_LINK);

/** The next straight pieces on the line of `run`, each with the fittings that lead to it. */
function nextInLine(around: Neighbourhood, run: Thing): Thing[] {
  const heading = around.headingOf(run);
  const isOnLine = ({ form }: Thing, allowance: number) =>
    length(cross(subtract(form.centre, run.form.centre), heading)) <= allowance;
  const follow = (path: Thing[]): Thing[] =>
    around.jointsOf(path[0]).flatMap((next) => {
      if (path.includes(next) || next.category === 'fixing') return [];
      if (isStraight(next)) {
        const isInLine =
          areParallel(around.headingOf(next), heading) &&
          isOnLine(next, Math.max(sectionOf(run)[1], sectionOf(next)[1]) / 2);
        return isInLine ? [next, ...path] : [];
      }
      return path.length <= MOST_LINKS && mayLink(next) && isOnLine(next, next.form.size[2] / 2)
        ? follow([next, ...path])
        : [];
    });
  return follow([run]);
}

function hangsOn(around: Neighbourhood, thing: Thing, moving: ReadonlySet<Thing>): boolean {
  const covered = listAt(thing.model.elements.covered, thing.row);
  if (covered.length) return covered.some((row) => moving.has(around.thingOf(elementId(thing.member.id, row))));
  if (isStraight(thing) || ['flexible', 'equipment', 'sanitary'].includes(thing.category)) return false;
  return around.jointsOf(thing).every((joint) => moving.has(joint) || isCovering(joint));
}

/** A bend takes along its legs, but for one that the move only lengthens or shortens. What is in `staying` stays. */
export function trainOf(
  around: Neighbourhood,
  movers: readonly Thing[],
  direction: Vec3,
  staying: ReadonlySet<Thing>,
): Train {
  const moving = new Set(movers);
  const take = (things: Thing[]) => things.forEach((thing) => staying.has(thing) || moving.add(thing));
  for (const mover of movers) {
    take(around.partsBeside(mover));
    if (isRun(mover) && !isStraight(mover) && mover.category !== 'flexible')
      take(around.jointsOf(mover).filter((leg) => isStraight(leg) && !areParallel(around.headingOf(leg), direction)));
  }
  for (const thing of moving) if (isStraight(thing)) take(nextInLine(around, thing));
  for (const thing of moving) take(around.jointsOf(thing).filter((joint) => hangsOn(around, joint, moving)));
  const joints = unique([...moving].flatMap(around.jointsOf));
  return { moving: [...moving], left: joints.filter((joint) => !moving.has(joint) && !staying.has(joint)) };
}
