/** What Plenum takes an element for, in words and with its reasons. */
import { sumOf, unique } from '../base/collections';
import { counted, listed, withoutExtension } from '../base/text';
import type { UnitSystem } from '../base/units';
import { boxCentre } from '../geometry/box';
import { classOf, labelOf } from '../model/element';
import type { TypeCorrection } from '../model/federation/corrections';
import type { Located } from '../model/federation/federation';
import { elementsOf, isShaped } from '../model/federation/located';
import type { Taken } from './across/seen';
import { levelAt, nameOfBlockAt, nearestLevel, type Level } from './places/levels';
import { whereaboutsOf } from './places/whereabouts';
import { describeSection, fallOf, lineOf } from './runs';
import { typeKeyOf } from './sorts/names';
import { PHASE_LABELS } from './sorts/sorts';
import { isObstacle, isRun, Thing, wholeOf } from './thing';
import { leadersOf, twinsOf } from './twins';

/** The storey that it stands on. A floor is of the storey whose floor it is, though it lies under that. */
export function levelOfThing({ member, sort, seen: { box } }: Thing): Level | undefined {
  const [x, y, z] = boxCentre(box);
  const nearest = nearestLevel(member.federation, [x, y, box[5]]);
  const isItsFloor =
    ['slab', 'finish', 'roof'].includes(sort) &&
    box[5] - box[2] < 1 &&
    nearest &&
    Math.abs(nearest.elevation - box[5]) < 0.5;
  return isItsFloor ? nearest : levelAt(member.federation, [x, y, Math.min(z, box[2] + 1)]);
}

export interface Portrait extends Pick<Taken, 'sort' | 'why' | 'isSure'> {
  facts: [label: string, value: string][];
  /** What a correction would be for, and how many elements of the project that is. */
  type: Pick<TypeCorrection, 'class' | 'type'> & { count: number };
}

function countOfType({ member: { federation } }: Thing, key: Pick<TypeCorrection, 'class' | 'type'>): number {
  const isOfType = (element: Located) =>
    classOf(element.model, element.row).name === key.class && typeKeyOf(element).type === key.type;
  return sumOf(federation.members, (member) => elementsOf(member, isOfType).length);
}

const MOST_NAMED = 3;

function describeTwins(thing: Thing): string {
  const models = unique(twinsOf(thing).map(({ member }) => withoutExtension(member.name)));
  const isLed = leadersOf(thing).some((leader) => twinsOf(thing).includes(leader));
  const named = models.length > MOST_NAMED ? counted(models.length, 'model') : listed(models);
  return models.length ? `${named}. ${isLed ? 'That' : 'This'} one leads` : '';
}

export function portraitOf(thing: Thing, units: UnitSystem): Portrait {
  const { member, model, row, taken, phase, wrapped } = thing;
  const { whyDiscipline } = thing.seen.reading;
  const line = isRun(thing) ? lineOf(thing) : undefined;
  const fall = thing.line && thing.sort === 'pipe' && fallOf(thing.line);
  const [whole, key] = [wholeOf(thing), typeKeyOf(thing)];
  const centre = isShaped(thing) && boxCentre(thing.seen.box);
  const place = centre
    ? [nameOfBlockAt(member.federation, centre), levelOfThing(thing)?.name, whereaboutsOf(member.federation, [centre])]
    : [];
  const facts: Portrait['facts'] = [
    ['Trade', whyDiscipline ? `${thing.trade}, ${whyDiscipline}` : thing.trade],
    ['System', thing.system],
    ['Section', line ? describeSection(line, units) : ''],
    ['Fall', fall ? `1 in ${Math.round(1 / fall)}` : ''],
    ['Joined to', thing.joints.length ? counted(thing.joints.length, 'element') : ''],
    ['Insulates', wrapped ? labelOf(wrapped.model, wrapped.row) : ''],
    ['One with', whole === row ? '' : labelOf(model, whole)],
    ['Also drawn in', describeTwins(thing)],
    ['Phase', phase ? PHASE_LABELS[phase] : ''],
    ['Obstacle', isObstacle(thing) ? '' : 'No'],
    ['Stands', place.filter(Boolean).join(', ')],
  ];
  return {
    sort: taken.sort,
    why: taken.why,
    isSure: taken.isSure,
    facts,
    type: { ...key, count: countOfType(thing, key) },
  };
}
