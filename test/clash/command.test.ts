import Papa from 'papaparse';
import { describe, expect, test } from 'vitest';
import { LEAST_SHARED } from '../../src/core/ifc/read/jobs';
import { is } from '../../src/core/query/query';
import { generateSample } from '../../src/sample/generate-sample';
import { builtJsonOf, builtPlenum, jsonOf, plenum, put, written } from '../support/command';
import { tally } from '../support/expect';
import { DUCT, guidOf, ifcFile, nextServices, services, stub, WALLS, walls } from '../support/site';

const MODELS = [walls(), services()].map(put);
const clash = (...args) => jsonOf('clash', '--workers', '1', ...args);
const sizesOf = ({ clashes }) => clashes.map(({ depthMm, gapMm }) => Math.round(depthMm ?? -gapMm));
const testFile = (name, ...tests) => put({ name, content: { format: 'plenum-clash-tests', version: 1, tests } });
const first = await clash(...MODELS);

test('prints the JSON of the contract', () => {
  expect(sizesOf(first)).toEqual([150, 150, 150, 30, 20]);
  expect(first.timingsMs).toEqual({ load: expect.any(Number), clash: expect.any(Number) });
  expect(first.clashes[3]).toMatchObject({
    id: expect.any(String),
    a: { model: 'Services.ifc', guid: guidOf('services', 'Drain'), class: 'IfcPipeSegment', name: 'Drain' },
    b: { model: 'Walls.ifc', guid: guidOf('walls', 'Wall 1'), class: 'IfcWall', name: 'Wall 1' },
    ...{ kind: 'overlap', depthMm: 30, approximate: false, status: 'new' },
    point: [0, 2.05, 0.55].map((value) => expect.closeTo(value, 0)),
  });
});

test('--tolerance, --json and --csv', async () => {
  const run = await plenum('clash', ...MODELS, '--tolerance', '25', '--json', 'out.json', '--csv', 'out.csv');
  expect(run).toMatchObject({ status: 0, stdout: '', stderr: expect.stringContaining('4 clashes') });
  const result = JSON.parse(written('out.json'));
  expect(sizesOf(result)).toEqual([150, 150, 150, 30]);
  const { data } = Papa.parse(written('out.csv').toString(), { header: true, skipEmptyLines: true });
  expect(data.map(({ Id }) => Id)).toEqual(result.clashes.map(({ id }) => id));
  expect(data[3]).toMatchObject({ Title: 'Pipe overlaps wall', 'Depth (mm)': '30', 'A name': 'Drain' });
});

test('--clearance gives the gap and its ends', async () => {
  const near = put(ifcFile('Near.ifc', [stub('Near', 0, -25), stub('Far', 900, -80)]));
  const { clashes } = await clash(MODELS[0], near, '--clearance', '50');
  expect(clashes).toMatchObject([{ kind: 'clearance', gapMm: 25, a: { name: 'Near' } }]);
  expect(clashes[0].ends.map(([x]) => x)).toEqual([-0.025, 0]);
});

test('--scope is between trades, whichever files they are in', async () => {
  const mixed = put(ifcFile('Mixed.ifc', [WALLS[1], DUCT]));
  const other = put(ifcFile('Other.ifc', [stub('Apart', 0, 0)]));
  expect(sizesOf(await clash(mixed))).toEqual([150]);
  expect(sizesOf(await clash(mixed, other))).toEqual([150]);
  expect(sizesOf(await clash(mixed, other, '--scope', 'between'))).toEqual([]);
  expect(sizesOf(await clash(mixed, other, '--scope', 'all'))).toEqual([150]);
});

test('--tests runs each test with its own rules, and --no-ignore without them', async () => {
  const file = testFile(
    'tests.json',
    { name: 'Ducts', a: is('class', 'IfcDuctSegment') },
    { name: 'Pipes', a: is('class', 'IfcPipeSegment'), ignore: [{ kind: 'small-pipes', diameterMm: 200 }] },
  );
  expect((await clash(...MODELS, '--tests', file)).tests).toMatchObject([
    { name: 'Ducts', clashes: 3 },
    { name: 'Pipes', clashes: 0, ignored: [{ count: 2 }] },
  ]);
  const { clashes } = await clash(...MODELS, '--tests', file, '--no-ignore');
  expect(tally(clashes, (one) => one.test)).toEqual({ Ducts: 3, Pipes: 2 });
});

test('--group-by nests two keys, and changes no id', async () => {
  const { clashes, groups } = await clash(...MODELS, '--group-by', 'storey,a');
  expect(clashes.map(({ id }) => id)).toEqual(first.clashes.map(({ id }) => id));
  expect(tally(clashes, ({ group }) => group)).toEqual({
    'Ground / Supply': 3,
    'Ground / Drain': 1,
    'Ground / Vent': 1,
  });
  expect(groups).toMatchObject([{ name: 'Ground', groups: [{ name: 'Supply' }, {}, {}] }]);
});

test('a large file gives the same on one worker as shared among three real threads', async () => {
  const [architecture, , hvac] = generateSample().toSorted((p, q) => (p.name < q.name ? -1 : 1));
  const padded = architecture.text.replace('DATA;', `DATA;/*${' '.repeat(LEAST_SHARED)}*/`);
  const files = [put({ name: 'Large.ifc', content: padded }), put({ name: 'Air.ifc', content: hvac.text })];
  const [alone, shared] = [await clash(...files), await builtJsonOf('clash', ...files, '--workers', '3')];
  expect(alone.clashes.length).toBeGreaterThan(0);
  expect({ ...shared, timingsMs: 0 }).toEqual({ ...alone, timingsMs: 0 });
});

describe('--previous', () => {
  test('gives the same with the memory of the last run, with none, and with one that is damaged', async () => {
    const [name] = Object.keys(first.memory);
    const results = [];
    for (const memory of [first.memory, undefined, { [name]: first.memory[name].slice(5) }]) {
      const previous = put({ name: 'remembered.json', content: { ...first, memory } });
      results.push((await clash(MODELS[0], put(nextServices('b/Services.ifc')), '--previous', previous)).clashes);
    }
    expect(results[0]).toHaveLength(6);
    expect(results.slice(1)).toEqual([results[0], results[0]]);
  });

  const approved = first.clashes.map((one) => ({ ...one, status: 'approved', assignee: 'Ann' }));
  const PREVIOUS = put({ name: 'previous.json', content: { clashes: approved } });
  const statusesOf = ({ clashes }) => tally(clashes, ({ a, status }) => `${a.name} ${status}`);
  const NEXT_WEEK = { 'Supply approved': 3, 'Vent active': 1, 'Riser new': 1, 'Drain resolved': 1 };

  test.each([
    ['the same names', [walls(), nextServices('next/Services.ifc')]],
    ['renamed files', [nextServices(), walls('Walls B.ifc')]],
    ['new GlobalIds', [walls(), nextServices('new/Services.ifc', { ids: 'other' })]],
    ['new names and GlobalIds', [walls('W.ifc', { ids: 'w' }), nextServices('S.ifc', { ids: 's' })]],
  ])('carries ids and decisions on through %s', async (_, files) => {
    const result = await clash(...files.map(put), '--previous', PREVIOUS);
    expect(statusesOf(result)).toEqual(NEXT_WEEK);
    const carried = result.clashes.filter(({ assignee }) => assignee === 'Ann');
    expect(carried.map(({ id }) => id).sort()).toEqual(approved.map(({ id }) => id).sort());
  });

  test('an absent model is not retested, and its approvals hold when it is back', async () => {
    const without = await clash(MODELS[0], '--previous', PREVIOUS, '--fail-on-new');
    expect(tally(without.clashes, ({ status }) => status)).toEqual({ 'not-retested': 5 });
    const back = await clash(...MODELS, '--previous', put({ name: 'without.json', content: without }), '--fail-on-new');
    expect(tally(back.clashes, ({ status }) => status)).toEqual({ approved: 5 });
  });

  test('files of one name in two folders are told apart', async () => {
    const files = [walls('a/Model.ifc'), services('b/Model.ifc')].map(put);
    const previous = put({ name: 'twins.json', content: await clash(...files) });
    const { clashes } = await clash(...files, '--previous', previous);
    expect(tally(clashes, ({ status }) => status)).toEqual({ active: 5 });
  });

  test('a crossing that a wider tolerance hides is not resolved', async () => {
    const { clashes } = await clash(...MODELS, '--previous', PREVIOUS, '--tolerance', '1000');
    expect(clashes.filter(({ a }) => a.name === 'Supply').map(({ status }) => status)).toEqual(
      Array(3).fill('not-retested'),
    );
  });

  test('--fail-on-new exits with 1, and still writes the result', async () => {
    const run = await builtPlenum('clash', MODELS[0], put(nextServices()), '--previous', PREVIOUS, '--fail-on-new');
    expect([run.status, statusesOf(JSON.parse(run.stdout))]).toEqual([1, NEXT_WEEK]);
  });
});

test.each([
  [['Gone.ifc'], /^Gone\.ifc: no such file/],
  [[MODELS[0], put({ name: 'Cut.ifc', content: walls().content.slice(0, 900) })], /^Cut\.ifc: the file is cut off/],
  [['*.rvt'], /^\*\.rvt: no file matches/],
  [[], /missing required argument/],
  [[...MODELS, '--tolerance', '-1'], /--tolerance.*0 or more/],
  [[...MODELS, '--clearance', 'wide'], /--clearance/],
  [[...MODELS, '--workers', '0'], /--workers/],
  [[...MODELS, '--scope', 'some'], /--scope/],
  [[...MODELS, '--group-by', 'colour'], /--group-by/],
  [[...MODELS, '--tolerence', '5'], /unknown option/],
  [[...MODELS, '--previous', MODELS[0]], /^Walls\.ifc: this is an IFC model, not JSON/],
  [[...MODELS, '--tests', testFile('none.json', { name: 'Beams', b: is('class', 'IfcBeam') })], /"Beams": Side B/],
  [[MODELS[0], '--scope', 'between'], /^Walls\.ifc: Both sides are in one model/],
])('clash %j exits with 2 and one line', async (args, message) => {
  const { status, stdout, stderr } = await plenum('clash', ...args);
  expect([status, stdout, stderr.trimEnd().split('\n')]).toEqual([2, '', [expect.stringMatching(message)]]);
});
