/** What people have decided about findings. It is kept apart from them, by id, so that a new run cannot touch it. */
import type { Vec3 } from '../geometry/vector';
import { causeOfAll, highestPriorityOf, type Priority, type Verdict } from './agenda';
import { isPresent, type Finding } from './finding';

export const STATUS_LABELS = {
  new: 'New',
  active: 'Active',
  reviewed: 'Reviewed',
  approved: 'Approved',
  covered: 'In an opening',
  rejected: 'Rejected',
  resolved: 'Resolved',
  'not-retested': 'Not retested',
};
export type Status = keyof typeof STATUS_LABELS;
export const STATUSES = Object.keys(STATUS_LABELS) as Status[];

export interface Decision {
  status?: Exclude<Status, 'not-retested'>;
  /** The finding's severity when it was approved. */
  approvedSeverity?: number;
  assignee?: string;
  priority?: Priority;
  note?: string;
  /** The name of a group made by hand. */
  group?: string;
  /** Overrules the triage. */
  verdict?: Verdict;
  /** The move that the user chose, in the place of the shortest. */
  moveMm?: Vec3;
  /** The approved opening that makes it `covered`. That status is worked out, and never stored. */
  coveredBy?: string;
}

export type Decisions = ReadonlyMap<string, Decision>;

/** What a run has seen outranks what was decided before it. */
export const statusOf = (finding: Finding, decisions: Decisions): Status =>
  (isPresent(finding) && decisions.get(finding.id)?.status) || finding.outcome;

/** With what the triage advises wherever nobody has decided otherwise. */
export const decisionOn = ({ id, advice, company }: Finding, decisions: Decisions): Decision => ({
  ...(advice ? { assignee: advice.row.company, priority: advice.priority } : company && { assignee: company }),
  ...decisions.get(id),
});

/** For a row: the highest priority, and the first assignee and note, that anyone has given; else what is advised. */
export function decisionOnAll(
  findings: readonly Finding[],
  decisions: Decisions,
): Pick<Decision, 'assignee' | 'priority' | 'note'> {
  const decided = findings.flatMap(({ id }) => decisions.get(id) ?? []);
  const advised = findings.flatMap(({ advice }) => advice ?? []);
  return {
    assignee:
      decided.find(({ assignee }) => assignee)?.assignee ??
      causeOfAll(findings)?.company ??
      advised.at(0)?.row.company ??
      findings.at(0)?.company,
    priority: highestPriorityOf(decided) ?? highestPriorityOf(advised),
    note: decided.find(({ note }) => note)?.note,
  };
}

export const isOpen = (status: Status): boolean => status === 'new' || status === 'active' || status === 'reviewed';

export const countOpen = (findings: readonly Finding[], decisions: Decisions): number =>
  findings.filter((finding) => isOpen(statusOf(finding, decisions))).length;

export function countStatuses(findings: readonly Finding[], decisions: Decisions): Partial<Record<Status, number>> {
  const counts: Partial<Record<Status, number>> = {};
  for (const finding of findings) {
    const status = statusOf(finding, decisions);
    counts[status] = (counts[status] ?? 0) + 1;
  }
  return counts;
}

/** One for a whole row: that of the least settled. */
export const statusOfAll = (counts: Partial<Record<Status, number>>): Status | undefined =>
  STATUSES.find((status) => counts[status]);

export const withoutBlanks = (decision: Decision): Decision =>
  Object.fromEntries(Object.entries(decision).filter(([, value]) => value !== undefined && value !== ''));

/** `changed` has whole decisions, by id. */
export function withDecisions(decisions: Decisions, changed: Iterable<[string, Decision]>): Decisions {
  const next = new Map(decisions);
  for (const [id, decision] of changed) {
    const kept = withoutBlanks(decision);
    if (Object.keys(kept).length) next.set(id, kept);
    else next.delete(id);
  }
  return next;
}

/** A field that is given as undefined or empty is cleared. */
export const decide = (decisions: Decisions, findings: readonly Finding[], changes: Decision): Decisions =>
  withDecisions(
    decisions,
    findings.map(({ id, severity }) => {
      const decision = { ...decisions.get(id), ...changes };
      if ('status' in changes) decision.approvedSeverity = changes.status === 'approved' ? severity : undefined;
      return [id, decision];
    }),
  );
