/** What a triage says of findings, and the rows that it makes of them for a meeting. */
import { unique } from '../base/collections';
import type { Sort } from '../building/sorts/sorts';

/** Most urgent first. */
export const PRIORITIES = ['Critical', 'High', 'Normal', 'Low'] as const;
export type Priority = (typeof PRIORITIES)[number];

export const highestPriorityOf = (some: readonly { priority?: Priority }[]): Priority | undefined =>
  PRIORITIES.find((priority) => some.some((one) => one.priority === priority));

/** In the order of the agenda. */
export const VERDICT_LABELS = {
  fix: 'To fix',
  opening: 'Needs an opening',
  tidy: 'Cut to fit',
  expected: 'Expected',
  same: 'Same thing',
};
export type Verdict = keyof typeof VERDICT_LABELS;
export const VERDICTS = Object.keys(VERDICT_LABELS) as Verdict[];

/** The three lists that verdicts fall into. */
export const PILES = ['fix', 'opening', 'aside'] as const;
export type Pile = (typeof PILES)[number];

export const pileOf = (verdict: Verdict): Pile => (verdict === 'fix' || verdict === 'opening' ? verdict : 'aside');

/** One move clears a whole row, or each of its clashes has its own, or some clash has none. */
export type Outlook = 'one-move' | 'several-moves' | 'no-move';

/** One design decision that would settle several rows. What it says is true of each of them. */
export interface RootCause {
  /** Kept from run to run. */
  id: string;
  /** "Ducts in the beam zone, with too little room under it". */
  subject: string;
  /** "at worst 550 mm is needed, and there is 300 mm". */
  figures: string;
  /** "3 storeys". */
  place: string;
  /** Whole sentences: how things stand, and what is asked of `company`. */
  account: string;
  request: string;
  company: string;
  others: string[];
  /** How many clashes are left in it. */
  size: number;
  /** The id of the clash that shows it best. */
  worst: string;
}

/** One decision by one company. All of its findings have its verdict. */
export interface AgendaRow {
  /** Kept from run to run. */
  id: string;
  /** Its place on the agenda, from 0. */
  rank: number;
  /** "Duct 600 × 300 mm through 9 joists". */
  subject: string;
  /** "First Floor, C-4 to C-7"; empty for a row that is about the whole building. */
  place: string;
  verdict: Verdict;
  /** The highest of its findings'. */
  priority: Priority;
  /** Who has to act; undefined if nobody does. */
  company?: string;
  /** The other companies that it concerns. */
  others: string[];
  /** Once moves have been looked for. */
  outlook?: Outlook;
  cause?: RootCause;
  /** The id of the finding that shows best what it is about. */
  worst?: string;
}

type Ranked = Pick<AgendaRow, 'verdict' | 'priority'>;

export const byUrgency = (p: Ranked, q: Ranked): number =>
  VERDICTS.indexOf(p.verdict) - VERDICTS.indexOf(q.verdict) ||
  PRIORITIES.indexOf(p.priority) - PRIORITIES.indexOf(q.priority);

/** Within a priority, what settles most comes first. */
export const byCause = (p: Pick<AgendaRow, 'cause'>, q: Pick<AgendaRow, 'cause'>): number =>
  (q.cause?.size ?? 0) - (p.cause?.size ?? 0);

export const titleOfCause = ({ subject, figures, place }: RootCause): string =>
  `${[subject, place].filter(Boolean).join(', ')}: ${figures}`;

export const titleOfRow = ({ subject, place }: AgendaRow): string => (place ? `${subject}, ${place}` : subject);

/** "HVAC, with Structure": first whoever has to act. */
export function describeParties(
  { company, others }: Pick<AgendaRow, 'company' | 'others'>,
  assignee = company,
): string {
  const rest = [company, ...others].filter((name) => name && name !== assignee).join(', ');
  return assignee && rest ? `${assignee}, with ${rest}` : (assignee ?? rest);
}

export interface Advice {
  verdict: Verdict;
  reason: string;
  priority: Priority;
  /** The place in the finding's `elements` of the one that has to give way. */
  moves?: 0 | 1;
  /** The finding in the words of the triage, which knows better what things are. */
  title: string;
  /** What it calls each of the finding's elements: "joist". */
  nouns?: string[];
  /** What those were taken for. */
  sorts?: [Sort, Sort];
  /** Whether the verdict is the user's, and not a rule's. */
  isOverruled: boolean;
  row: AgendaRow;
}

/** Those of the most urgent, since a row is as urgent as they are. */
export function mainReasonsOf(advised: readonly Advice[]): string[] {
  const worst = highestPriorityOf(advised);
  return unique(advised.flatMap(({ priority, reason }) => (priority === worst ? reason : [])));
}

/** The root cause that these make up: they are of several of its rows, and of nothing else. */
export function causeOfAll(findings: readonly { advice?: Advice }[]): RootCause | undefined {
  const rows = unique(findings.map(({ advice }) => advice?.row));
  const cause = rows[0]?.cause;
  return rows.length > 1 && rows.every((row) => row?.cause?.id === cause?.id) ? cause : undefined;
}
