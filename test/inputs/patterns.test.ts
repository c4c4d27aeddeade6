/** No shell on Windows expands an argument, and here none is used. */
import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { findFiles, MODEL_FILES } from '../../src/library/find-files';
import { jsonOf, pathOf, plenum, put } from '../support/command';
import { FIRE_IDS, ifcFile, services, walls, WALLS } from '../support/site';

const WEEK = 'Tower [B] (week 2)';

beforeAll(() => {
  for (const file of [
    walls(`${WEEK}/2 Walls.IFC`),
    services(`${WEEK}/10 Services.ifc`),
    services(`${WEEK}/Old/Services.ifc`),
    FIRE_IDS,
  ])
    put(file);
  for (const name of ['Minutes.pdf', '._2 Walls.IFC', '~$Notes.ifc']) put({ name: `${WEEK}/${name}`, content: '?' });
  put({ name: 'Empty/Old/Notes.txt', content: '?' });
  symlinkSync(pathOf(WEEK), pathOf(`${WEEK}/Old/Up`), 'junction');
});

const found = async (...given) =>
  (await findFiles(given.map(pathOf), MODEL_FILES, () => {})).map((path) => path.slice(pathOf(WEEK).length + 1));

test.each([
  [[WEEK], ['2 Walls.IFC', '10 Services.ifc']],
  [[`${WEEK}/*.ifc`], ['2 Walls.IFC', '10 Services.ifc']],
  [[`${WEEK}/*`], ['2 Walls.IFC', '10 Services.ifc']],
  [['tower*/? w*'], ['2 Walls.IFC']],
  [[`${WEEK}/**`], ['2 Walls.IFC', '10 Services.ifc', join('Old', 'Services.ifc')]],
  [[`${WEEK}/**/*services.ifc`], ['10 Services.ifc', join('Old', 'Services.ifc')]],
  [
    [`${WEEK}/10 Services.ifc`, WEEK, `${WEEK}/*.ifc`],
    ['10 Services.ifc', '2 Walls.IFC'],
  ],
])('%j are %j', async (given, names) => expect(await found(...given)).toEqual(names));

test('the command says what a folder gave, and where it did not look', async () => {
  const { stdout, stderr } = await plenum('clash', WEEK);
  expect(JSON.parse(stdout).clashes).toHaveLength(5);
  expect(stderr).toContain(`${WEEK}: did not look in Old.`);
  expect(stderr).toContain(`${WEEK}: 2 files: 2 Walls.IFC, 10 Services.ifc`);
});

test.each([
  ['*.frag', '*.frag: no file matches this pattern.'],
  ['Nowhere/*', 'Nowhere/*: no model matches this pattern.'],
  ['Empty', 'Empty: this folder holds no model'],
])('%s is refused', async (given, message) =>
  expect(await plenum('things', given)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) }),
);

test('an IDS check reads the same models again', async () =>
  expect(JSON.parse((await plenum('check', `${WEEK}/*.ifc`, '--ids', '*.ids')).stdout).failures).toHaveLength(3));

test("a supplier's model is no part of the design whose folder it lies in", async () => {
  const [design, supplied] = [walls('Both/Design.ifc'), ifcFile('Both/Supplied.ifc', WALLS.slice(1))].map(put);
  const { deviations } = await jsonOf('deviations', design, '--against', supplied);
  expect(deviations.map(({ kind }) => kind)).toEqual(['missing']);
  expect((await jsonOf('deviations', 'Both', '--against', 'Both/Sup*')).deviations).toEqual(deviations);
});
