/** Groups are a view of the findings: making them changes no finding. */
import { addTo, getOrCreate, groupBy, maxBy, memoize, unique } from '../base/collections';
import { mapInSteps, sortInSteps, type Steps } from '../base/steps';
import { capitalize, compareText, withoutExtension } from '../base/text';
import type { UnitSystem } from '../base/units';
import { gridAt } from '../building/places/grids';
import { levelAt, levelsOf } from '../building/places/levels';
import { placeOf } from '../building/places/place';
import { systemNamesOf } from '../building/thing';
import { nounOf, nounOfClass } from '../model/element';
import { keyOfRef, resolve, type ElementRef } from '../model/federation/element-ref';
import type { Federation, Member } from '../model/federation/federation';
import { formatCell, headingOf as headingOfColumn, readerOf, type Column } from '../query/column';
import { titleOfCause, titleOfRow, type AgendaRow, type RootCause } from './agenda';
import { clusterByCount, clusterByRadius, findCauses } from './cluster';
import { decisionOn, STATUS_LABELS, STATUSES, statusOf, type Decisions } from './decision';
import type { Finding } from './finding';
import { companyOfRef } from './parties';

export const GROUP_KEY_LABELS = {
  roots: 'Agenda',
  agenda: 'Row of the agenda',
  cause: 'Cause',
  a: 'Element A',
  b: 'Element B',
  storey: 'Storey',
  grid: 'Grid intersection',
  system: 'System',
  classes: 'Class pair',
  models: 'Model pair',
  companies: 'Company pair',
  property: 'Property',
  reason: 'Reason',
  title: 'Title',
  status: 'Status',
  assignee: 'Assignee',
  proximity: 'Proximity',
  clusters: 'Clusters',
};
export type GroupKey = keyof typeof GROUP_KEY_LABELS;
export const GROUP_KEYS = Object.keys(GROUP_KEY_LABELS) as GroupKey[];

export const NEED_TRIAGE: readonly GroupKey[] = ['roots', 'agenda', 'reason'];

export interface Grouping {
  /** None, one, or two nested. */
  keys: GroupKey[];
  /** For `proximity`. */
  radiusMm: number;
  /** For `clusters`. */
  clusters: number;
  /** For `property`. */
  column?: Column;
}

export const FIRST_COLUMN: Column = { field: 'type' };

export const DEFAULT_GROUPING: Grouping = { keys: ['cause'], radiusMm: 2000, clusters: 10 };

export interface Group<Found extends Finding = Finding> {
  /** Unique among all groups, nested ones too. */
  key: string;
  name: string;
  by: GroupKey | 'hand';
  /** The element that the findings have in common. */
  element?: ElementRef;
  /** The row of the agenda that it is. */
  row?: AgendaRow;
  /** The root cause that it is. Its groups are then its rows. */
  cause?: RootCause;
  findings: Found[];
  groups?: Group<Found>[];
}

interface Context {
  federation: Federation;
  decisions: Decisions;
  grouping: Grouping;
  /** For the values of a property. Metric by default. */
  units?: UnitSystem;
}

/** What one finding is filed under. Groups with a `rank` are ordered by it and by name; others by their first finding. */
interface Heading {
  key: string;
  name?: string;
  rank?: number;
  element?: ElementRef;
  row?: AgendaRow;
  cause?: RootCause;
}

const named = (name: string | undefined, lacking: string): Heading => ({
  key: name || '',
  name: name || lacking,
  rank: name ? 0 : 1,
});

const underElement = memoize((element: ElementRef): Heading => ({ key: keyOfRef(element), element }));

const underRow = memoize((row: AgendaRow): Heading => ({ key: row.id, name: titleOfRow(row), row }));

const underCause = memoize((cause: RootCause): Heading => ({ key: cause.id, name: titleOfCause(cause), cause }));

const pairOf = (names: string[]): Heading =>
  named(unique(names).sort(compareText).slice(0, 2).join(' and '), 'No element');

/** By the value of the first element that has one. */
function headingsByValue(
  findings: readonly Finding[],
  { federation, grouping, units = 'metric' }: Context,
): Steps<Heading[]> {
  const { column = FIRST_COLUMN } = grouping;
  const readerFor = memoize((member: Member) => readerOf(federation, member, column));
  return mapInSteps(findings, ({ elements }) => {
    const cells = elements
      .flatMap((ref) => resolve(federation, ref) ?? [])
      .map(({ member, row }) => readerFor(member)(row));
    const cell = cells.find(({ value }) => value !== null);
    return named(cell && formatCell(cell, units), `No ${headingOfColumn(column)}`);
  });
}

export const nameOfRef = (ref: ElementRef): string => ref.name || capitalize(nounOfClass(ref.class));

function headingOf(key: GroupKey, finding: Finding, { federation, decisions }: Context): Heading {
  const { elements, point } = finding;
  const located = () => elements.map((ref) => resolve(federation, ref));
  switch (key) {
    case 'a':
    case 'b': {
      const element = elements.at(key === 'a' ? 0 : 1);
      return element ? { ...underElement(element), name: nameOfRef(element) } : named('', 'No element');
    }
    case 'storey': {
      const level = levelAt(federation, point);
      return { ...named(level?.name, 'No storey'), rank: level && levelsOf(federation).indexOf(level) };
    }
    case 'grid':
      return named(gridAt(federation, point), 'No grid');
    case 'system':
      return named(located().flatMap((one) => (one ? systemNamesOf(one) : []))[0], 'No system');
    case 'classes': {
      const nouns = located().map((one, i) => (one ? nounOf(one.model, one.row) : nounOfClass(elements[i].class)));
      return { key: nouns.toSorted().join(), name: capitalize(nouns.slice(0, 2).join(' and ')) };
    }
    case 'status': {
      const status = statusOf(finding, decisions);
      return { key: status, name: STATUS_LABELS[status], rank: STATUSES.indexOf(status) };
    }
    case 'assignee':
      return named(decisionOn(finding, decisions).assignee, 'Unassigned');
    case 'models':
      return pairOf(elements.map(({ model }) => withoutExtension(model)));
    case 'companies':
      return pairOf(elements.map((ref) => companyOfRef(federation, ref)));
    case 'reason':
      return named(finding.advice?.reason, 'No reason');
    case 'roots':
    case 'agenda': {
      const row = finding.advice?.row;
      if (!row) return { key: finding.title, name: finding.title };
      return key === 'roots' && row.cause ? underCause(row.cause) : underRow(row);
    }
    default:
      return { key: finding.title, name: finding.title };
  }
}

function* headingsOf(key: GroupKey, findings: readonly Finding[], context: Context): Steps<Heading[]> {
  if (key === 'property') return yield* headingsByValue(findings, context);
  if (key !== 'cause' && key !== 'proximity' && key !== 'clusters') {
    return yield* mapInSteps(findings, (finding) => headingOf(key, finding, context));
  }
  // In an order of their own, so that sorting the list another way does not change the groups.
  const ordered = yield* inIdOrder(findings);
  const points = ordered.map(({ point }) => point);
  const { radiusMm, clusters } = context.grouping;
  const numbers = yield* key === 'cause'
    ? findCauses(ordered)
    : key === 'proximity'
      ? clusterByRadius(points, radiusMm / 1000)
      : clusterByCount(points, clusters);
  const headings = new Map<Finding, Heading>();
  yield* mapInSteps(ordered, (finding, i) => {
    const element = key === 'cause' ? finding.elements.at(numbers[i]) : undefined;
    headings.set(finding, element ? underElement(element) : { key: key === 'cause' ? finding.id : `${numbers[i]}` });
  });
  return yield* mapInSteps(findings, (finding) => headings.get(finding) as Heading);
}

const inIdOrder = (findings: readonly Finding[]) => sortInSteps(findings, (p, q) => (p.id < q.id ? -1 : 1));

/** "Duct through member", or "Duct through member, and more" if that is not all of them. */
export function commonTitleOf(findings: readonly Finding[]): string {
  const titles = groupBy(findings, ({ title }) => title);
  return `${maxBy(titles, ([, own]) => own.length)?.[0]}${titles.size > 1 ? ', and more' : ''}`;
}

function* groupByKey<Found extends Finding>(
  key: GroupKey,
  findings: readonly Found[],
  context: Context,
  prefix: string,
): Steps<Group<Found>[]> {
  const headings = yield* headingsOf(key, findings, context);
  const filed = new Map<string, Heading & { findings: Found[] }>();
  yield* mapInSteps(findings, (finding, i) =>
    getOrCreate(filed, headings[i].key, () => ({ ...headings[i], findings: [] })).findings.push(finding),
  );
  const ordered = [...filed.values()];
  if (ordered[0]?.rank !== undefined) {
    ordered.sort((p, q) => (p.rank ?? 0) - (q.rank ?? 0) || compareText(p.name ?? '', q.name ?? ''));
  }
  return yield* mapInSteps(ordered, ({ key: own, name, element, row, cause, findings: members }) => {
    const place = key === 'cause' || name ? '' : placeOf(context.federation, members[0].point);
    return {
      key: `${prefix}${key} ${own}`,
      name: name ?? (place ? `Near ${place}` : commonTitleOf(members)),
      by: key,
      element,
      row,
      cause,
      findings: members,
    };
  });
}

/** Groups made by hand come first, whatever the keys. Findings keep their order within each group. */
export function* groupFindings<Found extends Finding>(
  findings: readonly Found[],
  context: Context,
): Steps<Group<Found>[]> {
  const [outer = 'cause', inner] = context.grouping.keys;
  const byHand = new Map<string, Found[]>();
  const rest: Found[] = [];
  yield* mapInSteps(findings, (finding) => {
    const name = context.decisions.get(finding.id)?.group;
    if (name) addTo(byHand, name, finding);
    else rest.push(finding);
  });
  const groups: Group<Found>[] = [...byHand]
    .sort((p, q) => compareText(p[0], q[0]))
    .map(([name, members]) => ({ key: `hand ${name}`, name, by: 'hand', findings: members }));
  const all = groups.concat(yield* groupByKey(outer, rest, context, ''));
  for (const group of all) {
    const key = group.cause ? 'agenda' : inner;
    if (key) group.groups = yield* groupByKey(key, group.findings, context, `${group.key}/`);
    yield;
  }
  return all;
}
