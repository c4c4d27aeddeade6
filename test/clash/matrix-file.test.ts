import { readFileSync } from 'node:fs';
import JSZip from 'jszip';
import { expect, test } from 'vitest';
import { writeCsv } from '../../src/core/base/files/csv';
import { plainSheet, writeWorkbook } from '../../src/core/base/files/workbook';
import { DEFAULT_TEST } from '../../src/core/features/clash/clash-test';
import { readMatrix, writeMatrix } from '../../src/core/features/clash/matrix-file';
import { tradeTest } from '../../src/core/features/clash/trade-matrix';
import { gridToXlsx } from '../../src/core/features/schedules/write-table';
import { EVERYTHING, is } from '../../src/core/query/query';
import { whyUnusable } from '../../src/core/query/select';
import { CORPUS, ON_CORPUS } from '../support/corpus';
import { clashesOf, federationOfFiles } from '../support/models';
import { DUCT, ifcFile, services, walls } from '../support/site';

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
  const file = format === 'csv' ? writeCsv(rows[0], rows.slice(1)) : (await gridToXlsx(rows, 'Matrix')).bytes;
  const stale = tests.map((one) => ({ ...one, type: 'hard', toleranceMm: one.type === 'duplicates' ? 10 : 99 }));
  expect(await read(file, { ...KNOWN, tests: stale })).toEqual({ tests, sets: [], omissions: [] });
  expect(left).toEqual([DEFAULT_TEST]);
});

test.each([
  ',Structure,HVAC\nStructure,,\nHVAC,12.5,gap 50',
  'sep=;\r\nClash matrix;;\r\nRevision;3;\r\n;;\r\n;STRUCTURE; hvac \r\nStructure;-;12,5\r\nHVAC;12,5 mm;Clearance: 5 cm\r\n\r\nAgreed on site;;',
  '\t\tStructure\tHVAC\n1\tStructure\tn/a\t12.5\n2\tHVAC\t\t50 gap',
  'Tolerance (cm),Structure,HVAC,Notes\nHVAC,"1,25",C5,Ask the engineer',
  ',Structure,HVAC\nStructure,NA,\nHVAC,H-12.5,C - 50',
  ',STRUCTURAL,Mechanical\nMechanical,H_12.5,C–50',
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
  [',Structure,HVAC\nStructure,soon,\nHVAC,20,5', 'cell B2, Structure against Structure, holds "soon"'],
  [';Structure;HVAC\nHVAC;10;1,200', 'cell C2, HVAC against HVAC, holds "1,200"'],
  [',Structure,HVAC\nHVAC,10,-5', 'cell C2'],
  ['Just,words\nand,more', 'it holds no clash matrix'],
])('refuses %j', (content, message) => expect(read(content)).rejects.toThrow(`M.csv: ${message}`));

test.each([
  ['10', '20', 'HVAC against Structure 10', 'C2, not B3'],
  ['5', 'gap 50', 'HVAC against Structure gap 50', 'B3, not C2'],
  ['gap 80', 'gap 50', 'HVAC against Structure gap 80', 'C2, not B3'],
  ['x', '1 cm', 'HVAC against Structure 10', undefined],
])('of halves with %s and %s, the one that finds more holds', async (upper, lower, taken, cells) => {
  const matrix = await read(`,Structure,HVAC\nStructure,,${upper}\nHVAC,${lower},`);
  expect(brief(matrix)).toEqual([taken]);
  expect(matrix.omissions.map(({ what }) => what)).toEqual(cells ? [`HVAC against Structure: ${cells}`] : []);
});

test.each([
  ['', '0.015', 15, true],
  ['(ft)', '0.05', 15.24, false],
  ['', '0.5', 0.5, false],
  ['', '0.05 mm', 0.05, false],
])('with %j in the corner, %s is %f mm', async (corner, cell, toleranceMm, isTold) => {
  const { tests, omissions } = await read(`${corner},Structure\nHVAC,${cell}`);
  expect([tests[0].toleranceMm, omissions.some(({ why }) => why.includes('read as metres'))]).toEqual([
    toleranceMm,
    isTold,
  ]);
});

const workbookOf = async (sheets) =>
  (
    await writeWorkbook(
      Object.entries(sheets).map(([name, text]) =>
        plainSheet(
          name,
          text.split('\n').map((line) => line.split(',')),
        ),
      ),
    )
  ).bytes;

test('headings in several rows, with merged cells, become sets that find their elements', async () => {
  const { tests, sets, omissions } = await read(
    [
      'Clash matrix,,Discipline,ARCHITECTURAL,,MECHANICAL,',
      ',,Category,Walls,,Ducts,Duct Fittings',
      'Discipline,Category,Type,Brick 200,300 mm,Standard,Standard',
      'ARCHITECTURAL,Walls,Brick 200,NA',
      ',,300 mm,H-50',
      'MECHANICAL,Ducts,Standard,H-20,C-100',
      ',Duct Fittings,Standard,H-30',
    ].join('\n'),
  );
  expect(brief({ tests })).toEqual([
    'ARCHITECTURAL/Walls/Brick 200 against ARCHITECTURAL/Walls/300 mm 50',
    'MECHANICAL/Duct Fittings/Standard against ARCHITECTURAL/Walls/Brick 200 30',
    'MECHANICAL/Ducts/Standard against ARCHITECTURAL/Walls/300 mm gap 100',
    'MECHANICAL/Ducts/Standard against ARCHITECTURAL/Walls/Brick 200 20',
  ]);
  expect(omissions).toEqual([]);
  const duct = { ...DUCT, type: { name: 'Rectangular Duct:Standard' } };
  const site = await federationOfFiles([walls('Architecture.ifc'), ifcFile('Air.ifc', [duct])]);
  expect(
    clashesOf(
      site,
      tests.find(({ toleranceMm }) => toleranceMm === 20),
      sets,
    ),
  ).toHaveLength(3);
  const [head, ...rows] = writeMatrix(tests, []).rows;
  const again = await read(writeCsv(head, rows), { ...KNOWN, tests, sets });
  expect([brief(again), again.sets]).toEqual([brief({ tests }), []]);
});

test('another sheet says whose models a code stands for, and what no name explains is marked', async () => {
  const bytes = await workbookOf({
    Models: 'Walls,B,checked\nTGA,Services',
    Matrix:
      ',,B,TGA,TGA,Remarks\n,,Wände,Luftkanäle,Sonstiges,Who\nB,Wände,,,,Ask\nTGA,Luftkanäle,10\nTGA,Sonstiges,10',
  });
  const { tests, sets, omissions } = await read(bytes);
  expect(omissions.map(({ what }) => what)).toEqual(['TGA: Services', 'B: Walls', 'Sonstiges']);
  const site = await federationOfFiles([walls(), services()]);
  expect(clashesOf(site, tests[0], sets)).toHaveLength(3);
  expect(() => clashesOf(site, tests[1], sets)).toThrow('The set "Sonstiges" cannot be used');
});

test('the first tab that shows is read, and another is named only if it differs', async () => {
  const cell = (size) => `,Structure\nHVAC,${size}`;
  const zip = await JSZip.loadAsync(await workbookOf({ Old: cell(99), Agreed: cell(20), Print: cell(20) }));
  const tabs = await zip.file('xl/workbook.xml').async('string');
  zip.file('xl/workbook.xml', tabs.replace('name="Old"', 'name="Old" state="hidden"'));
  const matrix = await read(await zip.generateAsync({ type: 'uint8array' }));
  expect(brief(matrix)).toEqual(['HVAC against Structure 20']);
  expect(matrix.omissions).toEqual([{ what: 'Old', why: expect.stringContaining('another matrix than "Agreed"') }]);
});

test('two published matrices are read', ON_CORPUS, async () => {
  const [byType, inMetres] = await Promise.all(
    ['Navisworks_Clash_Matrix', 'savelev-matrix'].map((name) =>
      read(readFileSync(`${CORPUS}/misc/matrices/${name}.xlsx`)),
    ),
  );
  expect([byType.tests.length, byType.omissions.map(({ what }) => what)]).toEqual([
    159,
    ['CLASH MATRIX (COLOR CODED)'],
  ]);
  expect(brief(byType)).toContain(
    'MECHANICAL/Duct Fittings/Standard against ARCHITECTURAL/Floors/Exterior Concrete Slab gap 1000',
  );
  expect(byType.sets.filter(({ query }) => whyUnusable(query, byType.sets))).toEqual([]);
  // 21 headings, each against itself too.
  expect(inMetres.tests).toHaveLength(231);
  expect(brief(inMetres)).toEqual(expect.arrayContaining(['Within KR/Стены 0.5', 'KR/Стены against IOS/Трубы 5']));
});
