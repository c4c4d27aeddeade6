/** From clashes to verdicts and an agenda. It needs no new run, and changes nothing. See docs/triage.md. */
import { getOrCreate, unique } from '../../base/collections';
import { compareText } from '../../base/text';
import type { UnitSystem } from '../../base/units';
import { levelAt } from '../../building/places/levels';
import { textOfKey, typeKeyOf } from '../../building/sorts/names';
import type { Sort } from '../../building/sorts/sorts';
import { isService } from '../../building/thing';
import { overlapsOf, type Overlap } from '../../building/twins';
import { isUnsure } from '../../building/unsure';
import {
  byCause,
  byUrgency,
  highestPriorityOf,
  pileOf,
  type Advice,
  type AgendaRow,
  type Verdict,
} from '../../findings/agenda';
import { withSettings, type Federation } from '../../model/federation/federation';
import type { SelectionSet } from '../../query/query';
import { aboveFeet } from '../heights/overhead';
import { findCauses } from './causes/causes';
import { otherIn, toContacts, type Contact, type Meeting } from './meetings/contact';
import { DOUBLE, isDouble } from './doubles';
import { gather, type Gathered } from './rows/gather';
import { markHoled } from './holes';
import { judgeBy } from './judge';
import { leadOf, type Judged } from './meetings/judged';
import { moverOf, standingOf, STANDINGS } from './movers';
import { DEFAULT_RULES, IN_DOUBT } from './rules';
import type { TriageSettings } from './settings';
import { nameOf, titleOfClash, wordsOfRow } from './rows/wording';

export interface TriageRequest {
  /** Of the test. Rows of different tests have different ids. */
  testId: string;
  /** Of the clashes, in the order of `meetings`. */
  ids: readonly string[];
  meetings: readonly Meeting[];
  settings: TriageSettings;
  sets: readonly SelectionSet[];
  /** By the id of a clash. */
  overruled: ReadonlyMap<string, Verdict>;
  /** By the id of a clash: the row to fix that it was last in. */
  remembered: ReadonlyMap<string, string>;
  units: UnitSystem;
}

export interface ClashAdvice extends Advice {
  /** What the two elements were taken for. */
  sorts: [Sort, Sort];
  /** The place in the table of the rule that held, or -1. */
  rule: number;
}

export interface Triage {
  /** For each clash. Clashes that get the same advice share one object. */
  advice: ClashAdvice[];
  /** Most urgent first. */
  rows: AgendaRow[];
  overlaps: Overlap[];
  /** How many of the types in the clashes were guessed at. */
  unsure: number;
}

const OVERRULED: Record<Verdict, string> = {
  fix: 'The coordinator wants it fixed',
  opening: 'The coordinator wants an opening',
  tidy: 'The coordinator leaves it to be cut to fit',
  expected: 'The coordinator accepts it',
  same: 'The coordinator takes the two for one thing',
};

const hasMover = (verdict: Verdict): boolean => verdict !== 'expected' && verdict !== 'same';

function toRow(federation: Federation, gathered: Gathered, units: UnitSystem): AgendaRow {
  const { id, members } = gathered;
  const [{ verdict, mover }] = members;
  const company = hasMover(verdict) ? mover.company : undefined;
  const concerned = unique(members.flatMap(({ contact }) => contact.things.map((thing) => thing.company)));
  return {
    ...{ id, rank: 0, verdict, company, ...wordsOfRow(federation, gathered, units) },
    worst: verdict === 'fix' ? leadOf(members).id : undefined,
    priority: highestPriorityOf(members) ?? 'Normal',
    others: concerned.filter((other) => other !== company).sort(compareText),
  };
}

export function judgeMeetings(
  federation: Federation,
  { ids, meetings, settings, sets, overruled }: TriageRequest,
): Judged[] {
  const { rules = DEFAULT_RULES, order = STANDINGS } = settings;
  const contacts = toContacts(federation, meetings);
  markHoled(federation, contacts);
  const ruleOf = contacts.map(judgeBy(rules, sets));
  const verdicts = new Map(contacts.map((contact, i) => [contact, (rules[ruleOf[i]] ?? IN_DOUBT).verdict]));
  const verdictOf = (contact: Contact) => verdicts.get(contact) as Verdict;

  return contacts.map((contact, index): Judged => {
    const id = ids[index];
    const byRule = isDouble(contact, verdictOf) ? DOUBLE : (rules[ruleOf[index]] ?? IN_DOUBT);
    const verdict = overruled.get(id) ?? byRule.verdict;
    const { reason, priority } =
      verdict === byRule.verdict
        ? byRule
        : { reason: OVERRULED[verdict], priority: pileOf(verdict) === 'aside' ? ('Low' as const) : IN_DOUBT.priority };
    const mover = moverOf(contact, order);
    return {
      id,
      contact,
      verdict,
      reason,
      priority,
      mover,
      obstacle: otherIn(contact, mover),
      rule: ruleOf[index],
      level: levelAt(federation, aboveFeet(contact.things, contact.point)),
    };
  });
}

/** It goes by the corrections of its own settings, whatever the federation has. */
export function triage(given: Federation, request: TriageRequest): Triage {
  const { testId, settings, overruled, remembered, units } = request;
  const { order = STANDINGS } = settings;
  const federation = withSettings(given, { ...given.members.at(0), corrections: settings });
  const judged = judgeMeetings(federation, request);
  const contacts = judged.map(({ contact }) => contact);

  // By consequence: the priority, then how much has to be changed. In an order of their own, so that the list's has no say.
  const gathered = gather(
    judged.toSorted((p, q) => (p.id < q.id ? -1 : 1)),
    remembered,
    testId,
  ).map((row) => ({ ...row, present: row.members.filter(({ contact }) => !contact.isPast) }));
  const toFix = gathered.flatMap(({ present }) => (present.at(0)?.verdict === 'fix' ? [present] : []));
  const causes = findCauses(federation, toFix, testId, units);
  const rows = gathered
    .map(({ members, present, ...rest }) => {
      // A row is named and ranked by what is left of it.
      const row = toRow(federation, { ...rest, members: present.length ? present : members }, units);
      return { members, left: present.length, row: { ...row, cause: causes.get(present) } };
    })
    .sort(
      (p, q) =>
        byUrgency(p.row, q.row) ||
        byCause(p.row, q.row) ||
        (pileOf(p.row.verdict) === 'aside' ? compareText(p.row.subject, q.row.subject) : 0) ||
        q.left - p.left ||
        order.indexOf(standingOf(p.members[0].mover)) - order.indexOf(standingOf(q.members[0].mover)) ||
        (p.row.id < q.row.id ? -1 : 1),
    );
  const rowOf = new Map<Judged, AgendaRow>();
  rows.forEach(({ row, members }, rank) => {
    row.rank = rank;
    for (const member of members) rowOf.set(member, row);
  });

  const shared = new Map<string, ClashAdvice>();
  const advice = judged.map((one) => {
    const { id, contact, verdict, reason, priority, mover, rule } = one;
    const [row, title] = [rowOf.get(one) as AgendaRow, titleOfClash(one)];
    const moves: Advice['moves'] = hasMover(verdict) ? (mover === contact.things[0] ? 0 : 1) : undefined;
    const sorts: [Sort, Sort] = [contact.things[0].sort, contact.things[1].sort];
    const isOverruled = overruled.has(id);
    const nouns = one.contact.things.map(nameOf);
    return getOrCreate(
      shared,
      `${nouns[0]} ${row.rank} ${rule} ${moves} ${sorts.join()} ${isOverruled} ${title}`,
      () => ({
        ...{ verdict, reason, priority, moves, title, nouns, isOverruled, row, sorts, rule },
      }),
    );
  });
  const guessed = [...(contacts.at(0)?.all.keys() ?? [])].filter(isUnsure);
  const unsure = unique(guessed.map((thing) => textOfKey(typeKeyOf(thing)))).length;
  const services = contacts.flatMap(({ things }) => (things.every(isService) ? [things] : []));
  return { advice, rows: rows.map(({ row }) => row), overlaps: overlapsOf(federation, services), unsure };
}
