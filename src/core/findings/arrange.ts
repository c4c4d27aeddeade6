/** Filters, sorts and groups findings for a list. */
import { mapInSteps, sortInSteps, type Steps } from '../base/steps';
import { compareText } from '../base/text';
import type { UnitSystem } from '../base/units';
import { searchFor } from '../base/words';
import type { ElementRef } from '../model/federation/element-ref';
import type { Federation } from '../model/federation/federation';
import { placeOf } from '../building/places/place';
import { PRIORITIES } from './agenda';
import { decisionOn, STATUSES, statusOf, type Decisions, type Status } from './decision';
import { bySeverity, headlineOf, type Finding } from './finding';
import { groupFindings, type Group, type Grouping } from './grouping';

export interface Filter {
  hiddenStatuses: ReadonlySet<Status>;
  /** Searches the title, place, reason, note, group, and each element's name, GlobalId and model. See `searchFor`. */
  text: string;
  /** Undefined for any; empty for none. */
  assignee?: string;
  priority?: string;
}

export const SORT_LABELS = {
  urgency: 'Urgency',
  severity: 'Size',
  title: 'Title',
  height: 'Storey',
  status: 'Status',
  priority: 'Priority',
};

export interface Sorting {
  by: keyof typeof SORT_LABELS;
  isReversed: boolean;
}

export interface Arranged<Found extends Finding> {
  findings: Found[];
  /** Undefined for a flat list. */
  groups?: Group<Found>[];
}

interface Arrangement {
  federation: Federation;
  decisions: Decisions;
  filter: Filter;
  sorting: Sorting;
  grouping: Grouping;
  units?: UnitSystem;
}

function matcherOf({ federation, decisions, filter }: Arrangement): (finding: Finding) => boolean {
  const isFound = searchFor(filter.text);
  return (finding) => {
    const { assignee = '', priority = '', note, group } = decisionOn(finding, decisions);
    if (filter.hiddenStatuses.has(statusOf(finding, decisions))) return false;
    if ((filter.assignee ?? assignee) !== assignee || (filter.priority ?? priority) !== priority) return false;
    if (!isFound) return true;
    const { advice } = finding;
    const elements = finding.elements.flatMap(({ name, guid, model }) => [name, guid, model]);
    const text = [
      headlineOf(finding),
      finding.detail,
      placeOf(federation, finding.point),
      assignee,
      note,
      group,
      ...elements,
      ...(advice
        ? [
            advice.title,
            advice.reason,
            advice.row.subject,
            advice.row.place,
            advice.row.cause?.subject,
            ...advice.row.others,
          ]
        : []),
    ].join('\n');
    return isFound(text);
  };
}

function comparisonOf({ sorting, decisions }: Arrangement): (p: Finding, q: Finding) => number {
  const rankOf: Record<Sorting['by'], (finding: Finding) => number> = {
    urgency: ({ advice }) => advice?.row.rank ?? 0,
    severity: () => 0,
    title: () => 0,
    height: ({ point }) => point[2],
    status: (finding) => STATUSES.indexOf(statusOf(finding, decisions)),
    priority: (finding) => PRIORITIES.indexOf(decisionOn(finding, decisions).priority ?? 'Normal'),
  };
  const rank = rankOf[sorting.by];
  const byTitle = (p: Finding, q: Finding) =>
    sorting.by === 'title' && (p.code || p.title !== q.title) ? compareText(headlineOf(p), headlineOf(q)) : 0;
  const byCode = (p: Finding, q: Finding) =>
    p.code && q.code && p.severity === q.severity ? compareText(p.code, q.code) : 0;
  return (p, q) =>
    (sorting.isReversed ? -1 : 1) * (byTitle(p, q) || rank(p) - rank(q) || byCode(p, q) || bySeverity(p, q));
}

export function* arrange<Found extends Finding>(
  all: readonly Found[],
  arrangement: Arrangement,
): Steps<Arranged<Found>> {
  const matches = yield* mapInSteps(all, matcherOf(arrangement));
  const findings = yield* sortInSteps(
    all.filter((_, index) => matches[index]),
    comparisonOf(arrangement),
  );
  return {
    findings,
    groups: arrangement.grouping.keys.length ? yield* groupFindings(findings, arrangement) : undefined,
  };
}

export interface Row<Found extends Finding> {
  key: string;
  depth: number;
  /** One, unless it is a group's row. */
  findings: Found[];
  group?: Group<Found>;
  /** The element that its group has in common. */
  shared?: ElementRef;
}

/** A cause or a title with one finding is no group worth a row of its own. */
const isTrivial = ({ by, findings }: Group): boolean => (by === 'cause' || by === 'title') && findings.length === 1;

export function listRows<Found extends Finding>(
  { findings, groups }: Arranged<Found>,
  isOpen: (group: Group<Found>) => boolean,
): Row<Found>[] {
  const rows: Row<Found>[] = [];
  function add(level: Arranged<Found> & { element?: ElementRef }, depth: number): void {
    if (!level.groups)
      for (const finding of level.findings)
        rows.push({ key: finding.id, depth, findings: [finding], shared: level.element });
    for (const group of level.groups ?? []) {
      if (isTrivial(group)) add({ findings: group.findings }, depth);
      else if (rows.push({ key: group.key, depth, findings: group.findings, group }) && isOpen(group))
        add(group, depth + 1);
    }
  }
  add({ findings, groups }, 0);
  return rows;
}
