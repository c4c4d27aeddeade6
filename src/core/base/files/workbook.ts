/** Every workbook that Plenum writes. Text is always stored as text, never as a formula, and Excel's limits are kept. */
import writeExcelFile from 'write-excel-file/universal';
import { range } from '../collections';
import { InputError } from '../errors';
import { counted, formatCount, unusedName } from '../text';
import type { Cell } from './csv';
import { EXCEL_LIMITS } from './limits';
import { addressOf } from './sheets';
import { withoutForbidden } from './xml';

export const HEADING_CELL = { fontWeight: 'bold', backgroundColor: '#EEF0F4' } as const;

export interface StyledCell extends Partial<typeof HEADING_CELL> {
  value: Cell;
  format?: string;
  align?: 'center';
  wrap?: boolean;
}

export interface Worksheet {
  name: string;
  rows: StyledCell[][];
  /** Characters, for each column. By default they follow from what it holds. */
  widths?: number[];
  /** How many rows and columns stay in view. Those rows are repeated where it goes on in another sheet. */
  headings?: { rows: number; columns?: number };
}

export interface Workbook {
  bytes: Uint8Array;
  /** What was done to keep within Excel's limits. */
  warnings: string[];
}

/** Characters. */
const WIDTH = { least: 10, most: 48 };
const LONGEST_NAME = 31;
/** Characters that are left for a number, as in "Clashes (2)". */
const NUMBER_ROOM = 5;
const CELLS_TO_NAME = 5;

const widthsOf = (rows: StyledCell[][]): number[] =>
  (rows.at(0) ?? []).map((_, column) => {
    const longest = rows.reduce((most, row) => Math.max(most, String(row.at(column)?.value ?? '').length), WIDTH.least);
    return Math.min(WIDTH.most, longest + 2);
  });

function sheetNameOf(name: string, taken: string[]): string {
  const plain = withoutForbidden(name.replace(/[\\/?*:[\]']/g, ' ').slice(0, LONGEST_NAME)).trim() || 'Sheet';
  return taken.includes(plain) ? unusedName(plain.slice(0, LONGEST_NAME - NUMBER_ROOM), taken) : plain;
}

/** Excel reads "_x0041_" as a character, unless its first underscore is written that way too. */
const escaped = (text: string): string => withoutForbidden(text).replace(/_(?=x[\da-f]{4}_)/gi, '_x005F_');

export async function writeWorkbook(worksheets: readonly Worksheet[]): Promise<Workbook> {
  const [names, warnings, cut]: string[][] = [[], [], []];
  function cellOf({ value, ...style }: StyledCell, place: () => string) {
    if (typeof value === 'number') return { ...style, value, type: Number };
    const text = String(value);
    const isCut = text.length > EXCEL_LIMITS.characters;
    if (isCut) cut.push(place());
    return { ...style, value: escaped(isCut ? `${text.slice(0, EXCEL_LIMITS.characters - 1)}…` : text), type: String };
  }
  const sheets = worksheets.flatMap(({ name, rows, widths = widthsOf(rows), headings = { rows: 0 } }) => {
    if (widths.length > EXCEL_LIMITS.columns)
      throw new InputError(
        `${name}: it has ${formatCount(widths.length)} columns, and Excel takes ${formatCount(EXCEL_LIMITS.columns)}. Save it as CSV.`,
      );
    const room = EXCEL_LIMITS.rows - headings.rows;
    const count = Math.max(1, Math.ceil((rows.length - headings.rows) / room));
    if (count > 1)
      warnings.push(
        `Excel takes ${formatCount(EXCEL_LIMITS.rows)} rows on a sheet, so "${name}" is spread over ${count} sheets.`,
      );
    return range(count).map((part) => {
      const sheet = sheetNameOf(name, names);
      names.push(sheet);
      const from = headings.rows + part * room;
      const data = rows
        .slice(0, headings.rows)
        .concat(rows.slice(from, from + room))
        .map((cells, row) => cells.map((cell, column) => cellOf(cell, () => `${sheet}!${addressOf({ row, column })}`)));
      const columns = widths.map((width) => ({ width }));
      return { sheet, data, columns, stickyRowsCount: headings.rows, stickyColumnsCount: headings.columns };
    });
  });
  if (cut.length)
    warnings.push(
      `Excel takes ${formatCount(EXCEL_LIMITS.characters)} characters in a cell, so ${counted(cut.length, 'cell was', 'cells were')} cut short: ${cut.slice(0, CELLS_TO_NAME).join(', ')}${cut.length > CELLS_TO_NAME ? ' and more' : ''}.`,
    );
  const blob = await writeExcelFile(sheets).toBlob();
  return { bytes: new Uint8Array(await blob.arrayBuffer()), warnings };
}

/** Its first row has the headings. */
export const plainSheet = (name: string, grid: Cell[][]): Worksheet => ({
  name,
  rows: grid.map((row, down) => row.map((value) => ({ value, ...(down === 0 && HEADING_CELL) }))),
  headings: { rows: 1 },
});

export const listToXlsx = (grid: Cell[][], name: string): Promise<Workbook> => writeWorkbook([plainSheet(name, grid)]);
