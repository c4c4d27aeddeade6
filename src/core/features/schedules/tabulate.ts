/** Fills a schedule from the open models. */
import { addTo, memoize } from '../../base/collections';
import { mapInSteps, sortInSteps, type Steps } from '../../base/steps';
import { compareText } from '../../base/text';
import { distanceUnitOf, type UnitSystem } from '../../base/units';
import { wholesOf } from '../../model/element';
import { locate, type ElementId, type Federation, type Located, type Member } from '../../model/federation/federation';
import type { Unit } from '../../model/model';
import { formatCell, headingOf, readerOf, type Cell, type Column } from '../../query/column';
import type { SelectionSet } from '../../query/query';
import { expandSets, selectClashableInSteps } from '../../query/select';
import type { Schedule } from './schedule';

/** A number is in its column's unit. */
export type Value = string | number | null;

export interface TableRow {
  element: ElementId;
  values: Value[];
}

export interface TableGroup {
  name: string;
  rows: TableRow[];
  /** Null for a column with no total, or with no number in it. */
  totals: Value[];
}

export interface Table {
  /** With their units: "Volume (m³)". */
  headings: string[];
  areNumeric: boolean[];
  /** The heading of what the rows are grouped by, and the groups. */
  grouping?: { heading: string; groups: TableGroup[] };
  all: TableGroup;
}

const POWERS: Record<string, [power: number, suffix: string] | undefined> = {
  LENGTHUNIT: [1, ''],
  AREAUNIT: [2, '²'],
  VOLUMEUNIT: [3, '³'],
};

/** The user's own unit for a length, an area or a volume. Any other stays as the first file gives it. */
function shownUnitFor(unit: Unit | undefined, units: UnitSystem): Unit | undefined {
  const [power, suffix] = POWERS[unit?.kind ?? ''] ?? [];
  const { symbol, metres } = distanceUnitOf(units);
  return unit && power ? { kind: unit.kind, symbol: symbol + suffix, factor: metres ** power } : unit;
}

/** A number of another kind than the column's becomes text with its own unit, and so is never added to the rest. */
function valueOf(cell: Cell, shown: Unit | undefined, units: UnitSystem): Value {
  const { value, unit } = cell;
  if (typeof value !== 'number' || unit?.kind !== shown?.kind) return formatCell(cell, units) || null;
  return unit && shown ? (value * unit.factor) / shown.factor : value;
}

function* readColumn(federation: Federation, elements: ElementId[], column: Column): Steps<Cell[]> {
  const readerFor = memoize((member: Member) => readerOf(federation, member, column));
  const cells: Cell[] = [];
  for (const id of elements) {
    const { member, row } = locate(federation, id);
    // Measuring one heavy mesh can take as long as reading thousands of names.
    if (cells.push(readerFor(member)(row)) % 50 === 0) yield;
  }
  return cells;
}

/** Numbers, then text, then nothing. */
function compareValues(p: Value, q: Value): number {
  const rank = (value: Value) => (value === null ? 2 : typeof value === 'string' ? 1 : 0);
  if (typeof p === 'number' && typeof q === 'number') return p - q;
  return rank(p) - rank(q) || compareText(String(p), String(q));
}

function groupOf(name: string, rows: TableRow[], { columns }: Schedule): TableGroup {
  const totals = columns.map(({ hasTotal }, column) => {
    let total: number | null = null;
    for (const { values } of hasTotal ? rows : []) {
      const value = values[column];
      if (typeof value === 'number') total = (total ?? 0) + value;
    }
    return total;
  });
  return { name, rows, totals };
}

export function* tabulate(
  federation: Federation,
  schedule: Schedule,
  sets: readonly SelectionSet[],
  units: UnitSystem,
): Steps<Table> {
  const { query, columns, groupBy, sort } = schedule;
  const matches = yield* selectClashableInSteps(federation, expandSets(query, sets));
  const isPart = ({ model, row }: Located) => wholesOf(model, row).length > 0;
  const elements = schedule.onlyParts ? matches.filter((id) => isPart(locate(federation, id))) : matches;
  const headings: string[] = [];
  const areNumeric: boolean[] = [];
  const unsorted = yield* mapInSteps(elements, (element): TableRow => ({ element, values: [] }));
  for (const column of columns) {
    const cells = yield* readColumn(federation, elements, column);
    const first = cells.find(({ value }) => typeof value === 'number');
    const unit = shownUnitFor(first?.unit, units);
    headings.push(headingOf(column) + (unit ? ` (${unit.symbol})` : ''));
    areNumeric.push(first !== undefined);
    yield* mapInSteps(cells, (cell, index) => unsorted[index].values.push(valueOf(cell, unit, units)));
  }
  const { column = 0, isReversed = false } = sort && sort.column < columns.length ? sort : {};
  const rows = yield* sortInSteps(unsorted, ({ values: p }, { values: q }) =>
    isReversed && p[column] !== null && q[column] !== null
      ? compareValues(q[column], p[column])
      : compareValues(p[column], q[column]),
  );
  const table = { headings, areNumeric, all: groupOf('Total', rows, schedule) };
  if (!groupBy) return table;

  const keys = yield* readColumn(
    federation,
    rows.map(({ element }) => element),
    groupBy,
  );
  const byName = new Map<string, number[]>();
  yield* mapInSteps(keys, (cell, index) => addTo(byName, formatCell(cell, units), index));
  const sortKeyOf = ([name, [first]]: [string, number[]]) => {
    const { value } = keys[first];
    return typeof value === 'number' ? value : name || null;
  };
  const ordered = yield* sortInSteps([...byName], (p, q) => compareValues(sortKeyOf(p), sortKeyOf(q)));
  const groups = yield* mapInSteps(ordered, ([name, indices]) =>
    groupOf(
      name || 'No value',
      indices.map((index) => rows[index]),
      schedule,
    ),
  );
  return { ...table, grouping: { heading: headingOf(groupBy), groups } };
}
