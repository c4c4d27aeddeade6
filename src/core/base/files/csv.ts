import Papa from 'papaparse';

export type Cell = string | number | boolean;

/** With the byte-order mark by which Excel knows UTF-8. Text that a spreadsheet would run as a formula is kept text. */
export const writeCsv = (fields: string[], data: Cell[][]): string =>
  `\uFEFF${Papa.unparse([fields, ...data], { escapeFormulae: /^[=+\-@\t\r]/ })}\r\n`;

export type TableColumn<Row> = readonly [heading: string, read: (row: Row) => Cell | undefined];

/** With the headings as its first row. */
export const gridOfTable = <Row>(
  columns: readonly TableColumn<Row>[],
  rows: readonly Row[],
): [string[], ...Cell[][]] => [
  columns.map(([heading]) => heading),
  ...rows.map((row) => columns.map(([, read]) => read(row) ?? '')),
];

export function writeTable<Row>(columns: readonly TableColumn<Row>[], rows: readonly Row[]): string {
  const [headings, ...data] = gridOfTable(columns, rows);
  return writeCsv(headings, data);
}
