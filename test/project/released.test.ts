/** What released builds wrote. Each folder of fixtures is named for the commit that wrote it, and is never edited. */
import { cpSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { expect, test } from 'vitest';
import { readBrief } from '../../src/core/exchange/bcf/brief-file';
import { readRuleFile } from '../../src/core/features/checks/rule-file';
import { readTestFile } from '../../src/core/features/clash/test-file';
import { readTakeOffFile } from '../../src/core/features/take-off/schemas';
import { readTriageFile } from '../../src/core/features/triage/triage-file';
import { jsonOf, pathOf } from '../support/command';
import { tally } from '../support/expect';
import { openAs } from '../support/folder';

const fixture = (path) => resolve('test/fixtures', path);
const MODELS = ['Walls', 'Services'].map((name) => fixture(`787a349/Site/${name}.ifc`));
const jsonIn = (path) => JSON.parse(readFileSync(fixture(path), 'utf8'));

test.each([
  ['7b026fe/tests.json', readTestFile],
  ['7b026fe/rules.json', readRuleFile],
  ['787a349/take-off.json', readTakeOffFile],
  ['787a349/plenum.json', (_, bytes) => readBrief(bytes)],
  ['787a349/triage.json', (...file) => ({ ...readTriageFile(...file), ...readTriageFile(...file).settings })],
])('%s loses no field', (path, read) => {
  const { format, version } = jsonIn(path);
  expect({ format, version, ...read(path, readFileSync(fixture(path))) }).toMatchObject(jsonIn(path));
});

test.each(['7b026fe', '787a349'])('the clashes that %s found are found again', async (commit) => {
  const path = `${commit}/previous.json`;
  const { clashes } = await jsonOf('clash', ...MODELS, '--previous', fixture(path));
  const statusesOf = (list, status) => Object.fromEntries(list.map((clash) => [clash.id, status ?? clash.status]));
  expect(statusesOf(clashes)).toEqual(statusesOf(jsonIn(path).clashes, 'active'));
  expect(clashes).toHaveLength(5);
});

test('a triage file gives its verdicts', async () => {
  const { clashes } = await jsonOf('clash', ...MODELS, '--triage', fixture('787a349/triage.json'));
  expect(tally(clashes, ({ a, triage }) => `${a.name} ${triage.verdict}`)).toEqual({
    'Supply opening': 3,
    'Drain fix': 1,
    'Vent expected': 1,
  });
});

test('a shared folder opens with its work, and is run on', async () => {
  cpSync(fixture('787a349/Site'), pathOf('Site'), { recursive: true });
  const { clashes } = await jsonOf('run', 'Site');
  expect(tally(clashes, ({ status }) => status)).toEqual({ active: 4, approved: 1 });
  const { project } = await openAs('Coordinator', pathOf('Site'));
  expect(project.topics).toMatchObject([{ title: 'Sleeves', comments: [{ text: 'Ordered' }] }]);
  expect([...project.decisions.values()]).toContainEqual(expect.objectContaining({ note: 'Agreed å 漢' }));
  expect(project.openings.result.openings.filter(({ code }) => code)).toHaveLength(3);
});
