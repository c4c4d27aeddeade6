/** From clashes to verdicts and an agenda. It needs no new run, and changes nothing. See docs/triage.md. */
import { getOrCreate, unique } from '../../base/collections';
import { compareText } from '../../base/text';
import type { UnitSystem } from '../../base/units';
import { byUrgency, highestPriorityOf, pileOf, type Advice, type AgendaRow, type Verdict } from '../../findings/agenda';
import type { Federation } from '../../model/federation/federation';
import { levelAt } from '../../model/federation/levels';
import type { SelectionSet } from '../../model/query/query';
import type { Category } from './category';
import { otherIn, toContacts, type Meeting } from './contact';
import { Counterparts, type Overlap } from './counterparts';
import { gather, type Gathered } from './gather';
import { judgeBy } from './judge';
import type { Judged } from './judged';
import { moverOf, standingOf, STANDINGS } from './movers';
import { DEFAULT_RULES, IN_DOUBT } from './rules';
import type { TriageSettings } from './settings';
import { nameOf, titleOfClash, wordsOfRow } from './wording';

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
  categories: [Category, Category];
  /** The place in the table of the rule that held, or -1. */
  rule: number;
}

export interface Triage {
  /** For each clash. Clashes that get the same advice share one object. */
  advice: ClashAdvice[];
  /** Most urgent first. */
  rows: AgendaRow[];
  overlaps: Overlap[];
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
  const company = hasMover(verdict) ? mover.member.company : undefined;
  const concerned = unique(members.flatMap(({ contact }) => contact.things.map(({ member }) => member.company)));
  return {
    ...{ id, rank: 0, verdict, company, ...wordsOfRow(federation, gathered, units) },
    priority: highestPriorityOf(members) ?? 'Normal',
    others: concerned.filter((other) => other !== company).sort(compareText),
  };
}

export function triage(federation: Federation, request: TriageRequest): Triage {
  const { testId, ids, meetings, settings, sets, overruled, remembered, units } = request;
  const { rules = DEFAULT_RULES, order = STANDINGS } = settings;
  const contacts = toContacts(federation, meetings, settings.words);
  const counterparts = new Counterparts(contacts, settings.rulings);
  const ruleOf = contacts.map(judgeBy(rules, sets, counterparts));

  const judged = contacts.map((contact, index): Judged => {
    const id = ids[index];
    const byRule = ruleOf[index] < 0 ? IN_DOUBT : rules[ruleOf[index]];
    const verdict = overruled.get(id) ?? byRule.verdict;
    const { reason, priority } =
      verdict === byRule.verdict
        ? byRule
        : { reason: OVERRULED[verdict], priority: pileOf(verdict) === 'aside' ? ('Low' as const) : IN_DOUBT.priority };
    const mover = moverOf(contact, order);
    return {
      id,
      contact,
      isPast: meetings[index].isPast,
      verdict,
      reason,
      priority,
      mover,
      obstacle: otherIn(contact, mover),
      level: levelAt(federation, contact.point[2]),
    };
  });

  // By consequence: the priority, then how much has to be changed. In an order of their own, so that the list's has no say.
  const rows = gather(
    judged.toSorted((p, q) => (p.id < q.id ? -1 : 1)),
    remembered,
    testId,
  )
    .map(({ members, ...rest }) => {
      // A row is named and ranked by what is left of it.
      const present = members.filter(({ isPast }) => !isPast);
      return {
        members,
        left: present.length,
        row: toRow(federation, { ...rest, members: present.length ? present : members }, units),
      };
    })
    .sort(
      (p, q) =>
        byUrgency(p.row, q.row) ||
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
  const advice = judged.map((one, index) => {
    const { id, contact, verdict, reason, priority, mover } = one;
    const [row, rule, title] = [rowOf.get(one) as AgendaRow, ruleOf[index], titleOfClash(one)];
    const moves: Advice['moves'] = hasMover(verdict) ? (mover === contact.things[0] ? 0 : 1) : undefined;
    const categories: [Category, Category] = [contact.things[0].category, contact.things[1].category];
    const isOverruled = overruled.has(id);
    const nouns = one.contact.things.map(nameOf);
    return getOrCreate(
      shared,
      `${nouns[0]} ${row.rank} ${rule} ${moves} ${categories.join()} ${isOverruled} ${title}`,
      () => ({
        ...{ verdict, reason, priority, moves, title, nouns, isOverruled, row, categories, rule },
      }),
    );
  });
  return { advice, rows: rows.map(({ row }) => row), overlaps: counterparts.overlaps };
}
