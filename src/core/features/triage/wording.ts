/** Titles that can be sent as they are. */
import { groupBy, maxBy, memoize, unique } from '../../base/collections';
import { capitalize, compareText, counted, formatCount, listed } from '../../base/text';
import { formatSize, type UnitSystem } from '../../base/units';
import { pileOf } from '../../findings/agenda';
import { isA, systemsOf } from '../../model/element';
import type { Federation } from '../../model/federation/federation';
import { isRound } from '../../model/federation/form';
import { whereaboutsOf } from '../../model/federation/whereabouts';
import { nameOfSpace } from '../clash/spaces';
import { CATEGORIES, CATEGORY_NOUNS, TERMINALS } from './category';
import { familyOf, isProduct, isRun, isStraight, sectionOf, type Contact, type Thing } from './contact';
import type { Gathered } from './gather';
import { leadOf, type Judged } from './judged';
import { isAcross, isJoist } from './manner';

type Nouns = readonly [one: string, many: string];

/** A product goes by the name of its family, which cannot be given a plural in every language. */
const productNameOf = memoize((thing: Thing): string =>
  isProduct(thing) || ['other', 'furniture'].includes(thing.category) ? familyOf(thing) : '',
);

const nounsOf = memoize((thing: Thing): Nouns => {
  const { category, model, row, isPiece } = thing;
  if (isJoist(thing)) return ['joist', 'joists'];
  if (category === 'door' && isPiece) return ['window or door frame', 'window and door frames'];
  if (category === 'door') return isA(model, row, 'IfcDoor') ? ['door', 'doors'] : ['window', 'windows'];
  if (category === 'flexible' && isA(model, row, 'IfcDuctSegment')) return CATEGORY_NOUNS.duct;
  if (category === 'flexible' && isA(model, row, 'IfcPipeSegment')) return CATEGORY_NOUNS.pipe;
  return CATEGORY_NOUNS[category];
});

/** The one that runs into the other comes first. */
const inOrder = (p: Thing, q: Thing): [Thing, Thing] =>
  CATEGORIES.indexOf(p.category) <= CATEGORIES.indexOf(q.category) ? [p, q] : [q, p];

/** By how the two meet in `contact`, and by the `kinds` of all the clashes that it stands for. */
function verbOf({ contact, verdict }: Judged, kinds: Contact['kind'][]): string {
  const [first, second] = inOrder(...contact.things);
  const areAll = (wanted: Contact['kind']) => kinds.every((kind) => kind === wanted);
  if (areAll('clearance')) return 'too close to';
  if (areAll('duplicate') || [first, second].every(({ category }) => TERMINALS.includes(category))) return 'on';
  if (areAll('inside')) return 'inside';
  if (isRun(first) && ['wall', 'slab', 'roof', 'ceiling'].includes(second.category)) {
    if (isAcross(first, second, contact)) return 'through';
    if (second.category !== 'ceiling') return kinds.includes('through') ? 'running in' : 'into';
  }
  if (second.category === 'ceiling' && verdict === 'fix') return 'below';
  if (first.category === 'column' && second.category === 'door') return 'in';
  if (pileOf(verdict) === 'aside' && TERMINALS.includes(first.category)) return 'in';
  return kinds.includes('through') && (isRun(first) || ['beam', 'column'].includes(first.category))
    ? 'through'
    : 'into';
}

export const nameOf = (thing: Thing): string => productNameOf(thing) || nounsOf(thing)[0];

/** "Duct through joist". */
export function titleOfClash(clash: Judged): string {
  const { things, kind, space } = clash.contact;
  if (space) return capitalize(`${nameOf(things[1 - space.of])} in ${nameOfSpace(things[space.of])}`);
  const [first, second] = inOrder(...things);
  if (kind === 'duplicate' && nameOf(first) === nameOf(second)) return `Duplicate ${nameOf(first)}`;
  return capitalize(`${nameOf(first)} ${verbOf(clash, [kind])} ${nameOf(second)}`);
}

/** "9 joists and a beam". Pieces are not counted, since nobody thinks of a duct or a window as its pieces. */
export function tally(things: Thing[], isRepeat: boolean): string {
  const products = unique(things.map(productNameOf).filter(Boolean));
  const sorts = [...groupBy(things, (thing) => (products.length <= 2 ? nameOf(thing) : nounsOf(thing)[0]))].sort(
    (p, q) => q[1].length - p[1].length || compareText(p[0], q[0]),
  );
  return listed(
    sorts.map(([name, own]) => {
      const [one, many] = nounsOf(own[0]);
      const isPiece = isRun(own[0]) || own[0].isPiece || isA(own[0].model, own[0].row, 'IfcBuildingElementPart');
      if (name !== one) return own.length > 1 ? `${formatCount(own.length)} × ${name}` : name;
      if (own.length > 1 && !isPiece) return counted(own.length, one, many);
      if (own.length > 1 && (isRepeat || isRun(own[0]))) return many;
      return sorts.length === 1 ? one : `${/^[aeiou]/.test(one) ? 'an' : 'a'} ${one}`;
    }),
  );
}

/** "Supply air duct 600 × 300 mm", or "ducts up to 600 × 300 mm". */
function nameRuns(runs: Thing[], units: UnitSystem): string {
  const straight = runs.filter(isStraight);
  const long = straight.filter(({ form: { size } }) => size[2] > 1.5 * size[1]);
  const largest = maxBy(long.length ? long : straight, (run) => sectionOf(run)[0] * sectionOf(run)[1]);
  if (!largest || runs.some((run) => nameOf(run) !== nameOf(largest))) return tally(runs, false);
  const sizeOf = (run: Thing) => {
    // Faceting takes a little off a round section.
    const [wide, narrow] = sectionOf(run).map((metres) => Math.round(metres * 200) / 200);
    return isRound(run, run.form) ? `Ø${formatSize(wide, units)}` : formatSize([wide, narrow], units);
  };
  const isOneSize = long.every((run) => Math.abs(sectionOf(run)[0] - sectionOf(largest)[0]) < 0.01);
  const [system, ...others] = unique(runs.map(({ model, row }) => systemsOf(model, row).at(0)?.name ?? ''));
  const noun = nounsOf(largest)[isOneSize ? 0 : 1];
  return [others.length ? '' : system, noun, isOneSize ? '' : 'up to', sizeOf(largest)].filter(Boolean).join(' ');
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

export function wordsOfRow(
  federation: Federation,
  row: Gathered,
  units: UnitSystem,
): { subject: string; place: string } {
  const { members, isRepeat } = row;
  const [{ verdict, reason, level }] = members;
  if (pileOf(verdict) === 'aside') return { subject: reason, place: '' };
  const place = [
    level?.name,
    !isRepeat &&
      whereaboutsOf(
        federation,
        members.map(({ contact }) => contact.point),
      ),
  ]
    .filter(Boolean)
    .join(', ');
  if (verdict === 'fix') return { subject: subjectOf(row, units), place };
  const services = unique(members.map(({ mover }) => nounsOf(mover)[1])).sort();
  return {
    subject: `Openings for ${listed(services)} in ${tally(unique(members.map(({ obstacle }) => obstacle)), true)}`,
    place,
  };
}
