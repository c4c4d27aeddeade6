/** Finds a clash matrix on a sheet: its headings, in one row and column or several, and what each cell asks for. */
import { groupBy, maxBy } from '../../base/collections';
import { fileError } from '../../base/errors';
import { addressOf, type Sheet } from '../../base/files/sheets';
import { parseLength, parseNumber } from '../../base/units';
import { DEFAULT_TEST, type ClashTest } from './clash-test';

export type Setting = Pick<ClashTest, 'type'> & Partial<Pick<ClashTest, 'toleranceMm' | 'gapMm'>>;

type Cell = Sheet[0];
type Axis = 'row' | 'column';

const NO_TEST = /^([-–—]+|n\/?a|no|none)$/i;
const NOTES = /^(notes?|remarks?|comments?|total)$/i;
const PART = /^(?:(gap|clearance|c|tolerance|tol|hard|h)[\s:=]*(?:[-–_]\s*)?)?(.*?)\s*(gap|clearance|tolerance)?$/i;

/** "gap 50 / tolerance 5" has two. */
const partsOf = (text: string) =>
  text.split(/[/;]|, /).map((part) => {
    const [, before = '', size = '', after = ''] = PART.exec(part.trim()) ?? [];
    return { size, isGap: /^[gc]/i.test(before + after) };
  });

/** Null for a cell that asks for no test, and undefined for one that says something else. `metres` is for bare numbers. */
function settingIn(text: string, metres: number): Setting | null | undefined {
  if (NO_TEST.test(text)) return null;
  if (/^(x|yes|hard|✓|✔)$/i.test(text)) return { type: 'hard', toleranceMm: DEFAULT_TEST.toleranceMm };
  if (/^dup(licates?)?$/i.test(text)) return { type: 'duplicates' };
  const setting: Setting = { type: 'hard' };
  for (const { size, isGap } of partsOf(text)) {
    const length = parseLength(size, metres);
    if (length === undefined || length < 0) return undefined;
    setting[isGap ? 'gapMm' : 'toleranceMm'] = +(1000 * length).toFixed(3);
    if (isGap) setting.type = 'clearance';
  }
  return setting;
}

const isName = ({ text }: Cell): boolean => settingIn(text, 1) === undefined && /\p{L}/u.test(text);
const across = (axis: Axis): Axis => (axis === 'row' ? 'column' : 'row');

/** The rows and columns that hold headings, as far as those show it by standing both along the top and down the side. */
function mirroredIn(names: Sheet): Record<Axis, Set<number>> {
  const lines = { row: new Set<number>(), column: new Set<number>() };
  for (const alike of groupBy(names, ({ text }) => text.toLowerCase()).values()) {
    const [upper, leftmost] = [alike[0], maxBy(alike, ({ column }) => -column) as Cell];
    if (upper.row >= leftmost.row || upper.column <= leftmost.column) continue;
    lines.row.add(upper.row);
    lines.column.add(leftmost.column);
  }
  return lines;
}

/**
 * The innermost row and column of headings. They are found by the first value that has a name above it and one to its
 * left, so titles and notes do no harm.
 */
function findCorner(sheet: Sheet, names: Sheet, mirrored: Record<Axis, Set<number>>): Record<Axis, number> | undefined {
  const inLine = { row: groupBy(names, ({ row }) => row), column: groupBy(names, ({ column }) => column) };
  const before = (cell: Cell, axis: Axis) =>
    (inLine[across(axis)].get(cell[across(axis)]) ?? []).filter((name) => name[axis] < cell[axis]);
  const values = sheet.filter(
    (cell) => settingIn(cell.text, 1) && before(cell, 'row').length && before(cell, 'column').length,
  );
  // A type may be named like a length.
  const first =
    values.find(({ row, column }) => !mirrored.row.has(row) && !mirrored.column.has(column)) ?? values.at(0);
  if (!first) return undefined;
  // The nearest names may be cells that are misspelt, and are then no headings of the other way too.
  const lineOf = (axis: Axis) => {
    const isAhead = (cell: Cell) => cell[across(axis)] >= first[across(axis)];
    const ofOtherWay = new Set(
      sheet.filter((cell) => !isAhead(cell) && cell[axis] >= first[axis]).map(({ text }) => text.toLowerCase()),
    );
    const repeated = groupBy(
      sheet.filter((cell) => isAhead(cell) && ofOtherWay.has(cell.text.toLowerCase())),
      (cell) => cell[axis],
    );
    const countIn = (line: number) => repeated.get(line)?.length ?? 0;
    return [...before(first, axis).map((name) => name[axis]), ...mirrored[axis]]
      .filter((line) => line < first[axis])
      .sort((p, q) => countIn(q) - countIn(p) || q - p)[0];
  };
  return { row: lineOf('row'), column: lineOf('column') };
}

/**
 * The headings that stand in rows, or in columns, by their place along those: outermost first. A further line counts if
 * it is on the other side too, or tells equal headings apart. Its blanks repeat what is before them, as merged cells do.
 */
function headingsIn(
  sheet: Sheet,
  corner: Record<Axis, number>,
  axis: Axis,
  mirrored: Set<number>,
): Map<number, string[]> {
  const along = across(axis);
  const cellsIn = (line: number) => sheet.filter((cell) => cell[axis] === line && cell[along] > corner[along]);
  let paths = new Map(cellsIn(corner[axis]).map((cell) => [cell[along], [cell.text]]));
  for (let line = corner[axis] - 1; line >= 0; line--) {
    const outer = cellsIn(line);
    const areAlike = new Set(Array.from(paths.values(), (path) => path.join('\n'))).size < paths.size;
    if (!outer.some(isName) || !(mirrored.has(line) || areAlike)) break;
    paths = new Map(
      Array.from(paths, ([place, path]) => {
        const group = outer.findLast((cell) => cell[along] <= place);
        return [place, group ? [group.text, ...path] : path];
      }),
    );
  }
  return paths;
}

/** Nobody sets a tolerance of hundredths of a millimetre, and scripts for Navisworks take metres. */
function looksLikeMetres(cells: Sheet): boolean {
  const bare = cells.flatMap(({ text }) => partsOf(text).flatMap(({ size }) => parseNumber(size) || []));
  return bare.some((size) => size < 0.1) && bare.every((size) => size <= 2);
}

export interface Entry {
  /** Those of its row and of its column. */
  headings: [string[], string[]];
  cell: Cell;
  setting: Setting;
}

export interface Grid {
  entries: Entry[];
  /** No unit is named, and its bare numbers were read as metres. */
  assumesMetres: boolean;
}

/** Undefined if the sheet holds no matrix. */
export function findGrid(fileName: string, sheet: Sheet): Grid | undefined {
  const names = sheet.filter(isName);
  const mirrored = mirroredIn(names);
  const corner = findCorner(sheet, names, mirrored);
  if (!corner) return undefined;
  const [ofColumns, ofRows] = (['row', 'column'] as const).map((axis) =>
    headingsIn(sheet, corner, axis, mirrored[axis]),
  );
  const body = sheet.filter(
    ({ row, column }) =>
      row > corner.row && column > corner.column && !ofColumns.get(column)?.some((heading) => NOTES.test(heading)),
  );
  const unit = /[([](mm|cm|m|in|ft)[)\]]/i.exec(
    sheet
      .filter(({ row, column }) => row < corner.row || (row === corner.row && column <= corner.column))
      .map(({ text }) => text)
      .join(),
  )?.[1];
  const assumesMetres = !unit && looksLikeMetres(body);
  const metres = assumesMetres ? 1 : (parseLength(`1${unit ?? 'mm'}`, 1) ?? 1);

  const entries = body.flatMap((cell): Entry[] => {
    const [one, other] = [ofRows.get(cell.row), ofColumns.get(cell.column)];
    const setting = settingIn(cell.text, metres);
    if (setting === null || (!setting && !(one && other))) return [];
    if (!one || !other)
      throw fileError(fileName, `cell ${addressOf(cell)} has no heading for its ${one ? 'column' : 'row'}.`);
    if (!setting)
      throw fileError(
        fileName,
        `cell ${addressOf(cell)}, ${one.join('/')} against ${other.join('/')}, holds "${cell.text}". Write a tolerance such as 10 or 12.5, "gap 50", or nothing.`,
      );
    return [{ headings: [one, other], cell, setting }];
  });
  return entries.length ? { entries, assumesMetres } : undefined;
}
