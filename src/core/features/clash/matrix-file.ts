/** The clash matrix as a spreadsheet: trades or sets down and across, and in each cell a tolerance or a gap. */
import { groupBy, unique } from '../../base/collections';
import { fileError, resultOrReason } from '../../base/errors';
import { addressOf, readSheets, type NamedSheet } from '../../base/files/sheets';
import type { Omission } from '../../base/omissions';
import { isCondition, type Query, type SelectionSet } from '../../query/query';
import { DEFAULT_TEST, type ClashTest } from './clash-test';
import { findGrid, type Entry, type Grid, type Setting } from './matrix-grid';
import { MatrixSides } from './matrix-sides';
import { tradeTest } from './trade-matrix';

const CORNER = 'Tolerance or gap (mm)';
const MOST_CELLS = 20_000;

const headingOf = (side: Query): string | undefined =>
  isCondition(side) && side.op === 'is' && (side.field === 'trade' || side.field === 'set') ? side.value : undefined;

const pairOf = (headings: (string | undefined)[]): string =>
  headings
    .map((one) => one?.toLowerCase())
    .sort()
    .join('\n');
const pairOfTest = ({ a, b }: ClashTest): string => pairOf([a, b].map(headingOf));

function cellOf({ type, toleranceMm, gapMm }: ClashTest): string | number {
  if (type === 'hard') return toleranceMm;
  return type === 'duplicates'
    ? 'duplicates'
    : `gap ${gapMm}${toleranceMm === DEFAULT_TEST.toleranceMm ? '' : ` / tolerance ${toleranceMm}`}`;
}

/** The lower triangle. `left` are the tests that have no cell: they have other sides, or another test has their cell. */
export function writeMatrix(
  tests: readonly ClashTest[],
  trades: string[],
): { rows: (string | number)[][]; left: ClashTest[] } {
  const fitting = tests.filter(({ a, b }) => headingOf(a) && headingOf(b));
  const headings = unique([...trades, ...fitting.flatMap(({ a, b }) => [b, a].map(headingOf) as string[])]);
  const testAt = (pair: string) => fitting.find((test) => pairOfTest(test) === pair);
  const rows = headings.map((one, row) => [
    one,
    ...headings.map((other, column) => {
      const test = column <= row && testAt(pairOf([one, other]));
      return test ? cellOf(test) : '';
    }),
  ]);
  return { rows: [[CORNER, ...headings], ...rows], left: tests.filter((test) => testAt(pairOfTest(test)) !== test) };
}

/** The first sheet with a matrix. Another that says the same is only a copy, and needs no word. */
function chooseGrid(
  fileName: string,
  sheets: NamedSheet[],
  omissions: Omission[],
): { grid: Grid; others: NamedSheet[] } {
  if (sheets.some(({ cells }) => cells.length > MOST_CELLS))
    throw fileError(
      fileName,
      `it has more than ${MOST_CELLS} cells on a sheet, which is the limit for a clash matrix.`,
    );
  const grids: (Grid | string | undefined)[] = [];
  let first: { name: string; grid: Grid } | undefined;
  const contentOf = ({ entries }: Grid) => JSON.stringify(entries.map(({ headings, setting }) => [headings, setting]));
  for (const { name, cells } of sheets) {
    const grid = first ? resultOrReason(() => findGrid(fileName, cells)) : findGrid(fileName, cells);
    grids.push(grid);
    if (!first && typeof grid === 'object') first = { name, grid };
    else if (first && grid && (typeof grid === 'string' || contentOf(grid) !== contentOf(first.grid)))
      omissions.push({
        what: name,
        why: `This sheet has another matrix than "${first.name}", which was read. To read it instead, make it the first.`,
      });
  }
  if (!first)
    throw fileError(
      fileName,
      'it holds no clash matrix: names down the side and along the top, and a tolerance where two are to be tested.',
    );
  if (first.grid.assumesMetres)
    omissions.push({
      what: first.name || fileName,
      why: 'No unit is named, and the numbers are too small for millimetres, so they were read as metres. For another unit, write such as "(ft)" in the corner.',
    });
  return { grid: first.grid, others: sheets.filter((_, index) => !grids[index]) };
}

/** Above 0 if `p` finds more than `q`. */
function compareStrictness(p: Setting, q: Setting): number {
  const rankOf = ({ type }: Setting) => ['duplicates', 'hard', 'clearance'].indexOf(type);
  const toleranceOf = ({ toleranceMm = DEFAULT_TEST.toleranceMm }: Setting) => toleranceMm;
  return rankOf(p) - rankOf(q) || (p.gapMm ?? 0) - (q.gapMm ?? 0) || toleranceOf(q) - toleranceOf(p);
}

interface Known {
  tests: readonly ClashTest[];
  sets: readonly SelectionSet[];
  trades: string[];
}

/** A test that the project has for a pair keeps all but what the cell says. `sets` are those made for its headings. */
export async function readMatrix(
  fileName: string,
  bytes: Uint8Array,
  known: Known,
): Promise<{ tests: ClashTest[]; sets: SelectionSet[]; omissions: Omission[] }> {
  const omissions: Omission[] = [];
  const { grid, others } = chooseGrid(fileName, await readSheets(fileName, bytes), omissions);
  const sides = new MatrixSides(known, others);
  const knownTests = groupBy(known.tests, pairOfTest);
  const tests = new Map<string, { entry: Entry; test: ClashTest }>();
  for (const entry of grid.entries) {
    const [a, b] = entry.headings.map((path) => sides.sideOf(path));
    const [one, other] = [a, b].map(headingOf) as string[];
    const [pair, { cell, setting }] = [pairOf([one, other]), entry];
    const twin = tests.get(pair)?.entry;
    const stricter = twin ? compareStrictness(setting, twin.setting) : 1;
    if (twin && stricter)
      omissions.push({
        what: `${one} against ${other}: ${addressOf(stricter > 0 ? cell : twin.cell)}, not ${addressOf(stricter > 0 ? twin.cell : cell)}`,
        why: 'Two cells for one pair differ, and the one that finds more was taken.',
      });
    if (stricter <= 0) continue;
    const fresh = tradeTest(one, other);
    const old = knownTests.get(pair)?.[0] ?? { ...fresh, ...(headingOf(fresh.a) === one ? { a, b } : { a: b, b: a }) };
    tests.set(pair, {
      entry,
      test: { ...old, ...(setting.type === 'clearance' && { toleranceMm: DEFAULT_TEST.toleranceMm }), ...setting },
    });
  }
  return {
    tests: Array.from(tests.values(), ({ test }) => test),
    sets: sides.sets,
    omissions: [...sides.omissions, ...omissions],
  };
}
