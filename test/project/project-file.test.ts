import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { range } from '../../src/core/base/collections';
import { writeZip } from '../../src/core/base/files/zip';
import { DEFAULT_TEST } from '../../src/core/features/clash/clash-test';
import { statusOf } from '../../src/core/findings/decision';
import { is } from '../../src/core/query/query';
import { decisionsOf, findingsById } from '../../src/core/project/findings';
import { readProjectFile, writeProjectFile } from '../../src/core/project/project-file';
import { fromStored, migrate, modelsIn, PROJECT_VERSION, toStored } from '../../src/core/project/stored-project';
import { entriesOf } from '../support/bcf';
import { tally } from '../support/expect';
import { parseFile } from '../support/models';
import { afterRun, deciding, projectOf, replaceModel } from '../support/projects';
import { nextServices, services, walls } from '../support/site';

const files = [walls('Wände.ifc'), services(), nextServices()];
const plain = await projectOf(files[0], files[1]);
const alignment = { pivot: [1, 2, 0], turnDegrees: 0.5, shift: [-0.1, 0, 0.1] };
const reviewed = deciding(afterRun(plain), 'Supply', { status: 'approved', note: 'Line 1\n"2"', group: 'Core' });
const replaced = replaceModel(reviewed, 1, await parseFile(files[2]));
const project = afterRun({
  ...replaced,
  name: 'School',
  models: replaced.models.with(1, { ...replaced.models[1], alignment }),
  tests: [{ ...DEFAULT_TEST, type: 'clearance', gapMm: 200 }],
  sets: [{ name: 'Walls', query: is('class', 'IfcWall') }],
  groupings: new Map([['Clashes', { keys: ['storey', 'proximity'], radiusMm: 500, clusters: 4 }]]),
});
const stored = toStored(project);
const byHash = (models) => new Map(models.map((model) => [model.source.contentHash, model]));

test('a project comes back whole, with its model files', async () => {
  const modelFiles = files.map(({ name, content }) => ({ name, bytes: new TextEncoder().encode(content) }));
  const read = await readProjectFile('A.plenum', await writeProjectFile({ project: stored, modelFiles }));
  expect(read).toEqual({ project: stored, modelFiles });
  expect(fromStored(read.project, byHash(modelsIn(project)))).toEqual({ ...project, frame: stored.frame });
});

test('a model that does not come with it is awaited, and loses none of its settings', () => {
  const opened = fromStored(stored, byHash([project.models[0].model]));
  expect(opened.awaited).toMatchObject([{ name: 'Services week 2.ifc', version: '2', alignment }]);
  expect(toStored(opened)).toEqual(stored);
});

describe.each(range(PROJECT_VERSION).map((older) => older + 1))('a file of version %i', (version) => {
  const bytes = readFileSync(`test/fixtures/version-${version}.plenum`);

  test('opens with its models and its work', async () => {
    const { project: read, modelFiles } = await readProjectFile('A.plenum', bytes);
    const models = await Promise.all(modelFiles.map(({ name, bytes: content }) => parseFile({ name, content })));
    const opened = fromStored(read, byHash(models));
    const findings = findingsById(opened);
    expect(opened.awaited).toEqual([]);
    expect(opened.models[1]).toMatchObject({ name: 'Services week 2.ifc', version: '2', previous: expect.anything() });
    expect(tally([...findings.values()], (one) => statusOf(one, decisionsOf(opened)))).toMatchObject({
      approved: 1,
      covered: 1,
      reviewed: 2,
      resolved: 1,
    });
    expect(opened.topics).toMatchObject([{ comments: [{ text: 'Agreed å 漢' }], assignee: 'HVAC' }]);
    expect(opened.topics[0].findings.map((id) => findings.get(id).title)).toEqual(Array(3).fill('Duct through wall'));
    expect(opened.annotations.map(({ type }) => type)).toEqual(['measurement', 'redline', 'tag']);
    const { checks, surveys, schedules, views, sets, codeTable } = opened;
    for (const list of [checks.rules, checks.ids, surveys[0].observers, schedules, views, sets])
      expect(list).toHaveLength(1);
    expect(codeTable.entries).toHaveLength(2);
  });

  test('loses no field', async () => {
    const projectIn = async (file) => JSON.parse((await entriesOf(file)).get('project.json')).project;
    const withoutPaths = (value) => JSON.parse(JSON.stringify(value).replace(/data\/\d+/g, 'data'));
    const again = await writeProjectFile(await readProjectFile('A.plenum', bytes));
    expect(withoutPaths(await projectIn(again))).toMatchObject(
      withoutPaths(migrate('A', await projectIn(bytes), version)),
    );
  });
});

test('migrations run in order, from the version that was stored', () => {
  const migrations = ['a', 'b'].map((step) => (older) => ({ steps: older.steps + step }));
  const from = (version) => migrate('A', { steps: '' }, version, migrations).steps;
  expect([1, 2, 3].map(from)).toEqual(['ab', 'b', '']);
  expect(() => from(4)).toThrow('A: it was saved by a newer Plenum');
});

describe('files', () => {
  const least = { name: 'A', models: [], nextModelId: 0 };
  const fileOf = (changes) => {
    const manifest = { format: 'plenum-project', version: PROJECT_VERSION, project: least, ...changes };
    return writeZip(new Map([['project.json', JSON.stringify(manifest)]]));
  };

  test('with fields left out take the defaults', async () => {
    const read = await readProjectFile('A.plenum', await fileOf({}));
    expect(read.project).toMatchObject({ tests: [DEFAULT_TEST], decisions: new Map() });
  });

  test.each([
    ['the file is empty', async () => new Uint8Array()],
    ['this is an IFC model, not a Plenum project', async () => Buffer.from(files[0].content)],
    ['this is not a Plenum project', () => fileOf({ format: 'other' })],
    ['the zip archive is damaged', async () => (await fileOf({})).subarray(0, 90)],
    ['project.json in the zip archive is damaged', async () => (await fileOf({})).fill(7, 60, 64)],
    ['it was saved by a newer Plenum', () => fileOf({ version: PROJECT_VERSION + 1 })],
    ['it names no format version', () => fileOf({ version: undefined })],
    ['at models[0].id', () => fileOf({ project: { ...least, models: [{}] } })],
  ])('are refused with "%s"', async (cause, make) => {
    await expect(readProjectFile('A.plenum', await make())).rejects.toThrow(`A.plenum: ${cause}`);
  });
});
