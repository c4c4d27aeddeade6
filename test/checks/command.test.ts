import JSZip from 'jszip';
import { expect, test } from 'vitest';
import { readBcf } from '../../src/core/exchange/bcf/read-bcf';
import { BUILT_IN_RULES } from '../../src/core/features/checks/built-in/registry';
import { jsonOf, plenum, put, written } from '../support/command';
import { idsText } from '../support/ids';
import { services, walls } from '../support/site';

const MODELS = [put(walls()), put(services())];

async function failing(...args) {
  const { status, stdout, stderr } = await plenum('check', ...args);
  expect(status, stderr).toBe(1);
  return JSON.parse(stdout);
}

const rulesFile = (name, value) => {
  const must = { field: 'property', property: 'FireRating', value };
  const rules = [{ name: 'Fire walls', kind: 'match', elements: { field: 'class', value: 'IfcWall' }, must }];
  return put({ name, content: { format: 'plenum-rules', version: 1, rules } });
};

test('runs every built-in rule, with the same ids in any order of models', async () => {
  const { failures, rules } = await failing(...MODELS);
  expect(rules.map(({ id }) => id)).toEqual(BUILT_IN_RULES.map(({ id }) => id));
  const loose = failures.filter(({ rule }) => rule === 'no-system');
  expect(loose.map(({ elements }) => elements[0].name).sort()).toEqual(['Drain', 'Vent']);
  const reversed = await failing(...MODELS.toReversed(), '--workers', '1');
  expect(reversed.failures.map(({ id }) => id)).toEqual(failures.map(({ id }) => id));
});

test('runs only the rules of a file, and exits with 0 if they hold', async () => {
  const sound = await jsonOf('check', ...MODELS, '--rules', rulesFile('sound.json', 'EI 60'));
  expect(sound).toMatchObject({ failures: [], rules: [{ name: 'Fire walls', checked: 3 }] });

  const { status } = await plenum('check', ...MODELS, '--rules', rulesFile('strict.json', 'EI 90'), '--bcf', 'out.bcf');
  const { topics } = await readBcf('out.bcf', written('out.bcf'));
  expect(status).toBe(1);
  expect(topics).toMatchObject([{ description: expect.stringContaining('FireRating is EI 60, and must be EI 90') }]);
});

test('checks each model of an archive against an IDS', async () => {
  const zip = new JSZip();
  for (const { name, content } of [walls(), services()]) zip.file(name, content);
  const archive = put({ name: 'All.ifczip', content: await zip.generateAsync({ type: 'uint8array' }) });
  const content = idsText(['Walls', 'IFCWALL', 'Name', 'Wall 1'], ['Pipes', 'IFCPIPESEGMENT', 'Name', 'Vent']);
  const { failures, ids } = await failing(archive, '--ids', put({ name: 'a.ids', content }));
  expect(failures.map(({ elements: [{ model, name }] }) => `${model} ${name}`).sort()).toEqual([
    'Services.ifc Drain',
    'Walls.ifc Wall 2',
    'Walls.ifc Wall 3',
  ]);
  expect(ids[0].specifications).toMatchObject([
    { passed: 1, failed: 2 },
    { passed: 1, failed: 1 },
  ]);
});

test.each([
  ['--ids', 'missing.ids', 'no such file'],
  ['--ids', MODELS[0], 'this is an IFC model'],
  ['--rules', put({ name: 'other.json', content: {} }), 'this is not a file of rules'],
])('refuses %s %s in one line', async (flag, name, cause) => {
  const { status, stderr } = await plenum('check', ...MODELS, flag, name);
  expect(status).toBe(2);
  expect(stderr.trim().split('\n')).toEqual([expect.stringContaining(`${name}: ${cause}`)]);
});
