import { expect, test } from 'vitest';
import { writeCsv } from '../../src/core/base/files/csv';
import { DEFAULT_TEST } from '../../src/core/features/clash/clash-test';
import { readMatrix, writeMatrix } from '../../src/core/features/clash/matrix-file';
import { tradeTest } from '../../src/core/features/clash/trade-matrix';
import { gridToXlsx } from '../../src/core/features/schedules/write-table';
import { EVERYTHING, is } from '../../src/core/query/query';

const KNOWN = {
  tests: [],
  sets: [{ name: '=Ours/Lüftung', folder: ['=Ours'], query: EVERYTHING }],
  trades: ['Structure', 'HVAC'],
};
const read = (content, known = KNOWN) => readMatrix('M.csv', Buffer.from(content), known);
const brief = ({ tests }) =>
  tests.map(({ name, type, toleranceMm, gapMm }) => `${name} ${type === 'hard' ? toleranceMm : `gap ${gapMm}`}`).sort();

test.each(['csv', 'xlsx'])('the matrix comes back from %s as it went', async (format) => {
  const tests = [
    { ...tradeTest('HVAC', 'Structure'), toleranceMm: 12.5, ignore: [] },
    { ...tradeTest('HVAC', 'HVAC'), type: 'duplicates' },
    {
      ...DEFAULT_TEST,
      id: 'own',
      a: is('set', '=Ours/Lüftung'),
      b: is('trade', 'HVAC'),
      type: 'clearance',
      gapMm: 75,
      toleranceMm: 5,
    },
  ];
  const { rows, left } = writeMatrix([DEFAULT_TEST, ...tests], KNOWN.trades);
  const file = format === 'csv' ? writeCsv(rows[0], rows.slice(1)) : await gridToXlsx(rows, 'Matrix');
  const stale = tests.map((one) => ({ ...one, type: 'hard', toleranceMm: one.type === 'duplicates' ? 10 : 99 }));
  expect(await read(file, { ...KNOWN, tests: stale })).toEqual({ tests, omissions: [] });
  expect(left).toEqual([DEFAULT_TEST]);
});

test.each([
  ',Structure,HVAC\nStructure,,\nHVAC,12.5,gap 50',
  'sep=;\r\nClash matrix;;\r\nRevision;3;\r\n;;\r\n;STRUCTURE; hvac \r\nStructure;-;12,5\r\nHVAC;12,5 mm;Clearance: 5 cm\r\n\r\nAgreed on site;;',
  '\t\tStructure\tHVAC\n1\tStructure\tn/a\t12.5\n2\tHVAC\t\t50 gap',
  'Tolerance (cm),Structure,HVAC,Notes\nHVAC,"1,25",C5,Ask the engineer',
  Buffer.from('\ufeff;Structure;HVAC\rHVAC;12.5;gap 50\r', 'utf16le'),
])('is read as people save it (%#)', async (content) =>
  expect(brief(await read(content))).toEqual(['HVAC against Structure 12.5', 'Within HVAC gap 50']),
);

test('a heading is a trade or a set, and an unknown one is told of', async () => {
  const { tests, omissions } = await read(',lüftung,Kitchen\nHVAC,x,0');
  expect(tests.flatMap(({ a, b }) => [a, b])).toContainEqual(is('set', '=Ours/Lüftung'));
  expect(omissions.map(({ what }) => what)).toEqual(['Kitchen']);
});

test.each([
  [',Structure,HVAC\nStructure,,10\nHVAC,20,', 'cells C2 and B3 are both for'],
  [',Structure,HVAC\nStructure,soon,\nHVAC,20,5', 'cell B2, Structure against Structure, holds "soon"'],
  [';Structure;HVAC\nHVAC;10;1,200', 'cell C2, HVAC against HVAC, holds "1,200"'],
  [',Structure,HVAC\nHVAC,10,-5', 'cell C2'],
  ['Just,words\nand,more', 'it holds no clash matrix'],
])('refuses %j', (content, message) => expect(read(content)).rejects.toThrow(`M.csv: ${message}`));
