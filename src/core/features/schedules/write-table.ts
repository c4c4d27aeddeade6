/** A filled schedule as a spreadsheet. */
import writeExcelFile from 'write-excel-file/universal';
import { cellOf, HEADING_CELL } from '../../base/files/cells';
import { writeCsv } from '../../base/files/csv';
import { withoutForbidden } from '../../base/files/xml';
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

/** Characters. */
const WIDTH = { least: 10, most: 48 };
const LONGEST_SHEET_NAME = 31;

/** With its first row and column as headings. */
export async function gridToXlsx(rows: (string | number)[][], sheet: string): Promise<Uint8Array> {
  const cells = rows.map((row, down) =>
    row.map((value, across) => ({
      ...cellOf(value),
      ...(down && across ? { align: 'center' as const } : { ...HEADING_CELL, wrap: true }),
    })),
  );
  const columns = rows[0].map((_, across) => ({ width: across ? 16 : 28 }));
  const blob = await writeExcelFile(cells, { sheet, columns, stickyRowsCount: 1, stickyColumnsCount: 1 }).toBlob();
  return new Uint8Array(await blob.arrayBuffer());
}

/** Each group is followed by its totals. */
export async function tableToXlsx({ headings, grouping, all }: Table, name: string): Promise<Uint8Array> {
  const cellsOf = (values: Value[], style = {}) =>
    values
      .map(tidy)
      .map((value) =>
        typeof value === 'number'
          ? { ...style, ...cellOf(value), format: Number.isInteger(value) ? '#,##0' : '#,##0.000' }
          : { ...style, ...cellOf(value ?? '') },
      );
  const totalsOf = ({ rows, totals }: TableGroup, label: string) =>
    cellsOf([`${label} (${counted(rows.length, 'element')})`, ...totals], HEADING_CELL);
  const sheet = [
    cellsOf([grouping?.heading ?? '', ...headings], HEADING_CELL),
    ...(grouping?.groups ?? [all]).flatMap((group) => [
      ...group.rows.map(({ values }) => cellsOf([grouping ? group.name : null, ...values])),
      ...(grouping ? [totalsOf(group, group.name)] : []),
    ]),
    totalsOf(all, all.name),
  ];
  const columns = sheet[0].map((_, column) => {
    const longest = sheet.reduce((most, row) => Math.max(most, String(row[column].value).length), WIDTH.least);
    return { width: Math.min(WIDTH.most, longest + 2) };
  });
  const sheetName =
    withoutForbidden(name)
      .replace(/[\\/?*:[\]']/g, ' ')
      .slice(0, LONGEST_SHEET_NAME)
      .trim() || 'Schedule';
  const blob = await writeExcelFile(sheet, { sheet: sheetName, columns, stickyRowsCount: 1 }).toBlob();
  return new Uint8Array(await blob.arrayBuffer());
}
