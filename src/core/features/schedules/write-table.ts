/** A filled schedule as a spreadsheet. */
import { writeCsv } from '../../base/files/csv';
import { HEADING_CELL, writeWorkbook, type StyledCell, type Workbook } from '../../base/files/workbook';
import { counted } from '../../base/text';
import type { Table, TableGroup, Value } from './tabulate';

/** Without the noise of meshes in single precision. */
const tidy = (value: Value): Value => (typeof value === 'number' ? +value.toFixed(6) : value);

/** A row for each element and nothing else, so that it can be filtered and summed. The group is the first column. */
export function tableToCsv({ headings, grouping, all }: Table): string {
  const lead = (text: string) => (grouping ? [text] : []);
  const rows = (grouping?.groups ?? [all]).flatMap(({ name, rows: own }) =>
    own.map(({ values }) => [...lead(name), ...values.map((value) => tidy(value) ?? '')]),
  );
  return writeCsv([...lead(grouping?.heading ?? ''), ...headings], rows);
}

/** With its first row and column as headings. */
export function gridToXlsx(grid: (string | number)[][], name: string): Promise<Workbook> {
  const rows = grid.map((row, down) =>
    row.map((value, across): StyledCell => ({
      value,
      ...(down && across ? { align: 'center' } : { ...HEADING_CELL, wrap: true }),
    })),
  );
  const widths = grid[0].map((_, across) => (across ? 16 : 28));
  return writeWorkbook([{ name, rows, widths, headings: { rows: 1, columns: 1 } }]);
}

/** Each group is followed by its totals. */
export function tableToXlsx({ headings, grouping, all }: Table, name: string): Promise<Workbook> {
  const cellsOf = (values: Value[], style = {}): StyledCell[] =>
    values
      .map(tidy)
      .map((value) =>
        typeof value === 'number'
          ? { ...style, value, format: Number.isInteger(value) ? '#,##0' : '#,##0.000' }
          : { ...style, value: value ?? '' },
      );
  const totalsOf = ({ rows, totals }: TableGroup, label: string) =>
    cellsOf([`${label} (${counted(rows.length, 'element')})`, ...totals], HEADING_CELL);
  const rows = [
    cellsOf([grouping?.heading ?? '', ...headings], HEADING_CELL),
    ...(grouping?.groups ?? [all]).flatMap((group) => [
      ...group.rows.map(({ values }) => cellsOf([grouping ? group.name : null, ...values])),
      ...(grouping ? [totalsOf(group, group.name)] : []),
    ]),
    totalsOf(all, all.name),
  ];
  return writeWorkbook([{ name, rows, headings: { rows: 1 } }]);
}
