import { describe, expect, test } from 'vitest';
import { DEFAULT_TEST } from '../../src/core/features/clash/clash-test';
import { readTestFile, writeTestFile } from '../../src/core/features/clash/test-file';
import { tradesOf, tradeTest } from '../../src/core/features/clash/trade-matrix';
import { federateModels } from '../../src/core/model/federation/federation';
import { is } from '../../src/core/query/query';
import { clashesOf, parseFile } from '../support/models';
import { services, walls } from '../support/site';

describe('test files', () => {
  const read = (value, encoding = 'utf8') =>
    readTestFile('T.json', Buffer.from(typeof value === 'string' ? value : JSON.stringify(value), encoding));
  const fileOf = (...tests) => ({ format: 'plenum-clash-tests', version: 1, tests });

  test.each(['utf8', 'utf16le'])('come back as they were written, also in %s with a mark', (encoding) => {
    const ignore = [
      { kind: 'small-pipes', diameterMm: 25, enabled: false },
      { kind: 'queries', name: 'Mine', a: is('set', 'Wände'), b: { not: { any: [is('name', 'x')] } }, enabled: true },
    ];
    const file = {
      sets: [{ name: 'Wände', query: is('class', 'IfcWall') }],
      tests: [DEFAULT_TEST, { ...DEFAULT_TEST, id: 'gap', name: 'Gap', type: 'clearance', gapMm: 75, ignore }],
    };
    expect(read(`\uFEFF${writeTestFile(file)}`, encoding)).toEqual(file);
  });

  test('need only a name for each test', () => {
    expect(read(fileOf({ name: 'A' })).tests).toEqual([
      { ...DEFAULT_TEST, scope: 'auto', name: 'A', id: expect.any(String) },
    ]);
  });

  test.each([
    ['', 'the file is empty'],
    ['{"format":', 'this is not valid JSON'],
    ['null', 'this is not a file of clash tests'],
    [{ ...fileOf(), version: 2 }, 'it was saved by a newer Plenum'],
    [fileOf(), 'at tests: the file holds no tests'],
    [fileOf({ name: 'A', toleranceMm: -1 }), 'at tests[0].toleranceMm: cannot be negative'],
    [fileOf({ name: 'A', gapMm: 'wide' }), 'at tests[0].gapMm: must be a number'],
    [fileOf({ name: 'A', tolerance: 5 }), 'at tests[0]: Unrecognized key: "tolerance"'],
    [fileOf({ name: 'A', a: { all: [{ field: 'colour' }] } }), 'at tests[0].a.all[0].field'],
    [fileOf({ name: 'A' }, { name: 'A ' }), 'the test name "A" is used twice'],
    [fileOf({ name: 'A', b: is('set', 'Gone') }), 'There is no selection set named "Gone"'],
  ])('refuse %j', (value, cause) => expect(() => read(value)).toThrow(`T.json: ${cause}`));
});

describe('sides', async () => {
  const federation = federateModels(await Promise.all([walls(), services()].map(parseFile)));

  test('A and B are kept as the test has them', () => {
    const clashes = clashesOf(federation, { a: is('class', 'IfcWall'), b: is('class', 'IfcPipeSegment') });
    expect(clashes.map(({ elements }) => elements.map(({ name }) => name).join()).sort()).toEqual([
      'Wall 1,Drain',
      'Wall 1,Vent',
    ]);
  });

  test.each([
    [{ a: is('class', 'IfcBeam') }, 'Side A matches no element'],
    [{ b: is('class', 'IfcBeam') }, 'Side B matches no element'],
    [{ a: is('trade', 'HVAC'), b: is('trade', 'HVAC'), scope: 'between' }, 'Both sides are in one model'],
  ])('%j could find nothing, and says so', (sides, cause) => expect(() => clashesOf(federation, sides)).toThrow(cause));

  test('a cell of the matrix is one test, either way round', () => {
    expect(tradesOf(federation)).toEqual(['Architecture', 'HVAC']);
    expect(tradeTest('HVAC', 'Architecture')).toEqual(tradeTest('Architecture', 'HVAC'));
    expect(clashesOf(federation, tradeTest('HVAC', 'Architecture'))).toHaveLength(5);
    expect(clashesOf(federation, tradeTest('HVAC', 'HVAC'))).toEqual([]);
  });
});
