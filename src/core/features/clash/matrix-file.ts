/** The clash matrix as a spreadsheet: trades or sets down and across, and in each cell a tolerance or a gap. */
import { unique } from '../../base/collections';
import { fileError } from '../../base/errors';
import { addressOf, readSheets, type Sheet } from '../../base/files/sheets';
import type { Omission } from '../../base/omissions';
import { parseLength } from '../../base/units';
import { is, isCondition, type Query, type SelectionSet } from '../../query/query';
import { shortNameOf } from '../../query/set-tree';
import { DEFAULT_TEST, type ClashTest } from './clash-test';
import { tradeTest } from './trade-matrix';

const CORNER = 'Tolerance or gap (mm)';
const MOST_CELLS = 20_000;

type Setting = Pick<ClashTest, 'type'> & Partial<Pick<ClashTest, 'toleranceMm' | 'gapMm'>>;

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

const NO_TEST = /^([-–—]+|n\/?a|no|none)$/i;

/** Null for a cell that asks for no test, and undefined for one that says something else. `metres` is for bare numbers. */
function settingIn(text: string, metres: number): Setting | null | undefined {
  if (NO_TEST.test(text)) return null;
  if (/^(x|yes|hard|✓|✔)$/i.test(text)) return { type: 'hard', toleranceMm: DEFAULT_TEST.toleranceMm };
  if (/^dup(licates?)?$/i.test(text)) return { type: 'duplicates' };
  const setting: Setting = { type: 'hard' };
  for (const part of text.split(/[/;]|, /)) {
    const [, before = '', size, after = ''] =
      /^(gap|clearance|c|tolerance|tol|hard|h)?[\s:=]*(.*?)\s*(gap|clearance|tolerance)?$/i.exec(part.trim()) ?? [];
    const length = parseLength(size ?? '', metres);
    if (length === undefined || length < 0) return undefined;
    const isGap = /^[gc]/i.test(before + after);
    setting[isGap ? 'gapMm' : 'toleranceMm'] = +(1000 * length).toFixed(3);
    if (isGap) setting.type = 'clearance';
  }
  return setting;
}

interface Entry {
  headings: [string, string];
  cell: Sheet[0];
  setting: Setting;
}

/** The headings are found by the first value that has a name above it and one to its left, so titles and notes do no harm. */
function entriesOf(fileName: string, sheet: Sheet): Entry[] | undefined {
  const isName = ({ text }: Sheet[0]) => settingIn(text, 1) === undefined && /\p{L}/u.test(text);
  const names = sheet.filter(isName);
  const above = (cell: Sheet[0]) => names.findLast(({ row, column }) => column === cell.column && row < cell.row);
  const beside = (cell: Sheet[0]) => names.findLast(({ row, column }) => row === cell.row && column < cell.column);
  const first = sheet.find((cell) => settingIn(cell.text, 1) && above(cell) && beside(cell));
  if (!first) return undefined;
  // The nearest names may be cells that are misspelt, and are then no headings of the other way too.
  const countIn = (own: Sheet) =>
    own.filter(({ text }) => names.filter((other) => other.text === text).length > 1).length;
  const best = (key: 'row' | 'column', candidates: Sheet) =>
    candidates
      .map((cell) => cell[key])
      .reduce((p, q) =>
        countIn(names.filter((one) => one[key] === p)) > countIn(names.filter((one) => one[key] === q)) ? p : q,
      );
  const top = best(
    'row',
    names.filter(({ row, column }) => column === first.column && row < first.row),
  );
  const left = best(
    'column',
    names.filter(({ row, column }) => row === first.row && column < first.column),
  );
  const unit = /[([](mm|cm|m|in|ft)[)\]]/i.exec(
    sheet
      .filter(({ row, column }) => row < top || (row === top && column <= left))
      .map(({ text }) => text)
      .join(),
  )?.[1];
  const at = (row: number, column: number) => sheet.find((cell) => cell.row === row && cell.column === column)?.text;

  return sheet.flatMap((cell): Entry[] => {
    const [one, other] = [at(cell.row, left), at(top, cell.column)];
    if (cell.row <= top || cell.column <= left || /^(notes?|remarks?|comments?|total)$/i.test(other ?? '')) return [];
    const setting = settingIn(cell.text, parseLength(`1${unit ?? 'mm'}`, 1) ?? 1);
    if (setting === null || (!setting && !(one && other))) return [];
    if (!one || !other)
      throw fileError(fileName, `cell ${addressOf(cell)} has no heading for its ${one ? 'column' : 'row'}.`);
    if (!setting)
      throw fileError(
        fileName,
        `cell ${addressOf(cell)}, ${one} against ${other}, holds "${cell.text}". Write a tolerance such as 10 or 12.5, "gap 50", or nothing.`,
      );
    return [{ headings: [one, other], cell, setting }];
  });
}

interface Known {
  tests: readonly ClashTest[];
  sets: readonly SelectionSet[];
  trades: string[];
}

/** A test that the project has for a pair keeps all but what the cell says. */
export async function readMatrix(
  fileName: string,
  bytes: Uint8Array,
  known: Known,
): Promise<{ tests: ClashTest[]; omissions: Omission[] }> {
  const sheets = await readSheets(fileName, bytes);
  if (sheets.some(({ length }) => length > MOST_CELLS))
    throw fileError(
      fileName,
      `it has more than ${MOST_CELLS} cells on a sheet, which is the limit for a clash matrix.`,
    );
  const entries = sheets.reduce<Entry[] | undefined>((found, sheet) => found ?? entriesOf(fileName, sheet), undefined);
  if (!entries?.length)
    throw fileError(
      fileName,
      'it holds no clash matrix: names down the side and along the top, and a tolerance where two are to be tested.',
    );
  const omissions: Omission[] = [];
  function sideOf(heading: string): Query {
    const fits = (name: string) => name.toLowerCase() === heading.toLowerCase();
    const [trade, short] = [known.trades.find(fits), known.sets.filter((set) => fits(shortNameOf(set)))];
    const set = known.sets.find(({ name }) => fits(name)) ?? (short.length === 1 ? short[0] : undefined);
    if (!trade && !set)
      omissions.push({
        what: heading,
        why: 'No trade or single set has this name. It was taken for a trade: give that to a model.',
      });
    return set && !trade ? is('set', set.name) : is('trade', trade ?? heading);
  }

  const tests = new Map<string, { entry: Entry; test: ClashTest }>();
  for (const entry of entries) {
    const [a, b] = entry.headings.map(sideOf);
    const [one, other] = [a, b].map(headingOf) as string[];
    const [pair, { cell, setting }] = [pairOf([one, other]), entry];
    const twin = tests.get(pair)?.entry;
    if (twin && JSON.stringify(twin.setting) !== JSON.stringify(setting))
      throw fileError(
        fileName,
        `cells ${addressOf(twin.cell)} and ${addressOf(cell)} are both for ${one} against ${other}, and differ.`,
      );
    const fresh = tradeTest(one, other);
    const sides = headingOf(fresh.a) === one ? { a, b } : { a: b, b: a };
    const old = known.tests.find((test) => pairOfTest(test) === pair) ?? { ...fresh, ...sides };
    tests.set(pair, {
      entry,
      test: { ...old, ...(setting.type === 'clearance' && { toleranceMm: DEFAULT_TEST.toleranceMm }), ...setting },
    });
  }
  return { tests: Array.from(tests.values(), ({ test }) => test), omissions };
}
