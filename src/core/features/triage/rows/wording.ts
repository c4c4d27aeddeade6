/** Titles that can be sent as they are. */
import { groupBy, maxBy, memoize, unique } from '../../../base/collections';
import { capitalize, compareText, counted, formatCount, listed } from '../../../base/text';
import type { UnitSystem } from '../../../base/units';
import { levelOfThing } from '../../../building/describe';
import { nounsOf, type Named } from '../../../building/nouns';
import { nameOfBlockAt, type Level } from '../../../building/places/levels';
import { whereaboutsOf } from '../../../building/places/whereabouts';
import { describeSection, lineOf } from '../../../building/runs';
import { familyOf, nameOfSystem } from '../../../building/sorts/names';
import { SORTS, TERMINALS } from '../../../building/sorts/sorts';
import { isProduct, isRun, isService, wholeOf, type Thing } from '../../../building/thing';
import { pileOf } from '../../../findings/agenda';
import type { Federation } from '../../../model/federation/federation';
import { nameOfSpace } from '../../clash/spaces';
import type { Contact } from '../meetings/contact';
import type { Gathered } from './gather';
import { leadOf, type Judged } from '../meetings/judged';

/** A product goes by the name of its family, which cannot be given a plural in every language. */
const productNameOf = memoize((thing: Named): string =>
  isProduct(thing) || ['other', 'furniture'].includes(thing.sort) ? familyOf(thing) : '',
);

/** The one that runs into the other comes first. */
const inOrder = (p: Thing, q: Thing): [Thing, Thing] =>
  SORTS.indexOf(p.sort) <= SORTS.indexOf(q.sort) ? [p, q] : [q, p];

/** By how the two meet in `contact`, and by the `kinds` of all the clashes that it stands for. */
function verbOf({ contact, verdict }: Judged, kinds: Contact['kind'][]): string {
  const [first, second] = inOrder(...contact.things);
  const areAll = (wanted: Contact['kind']) => kinds.every((kind) => kind === wanted);
  if (areAll('clearance')) return 'too close to';
  if (areAll('duplicate') || [first, second].every(({ sort }) => TERMINALS.includes(sort))) return 'on';
  if (areAll('inside')) return 'inside';
  if (isRun(first) && ['wall', 'slab', 'roof', 'ceiling'].includes(second.sort)) {
    if (contact.isHoled) return 'through';
    if (second.sort !== 'ceiling') return kinds.includes('through') || contact.isLengthwise ? 'running in' : 'into';
  }
  if (second.sort === 'ceiling' && verdict === 'fix') return 'down into';
  if (first.sort === 'column' && second.sort === 'door') return 'in';
  if (pileOf(verdict) === 'aside' && TERMINALS.includes(first.sort)) return 'in';
  return kinds.includes('through') && (isRun(first) || ['beam', 'column'].includes(first.sort)) ? 'through' : 'into';
}

export const nameOf = (thing: Named): string => productNameOf(thing) || nounsOf(thing)[0];

/** "Duct through joist". */
export function titleOfClash(clash: Judged): string {
  const { things, kind, space } = clash.contact;
  if (space) return capitalize(`${nameOf(things[1 - space.of])} in ${nameOfSpace(things[space.of])}`);
  const [first, second] = inOrder(...things);
  if (kind === 'duplicate' && nameOf(first) === nameOf(second)) return `Duplicate ${nameOf(first)}`;
  return capitalize(`${nameOf(first)} ${verbOf(clash, [kind])} ${nameOf(second)}`);
}

/** "9 joists and a beam". Pieces are not counted, since nobody thinks of a duct or a window as its pieces. */
export function tally(things: Named[], isRepeat: boolean): string {
  const products = unique(things.map(productNameOf).filter(Boolean));
  const sorts = [...groupBy(things, (thing) => (products.length <= 2 ? nameOf(thing) : nounsOf(thing)[0]))].sort(
    (p, q) => q[1].length - p[1].length || compareText(p[0], q[0]),
  );
  return listed(
    sorts.map(([name, own]) => {
      const [one, many] = nounsOf(own[0]);
      const { size: count } = new Set(own.map((thing) => `${thing.member.id} ${wholeOf(thing)}`));
      const isPiece = isRun(own[0]) || own[0].taken.isPiece;
      if (name !== one) return count > 1 ? `${formatCount(count)} × ${name}` : name;
      if (count > 1 && !isPiece) return counted(count, one, many);
      if (count > 1 && (isRepeat || isRun(own[0]))) return many;
      return sorts.length === 1 ? one : `${/^[aeiou]/.test(one) ? 'an' : 'a'} ${one}`;
    }),
  );
}

/** "Supply air duct 600 × 300 mm", or "ducts up to 600 × 300 mm". */
function nameRuns(runs: Thing[], units: UnitSystem): string {
  const own = runs.flatMap((run) => (run.wrapped ?? run).line ?? []);
  const lines = own.length ? own : runs.flatMap((run) => lineOf(run) ?? []);
  const largest = maxBy(lines, ({ size }) => size[0] * size[1]);
  if (!largest || runs.some((run) => nameOf(run) !== nameOf(runs[0]))) return tally(runs, false);
  const size = describeSection(largest, units);
  const isOneSize = lines.every((line) => describeSection(line, units) === size);
  const [system, ...others] = unique(runs.map((run) => nameOfSystem(run.system)));
  const noun = nounsOf(runs[0])[isOneSize ? 0 : 1];
  return [others.length ? '' : system, noun, isOneSize ? '' : 'up to', size].filter(Boolean).join(' ');
}

/** "Duct in the access space of AHU-1". */
function subjectOfSpaces(members: Judged[]): string {
  const pairs = members.map(({ contact: { things, space } }) => (space?.of ? things : things.toReversed()));
  const [intruders, owners] = [0, 1].map((side) => unique(pairs.map((pair) => pair[side])));
  const room = owners.length === 1 ? nameOfSpace(owners[0]) : `the room kept free for ${tally(owners, true)}`;
  return capitalize(`${tally(intruders, false)} in ${room}`);
}

function subjectOf({ members, isRepeat }: Gathered, units: UnitSystem): string {
  if (members[0].contact.space) return subjectOfSpaces(members);
  const lead = leadOf(members);
  const leadsWithMover = inOrder(lead.mover, lead.obstacle)[0] === lead.mover;
  // What only follows a diffuser off a light is not worth naming.
  const named = isProduct(lead.mover) ? members.filter(({ mover }) => !isRun(mover)) : members;
  const sides = [unique(named.map(({ mover }) => mover)), unique(named.map(({ obstacle }) => obstacle))];
  const [firsts, seconds] = leadsWithMover ? sides : sides.reverse();
  const verb = verbOf(
    lead,
    named.map(({ contact }) => contact.kind),
  );
  const productOf = (things: Thing[]) =>
    unique(things.map(productNameOf)).length === 1 ? productNameOf(things[0]) : '';
  if (named.length > 1 && productOf(firsts) && productOf(seconds))
    return capitalize(`${productOf(firsts)} ${verb} ${productOf(seconds)}, ${formatCount(named.length)} times`);
  const first = firsts.every(isRun) && !isRepeat ? nameRuns(firsts, units) : tally(firsts, isRepeat);
  return capitalize(`${first} ${verb} ${tally(seconds, isRepeat)}`);
}

/** The slab that all of a row is in. */
function slabOf(members: readonly Judged[]): Thing | undefined {
  const [{ obstacle, mover }] = members;
  return isService(mover) && members.every((one) => one.obstacle.sort === 'slab') ? obstacle : undefined;
}

/** What is in a slab is on the storey whose floor that is, though it lies under it. */
export function levelOfPlace(members: readonly Judged[]): Level | undefined {
  const slab = slabOf(members);
  return slab ? levelOfThing(slab) : members[0].level;
}

export function wordsOfRow(
  federation: Federation,
  row: Gathered,
  units: UnitSystem,
): { subject: string; place: string } {
  const { members, isRepeat } = row;
  const [{ verdict, reason, level }] = members;
  if (pileOf(verdict) === 'aside') return { subject: reason, place: '' };
  const floor = verdict === 'fix' && !members[0].contact.space && slabOf(members) && levelOfPlace(members)?.name;
  const place = [
    nameOfBlockAt(federation, members[0].contact.point),
    !floor && level?.name,
    !isRepeat &&
      whereaboutsOf(
        federation,
        members.map(({ contact }) => contact.point),
      ),
  ]
    .filter(Boolean)
    .join(', ');
  if (verdict === 'fix')
    return {
      subject: floor ? `${subjectOf(row, units).replace(/ slab$/, ' the slab')} of ${floor}` : subjectOf(row, units),
      place,
    };
  const services = unique(members.map(({ mover }) => nounsOf(mover)[1])).sort();
  return {
    subject: `Openings for ${listed(services)} in ${tally(unique(members.map(({ obstacle }) => obstacle)), true)}`,
    place,
  };
}
