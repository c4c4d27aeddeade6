import { readFileSync } from 'node:fs';
import JSZip from 'jszip';
import Papa from 'papaparse';
import { describe, expect, test } from 'vitest';
import { finish } from '../../src/core/base/steps';
import { readCodeEntries } from '../../src/core/features/classification/code-table';
import {
  codesUnder,
  codeTree,
  findCodes,
  likeliestSystem,
  listCodes,
} from '../../src/core/features/classification/code-tree';
import { scheduleColumn } from '../../src/core/features/schedules/schedule';
import { tabulate } from '../../src/core/features/schedules/tabulate';
import { tableToCsv, tableToXlsx } from '../../src/core/features/schedules/write-table';
import { federateModels } from '../../src/core/model/federation/federation';
import { EVERYTHING, is } from '../../src/core/query/query';
import { select } from '../../src/core/query/select';
import { colorByColumn, RAMP } from '../../src/core/picture/view/coloring';
import { corpusFiles, ON_CORPUS } from '../support/corpus';
import { parseFile } from '../support/models';
import { boxed, ifcFile } from '../support/site';

const federationOf = async (...files) => federateModels(await Promise.all(files.map(parseFile)));

describe('schedules', async () => {
  const wall = (name, length, more) => boxed('IfcWall', name, [0, 0, 0], [length, 200, 2500], more);
  const width = (metres) => ({ properties: { Pset: { Width: { length: metres } } } });
  const HOSTILE = '=1+1 & <"å漢\u0001>';
  const federation = await federationOf(
    ifcFile(
      'Metric.ifc',
      [wall('B', 4000, width(0.2)), wall(HOSTILE, 3000), boxed('IfcSlab', 'S', [0, 0, 0], [5000, 4000, 250])],
      { unit: 'mm' },
    ),
    ifcFile('Feet.ifc', [wall('A', 6000, width(0.3))], { unit: 'ft' }),
  );
  const columns = [
    { field: 'name' },
    { field: 'volume' },
    { field: 'property', property: 'Width' },
    { field: 'height' },
  ].map(scheduleColumn);
  const fill = (changes = {}, units = 'metric') =>
    finish(tabulate(federation, { query: EVERYTHING, columns, groupBy: { field: 'kind' }, ...changes }, [], units));
  const close = (value) => expect.closeTo(value, 4);

  test('are grouped, with totals of what adds up, in one unit whatever the files use', () => {
    const { headings, grouping, all } = fill();
    expect(headings).toEqual(['Name', 'Volume (m³)', 'Width (m)', 'Height (m)']);
    expect(grouping.groups.map(({ name, rows, totals }) => [name, rows.length, totals])).toEqual([
      ['Slab', 1, [null, close(5), null, null]],
      ['Wall', 3, [null, close(6.5), null, null]],
    ]);
    expect(all.totals[1]).toBeCloseTo(11.5, 4);
    expect(grouping.groups[1].rows.slice(1).map(({ values }) => values)).toEqual([
      ['A', close(3), close(0.3), close(2.5)],
      ['B', close(2), close(0.2), close(2.5)],
    ]);
  });

  test('follow their query, and the units of the user', () => {
    const { headings, all } = fill({ query: is('class', 'IfcSlab') }, 'imperial');
    expect(headings[1]).toBe('Volume (ft³)');
    expect(all.totals[1]).toBeCloseTo(5 / 0.3048 ** 3, 2);
  });

  test('keep rows with no value last, whichever way they are sorted', () => {
    const names = (isReversed) => fill({ sort: { column: 2, isReversed } }).all.rows.map(({ values }) => values[0]);
    expect([names(false).slice(0, 2), names(true).slice(0, 2)]).toEqual([
      ['B', 'A'],
      ['A', 'B'],
    ]);
  });

  test('as CSV have a byte-order mark, plain numbers, and no formula', () => {
    const text = tableToCsv(fill());
    expect(text).toMatch(/^\uFEFFKind,Name,Volume \(m³\).*\r\n/);
    expect(Papa.parse(text.slice(1)).data[2]).toEqual(['Wall', `'${HOSTILE}`, '1.5', '', '2.5']);
  });

  test('as a workbook have numbers as numbers, text as text, and the totals', async () => {
    const zip = await JSZip.loadAsync((await tableToXlsx(fill(), 'Walls: A/B')).bytes);
    const [sheet, strings, book] = await Promise.all(
      ['worksheets/sheet1', 'sharedStrings', 'workbook'].map((part) => zip.file(`xl/${part}.xml`).async('string')),
    );
    expect(sheet).toMatch(/<v>11\.5<\/v>/);
    expect(sheet).not.toMatch(/<f[ >]/);
    expect(strings).toMatch(/=1\+1 &amp; &lt;("|&quot;)å漢.?&gt;/);
    expect(strings).not.toContain('\u0001');
    expect(strings).toContain('Wall (3 elements)');
    expect(book).toContain('name="Walls  A B"');
  });

  test('colour by a palette for categories, and by a ramp that one outlier does not flatten', async () => {
    const lengths = [1, 2, 3, 4, 5, 6, 7, 8, 900];
    const many = await federationOf(
      ifcFile(
        'Walls.ifc',
        lengths.map((metres) => wall(`${metres}`, 1000 * metres)),
      ),
    );
    const { colors, ramp } = finish(colorByColumn(many, { field: 'volume' }, 'metric'));
    expect(new Set(colors.values()).size).toBe(lengths.length);
    expect(ramp.stops).toEqual(
      ['0.5', '1.5', '2.5', '3.5', '450'].map((volume, i) => ({ color: RAMP[i], label: `${volume} m³` })),
    );
    expect(finish(colorByColumn(federation, { field: 'kind' }, 'metric')).entries.map(({ label }) => label)).toEqual([
      'Slab',
      'Wall',
    ]);
  });
});

describe('classification', async () => {
  const TABLE =
    'B\tShell\t1\t\nB10\tSuperstructure\t2\t\nB20\tFaçade\t2\t\nB2010\t"Walls, outer"\t3\t-2000011\nC\t12" things\t1\t\n';
  const read = (text, encoding = 'utf8') => readCodeEntries('T.txt', Buffer.from(text, encoding));
  const coded = (name, code, system = 'Uniformat') =>
    boxed(
      'IfcWall',
      name,
      [0, 0, 0],
      [1000, 200, 2500],
      code && { classification: { system, code, name: `${code} in the file` } },
    );
  const federation = await federationOf(
    ifcFile('Walls.ifc', [
      coded('1', 'B20'),
      coded('2', 'b2010'),
      coded('3', 'B2010'),
      coded('4', 'X9'),
      coded('5', '21', 'NL-SfB'),
      coded('6'),
    ]),
  );
  const usage = finish(findCodes(federation));
  const outline = (table, search = '') =>
    listCodes(codeTree(usage, table), () => true, search).map(
      ({ node, depth }) => `${depth} ${node.code} ${node.name} ${node.elements.length}`,
    );

  test('tables read the same however they were saved', () => {
    const entries = read(TABLE);
    expect(entries.map(({ description, rank }) => `${description} ${rank}`)).toEqual([
      'Shell 1',
      'Superstructure 2',
      'Façade 2',
      'Walls, outer 3',
      '12" things 1',
    ]);
    for (const other of [
      read(TABLE, 'latin1'),
      read(`\uFEFF${TABLE}`),
      read(`\uFEFF${TABLE}`, 'utf16le'),
      read(TABLE.replaceAll('\n', '\r\n')),
      read(`Our codes\n\nCode\tDescription\tRank\n# A remark\n${TABLE}\t\t\n`),
    ])
      expect(other).toEqual(entries);
  });

  test.each([
    ['', 'the file is empty'],
    ['<html><body>Sign in</body></html>', 'this is a web page'],
    [TABLE.replaceAll('\t', ';'), 'this is not a classification table'],
    [`${TABLE}D\tCut of`, 'line 6 has no rank'],
    [`\tNameless\t1\n${TABLE}`, 'line 1 has no code'],
  ])('a table such as %j is refused', (text, cause) => expect(() => read(text)).toThrow(`T.txt: ${cause}`));

  test("Revit's own table is read whole", ON_CORPUS, () => {
    const bytes = readFileSync(corpusFiles('misc/revit', /txt$/)[0]);
    const lines = bytes.toString('latin1').trimEnd().split('\r\n');
    expect(readCodeEntries('T.txt', bytes).map(({ code, description }) => code + description)).toEqual(
      lines.map((line) =>
        line
          .split('\t', 2)
          .map((field) => field.trim())
          .join(''),
      ),
    );
  });

  test('with no table, codes nest by how they start', () => {
    expect(outline()).toEqual([
      '0  NL-SfB 1',
      '1 21 21 in the file 1',
      '0  Uniformat 4',
      '1 B20 B20 in the file 3',
      '2 b2010 b2010 in the file 2',
      '1 X9 X9 in the file 1',
      '0  Unclassified 1',
    ]);
  });

  test('a table names and nests the codes of its system, and shows those that it lacks', () => {
    const table = { system: likeliestSystem(usage, read(TABLE)), entries: read(TABLE) };
    expect(outline(table).slice(2, -1)).toEqual([
      '0  Uniformat 4',
      '1  Not in the table 1',
      '2 X9 X9 in the file 1',
      '1 B Shell 3',
      '2 B20 Façade 3',
      '3 B2010 Walls, outer 2',
    ]);
    expect(outline(table, 'façade')).toEqual(['0  Uniformat 4', '1 B Shell 3', '2 B20 Façade 3']);
    const shell = codeTree(usage, table)[1].children[1];
    expect(select(federation, { any: codesUnder(shell).map((code) => is('classification', code)) })).toEqual(
      shell.elements.toSorted(),
    );
  });
});
