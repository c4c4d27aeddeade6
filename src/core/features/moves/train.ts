/** What goes along when something is moved, and what must be joined to it again. */
import { unique } from '../../base/collections';
import { nextInLine } from '../../building/runs';
import { areParallel } from '../../building/survey/line';
import { isRun, isStraight, type Thing } from '../../building/thing';
import type { Vec3 } from '../../geometry/vector';
import { Neighbourhood } from './neighbourhood';

export interface Train {
  moving: Thing[];
  /** Joined to what moves, and left behind. */
  left: Thing[];
}

function hangsOn(around: Neighbourhood, thing: Thing, moving: ReadonlySet<Thing>): boolean {
  if (thing.wrapped) return moving.has(thing.wrapped);
  if (isStraight(thing) || ['flexible', 'equipment', 'sanitary'].includes(thing.sort)) return false;
  return around.attachedTo(thing).every((joint) => moving.has(joint) || joint.wrapped !== undefined);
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
    take([...around.partsBeside(mover), ...(mover.wrapped ? [mover.wrapped] : [])]);
    if (isRun(mover) && !isStraight(mover) && mover.sort !== 'flexible')
      take(mover.joints.filter((leg) => isStraight(leg) && !areParallel(leg.line.heading, direction)));
  }
  for (const thing of moving) if (isStraight(thing)) take(nextInLine(thing));
  for (const thing of moving) take(around.attachedTo(thing).filter((joint) => hangsOn(around, joint, moving)));
  const joints = unique([...moving].flatMap(around.attachedTo));
  return { moving: [...moving], left: joints.filter((joint) => !moving.has(joint) && !staying.has(joint)) };
}
