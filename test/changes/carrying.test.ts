/** Decisions over revisions as they really arrive. `before` holds the models that made each case's `previous.json`. */
import { readdirSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { runInNewContext } from 'node:vm';
import { describe, expect, test } from 'vitest';
import { groupBy, range } from '../../src/core/base/collections';
import { clashesJson } from '../../src/core/features/clash/export';
import { decide } from '../../src/core/findings/decision';
import { findPredecessors } from '../../src/core/model/revision/find-predecessor';
import { withModel } from '../../src/core/project/add-model';
import { federationOf } from '../../src/core/project/project-frame';
import { replaceModels } from '../../src/core/project/replace-model';
import { jsonOf, plenum, put } from '../support/command';
import { parsePath } from '../support/models';
import { afterRun, projectOf, resultOf } from '../support/projects';
import { boxed, guidOf, ifcFile } from '../support/site';

const FOLDER = resolve('test/cases/revisions');
const [, ...lines] = readFileSync(`${FOLDER}/expected.tsv`, 'utf8').trim().split(/\r?\n/);
const modelsIn = (folder) => readdirSync(folder).flatMap((name) => (name.endsWith('.ifc') ? `${folder}/${name}` : []));

describe.each(lines.map((line) => line.split('\t')))('%s', (name, command, claim, expression) => {
  test('by the command', async () => {
    const args = command.split(' ').map((arg) => (arg.includes('/') ? resolve(FOLDER, arg) : arg));
    expect(runInNewContext(expression, { r: await jsonOf(...args) }), claim).toBe(true);
  });

  test('in a project', async () => {
    const first = afterRun(await projectOf(...modelsIn(`${FOLDER}/${name}/before`)));
    const approved = JSON.parse(readFileSync(`${FOLDER}/${name}/previous.json`, 'utf8')).clashes.filter(
      ({ status }) => status === 'approved',
    );
    const chosen = resultOf(first).clashes.filter((one) => approved.some(({ id }) => id === one.id));
    expect(chosen).toHaveLength(approved.length);
    const models = await Promise.all(modelsIn(`${FOLDER}/${name}`).map(parsePath));
    const revisions = models.map((model, i) => {
      const ids = first.models.map(({ id }) => id);
      return {
        model,
        spareId: 10 + i,
        replaces: findPredecessors(federationOf(first), ids, model)
          .slice(0, 1)
          .map(({ id }) => id),
      };
    });
    const added = revisions.filter(({ replaces }) => replaces.length === 0);
    const revised = replaceModels(
      { ...first, decisions: decide(first.decisions, chosen, { status: 'approved' }) },
      revisions.filter(({ replaces }) => replaces.length),
    );
    const next = afterRun(
      added.reduce((project, { model, spareId }) => ({ ...project, ...withModel(project, model, spareId) }), revised),
    );
    const clashes = clashesJson(resultOf(next).clashes, {
      federation: federationOf(next),
      decisions: next.decisions,
      testName: '',
    });
    expect(runInNewContext(expression, { r: { clashes } }), claim).toBe(true);
  });
});

const BEAMS = range(12).map((i) => boxed('IfcBeam', `Beam ${i}`, [4000 * i, 0, 3000], [4000 * i + 200, 6000, 3400]));
const ductAt = (i, [x, y, z] = [0, 0, 0]) =>
  boxed(
    'IfcDuctSegment',
    `Duct ${i}`,
    [4000 * i - 1000 + x, 1000 + y, 2900 + z],
    [4000 * i + 1000 + x, 1600 + y, 3200 + z],
  );
const DUCTS = range(12).map((i) => ductAt(i));
const frame = put(ifcFile('Frame.ifc', BEAMS));
const after = (previous, elements, { name = 'Ducts.ifc', ids = 'ducts', flags = [] } = {}) => [
  'clash',
  frame,
  put(ifcFile(name, elements, { ids })),
  '--previous',
  put({ name: 'last.json', content: previous }),
  ...flags,
];
const countsOf = ({ clashes }) =>
  Object.fromEntries([...groupBy(clashes, ({ status }) => status)].map(([status, own]) => [status, own.length]));
const first = await jsonOf('clash', frame, put(ifcFile('Ducts.ifc', DUCTS, { ids: 'ducts' })));
const approved = {
  ...first,
  clashes: first.clashes.map((clash) => ({ ...clash, status: 'approved', note: clash.a.name })),
};

describe.each([
  ['with a census', approved],
  ['from a result that has none', { ...approved, census: undefined }],
])('a bad delivery, %s', (_, previous) => {
  test.each([
    ['moved by a bay', range(12).map((i) => ductAt(i, [4000, 0, 0])), 'ducts', /has moved/],
    [
      'moved clear of the beams, with new GlobalIds',
      range(12).map((i) => ductAt(i, [2000, 0, 0])),
      'other',
      /has moved/,
    ],
    ['moved off the site', range(12).map((i) => ductAt(i, [0, 90_000, 0])), 'ducts', /has moved/],
    [
      'with most of it missing',
      DUCTS.slice(0, 4),
      'ducts',
      /has 4 elements, where the last delivery had (at least )?12/,
    ],
  ])('%s is held up, and the approvals return with the right file', async (_name, elements, ids, warning) => {
    const { status, stdout } = await plenum(...after(previous, elements, { ids, flags: ['--fail-on-new'] }));
    const bad = JSON.parse(stdout);
    expect([status, bad.untested, countsOf(bad).resolved]).toEqual([1, [expect.stringMatching(warning)], undefined]);
    const again = await jsonOf(...after(bad, elements, { ids }));
    expect([again.untested.length, again.clashes.length]).toEqual([1, bad.clashes.length]);
    const right = await jsonOf(...after(again, DUCTS, { ids: 'third', flags: ['--fail-on-new'] }));
    expect(countsOf(right)).toEqual({ approved: 12 });
    expect(right.clashes.filter(({ a, note }) => a.name !== note)).toEqual([]);
  });
});

test('a delivery that is accepted resolves what it has lost, and is the next one’s baseline', async () => {
  const result = await jsonOf(...after(approved, DUCTS.slice(0, 4), { flags: ['--accept'] }));
  expect([countsOf(result), result.untested]).toEqual([{ approved: 4, resolved: 8 }, []]);
  expect((await jsonOf(...after(result, DUCTS.slice(0, 3)))).untested).toEqual([]);
});

test('a test of a file that cannot run is told of, and stops no other', async () => {
  const tests = [{ name: 'All' }, { name: 'Sprinklers', a: { field: 'class', value: 'IfcFireSuppressionTerminal' } }];
  const file = put({ name: 'tests.json', content: { format: 'plenum-clash-tests', version: 1, tests } });
  const { clashes, untested } = await jsonOf('clash', frame, put(ifcFile('Ducts.ifc', DUCTS)), '--tests', file);
  expect([clashes.length, untested]).toEqual([12, [expect.stringContaining('test "Sprinklers"')]]);
});

test('ducts that were all lowered are mended, and not misplaced', async () => {
  expect(
    countsOf(
      await jsonOf(
        ...after(
          approved,
          range(12).map((i) => ductAt(i, [0, 0, -400])),
        ),
      ),
    ),
  ).toEqual({ resolved: 12 });
});

test('an approval does not follow its duct to another place in the beam', async () => {
  const { clashes } = await jsonOf(...after(approved, DUCTS.with(0, ductAt(0, [0, 3000, 0]))));
  expect(clashes.find(({ a }) => a.name === 'Duct 0')).toMatchObject({
    ...{ status: 'active', note: 'Duct 0' },
    remark: expect.stringMatching(/^It was approved at another place, 3(\.0+)? m from here/),
  });
});

test('a duct that is split in the beam gives its decision to both halves, and takes it back when they are joined', async () => {
  const halves = [
    [-1000, 100],
    [100, 1000],
  ].map(([from, to]) => boxed('IfcDuctSegment', `Half ${from}`, [from, 1000, 2900], [to, 1600, 3200]));
  const split = await jsonOf(...after(approved, [...halves, ...DUCTS.slice(1)]));
  expect(countsOf(split)).toEqual({ approved: 13 });
  const whole = await jsonOf(...after(split, DUCTS));
  expect(whole.clashes.map(({ note }) => note).sort()).toEqual(DUCTS.map(({ name }) => name).sort());
});

test('of two copies at one place that were decided differently, neither decision is guessed at', async () => {
  const copies = (ids) => [0, 1].map((i) => ({ ...ductAt(0), globalId: guidOf(ids, `copy ${i}`) }));
  const run = await jsonOf('clash', frame, put(ifcFile('Ducts.ifc', copies('one'))), '--scope', 'between');
  run.clashes[0].status = 'approved';
  const next = await jsonOf(...after(run, copies('two'), { flags: ['--scope', 'between'] }));
  expect(countsOf(next)).toEqual({ new: 2, 'not-retested': 2 });
  expect(next.clashes.filter(({ remark }) => !/cannot be told/.test(remark))).toEqual([]);
});
