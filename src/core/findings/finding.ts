import type { Vec3 } from '../geometry/vector';
import type { ElementRef } from '../model/federation/element-ref';
import { causeOfAll, highestPriorityOf, type Advice } from './agenda';

/** What the last run made of a finding. */
type Outcome = 'new' | 'active' | 'resolved' | 'not-retested';

/** Something that needs a decision. It is plain data, and outlives the models that it was found in. */
export interface Finding {
  /** Kept from run to run. Empty for what is only shown as a finding is, and takes no decision. */
  id: string;
  /** What people call it, such as "O-012". It never changes, and is never used again. */
  code?: string;
  /** "Duct through beam". */
  title: string;
  /** What is wrong in this case, where the title does not say it all. */
  detail?: string;
  /** None for a finding about a whole model. */
  elements: ElementRef[];
  /** How many of them are on side A; by default the first alone. */
  onSideA?: number;
  /** Who has to act, where that is known without a triage. */
  company?: string;
  point: Vec3;
  /** Greater is worse. Only findings of one sort can be compared. */
  severity: number;
  outcome: Outcome;
  /** Something that the last run has to say about it. */
  remark?: string;
  /** What the triage makes of it. It is worked out, and never stored. */
  advice?: Advice;
}

export const headlineOf = ({ code, title, advice }: Finding): string =>
  code ? `${code} ${title}` : (advice?.title ?? title);

/** Side A, which is the one that has to give way, and side B. */
export function sidesOf({ elements, advice, onSideA = 1 }: Finding): [ElementRef[], ElementRef[]] {
  const inTurn = advice?.moves === 1 ? elements.toReversed() : elements;
  return [inTurn.slice(0, onSideA), inTurn.slice(onSideA)];
}

export const bySeverity = (p: Finding, q: Finding): number => q.severity - p.severity || (p.id < q.id ? -1 : 1);

/** Whether the last run found it. */
export const isPresent = ({ outcome }: Finding): boolean => outcome === 'new' || outcome === 'active';

/** Where a close look goes: to the most urgent, and of those the greatest. A row or a root cause names its own. */
export function worstOf<Found extends Finding>(findings: readonly Found[]): Found {
  const named = (causeOfAll(findings) ?? findings[0].advice?.row)?.worst;
  const priority = highestPriorityOf(findings.flatMap(({ advice }) => advice ?? []));
  const rankOf = (one: Found) =>
    4 * Number(isPresent(one)) + 2 * Number(one.id === named) + Number(one.advice?.priority === priority);
  return findings.toSorted((p, q) => rankOf(q) - rankOf(p) || bySeverity(p, q))[0];
}

/** One finding, or a group of them under its name. */
export interface Subject<Found extends Finding = Finding> {
  title: string;
  findings: readonly Found[];
  /** What several of them are called. */
  plural?: string;
}

/** How one sort of finding is worded in a topic. */
export interface Wording<Found extends Finding> {
  topicType: string;
  nouns: [one: string, many: string];
  /** Such as "120 mm"; may be empty. */
  sizeOf(finding: Found): string;
  /** What is asked of whoever gets them. `nouns` are those of each side's elements, commonest first. */
  requestOf(findings: readonly Found[], nouns: string[][]): string;
  /** What is asked of side B's company, should the topic be handed to them. */
  counterRequestOf?(findings: readonly Found[], nouns: string[][]): string;
}
