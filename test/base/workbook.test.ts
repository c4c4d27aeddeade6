import Papa from 'papaparse';
import { expect, onTestFinished, test } from 'vitest';
import { groupBy } from '../../src/core/base/collections';
import { EXCEL_LIMITS } from '../../src/core/base/files/limits';
import { readSheets } from '../../src/core/base/files/sheets';
import { listToXlsx } from '../../src/core/base/files/workbook';
import { entriesOf } from '../support/bcf';
import { plenum, put, written } from '../support/command';
import { services, walls } from '../support/site';

const sheetsIn = async (bytes) =>
  Object.fromEntries(
    (await readSheets('A.xlsx', bytes)).map(({ name, cells }) => [
      name,
      Array.from(groupBy(cells, ({ row }) => row).values(), (row) => row.map(({ text }) => text)),
    ]),
  );

function limitTo(limits) {
  const before = { ...EXCEL_LIMITS };
  Object.assign(EXCEL_LIMITS, limits);
  onTestFinished(() => void Object.assign(EXCEL_LIMITS, before));
}

test('text stays the text that it was, and only numbers are numbers', async () => {
  const row = ['-1 kelder', '=1+1', '007', 'A_x0041_', 12.5];
  const { bytes, warnings } = await listToXlsx([row], 'List');
  expect([await sheetsIn(bytes), warnings]).toEqual([{ List: [row.map(String)] }, []]);
  const sheet = String((await entriesOf(bytes)).get('xl/worksheets/sheet1.xml'));
  expect([sheet.match(/t="s"/g).length, /<f[ >]/.test(sheet)]).toEqual([4, false]);
});

test('rows beyond a sheet go on in the next, under the same headings', async () => {
  limitTo({ rows: 3 });
  const { bytes, warnings } = await listToXlsx([['N'], [1], [2], [3], [4], [5]], 'List');
  expect(await sheetsIn(bytes)).toEqual({
    List: [['N'], ['1'], ['2']],
    'List (2)': [['N'], ['3'], ['4']],
    'List (3)': [['N'], ['5']],
  });
  expect(warnings).toEqual(['Excel takes 3 rows on a sheet, so "List" is spread over 3 sheets.']);
  expect((await listToXlsx([['N'], [1], [2]], 'List')).warnings).toEqual([]);
});

test('a cell that is too long is cut and named, and too many columns are refused', async () => {
  const { bytes, warnings } = await listToXlsx([['x'.repeat(32_767), 'y'.repeat(32_768)]], 'List');
  expect((await sheetsIn(bytes)).List[0].map((text) => [text.length, text.at(-1)])).toEqual([
    [32_767, 'x'],
    [32_767, '…'],
  ]);
  expect(warnings).toEqual(['Excel takes 32,767 characters in a cell, so 1 cell was cut short: List!B1.']);
  await expect(listToXlsx([Array(16_385).fill(1)], 'List')).rejects.toThrow('List: it has 16,385 columns');
});

test.each([
  ['clash', 'Clashes'],
  ['openings', 'Openings'],
])('plenum %s writes its table as a workbook too', async (command, name) => {
  const files = [walls(), services()].map((file) =>
    put({ ...file, content: file.content.replace("'Ground'", "'-1 kelder'") }),
  );
  await plenum(command, ...files, '--csv', 'Out.csv');
  expect(await plenum(command, ...files, '--xlsx', 'Out.xlsx')).toMatchObject({ status: 0, stdout: '' });
  const { data } = Papa.parse(String(written('Out.csv')).trim());
  const rows = (await sheetsIn(written('Out.xlsx')))[name];
  expect(rows).toEqual(data.map((row) => row.filter(Boolean).map((cell) => cell.replace(/^'/, ''))));
  expect(rows[1]).toContain('-1 kelder');
  limitTo({ rows: 2 });
  expect((await plenum(command, ...files, '--xlsx', 'Out.xlsx')).stderr).toContain('Out.xlsx: Excel takes 2 rows');
});
