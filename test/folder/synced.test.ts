/** `plenum run` in a folder as sync services, virus scanners and people leave it. */
import { readdirSync, rmSync, symlinkSync, truncateSync, utimesSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { range } from '../../src/core/base/collections';
import { seededRandom } from '../../src/core/base/random';
import { newComparison } from '../../src/core/features/deviations/deviation';
import { decide } from '../../src/core/findings/decision';
import { runFolder } from '../../src/library/folder';
import { jsonOf, pathOf, plenum, put } from '../support/command';
import { tally } from '../support/expect';
import { openAs } from '../support/folder';
import { resultOf } from '../support/projects';
import { boxed, DUCT, ifcFile, nextServices, services, stub, walls, WALLS } from '../support/site';
import { syncedDisk } from '../support/synced-disk';

const deliver = (folder, ...files) => files.forEach((file) => put({ ...file, name: `${folder}/${file.name}` }));

function folderWith(folder, ...files) {
  deliver(folder, ...files);
  return syncedDisk(pathOf(folder));
}

const dated = ({ name, content }, day) => ({
  name,
  content: content.replace(/(FILE_NAME\('[^']*',)'[^']*'/, `$1'2026-03-${day}T09:00:00'`),
});
const failing = (calls, pattern, code) => (call, path) => calls.includes(call) && pattern.test(path) && code;
const modelsIn = async (folder) => (await openAs('Ann', pathOf(folder))).project.models.map(({ name }) => name);
const statusesOf = ({ clashes }) => tally(clashes, ({ status }) => status);

async function nightly(folder, ...flags) {
  const { status, stdout, stderr } = await plenum('run', folder, '--fail-on-new', ...flags);
  return { status, stderr, ...(stdout && JSON.parse(stdout)) };
}

test('subfolders that pass for links are looked through, and nothing is read twice', async () => {
  const disk = folderWith('od', walls('A/Walls.ifc'), services('B/Week 1/Services.ifc'));
  symlinkSync(pathOf('od'), pathOf('od/B/Round'), 'junction');
  expect(await nightly('od')).toMatchObject({ status: 1, clashes: { length: 5 }, untested: [], warnings: [] });

  // They have become online only.
  disk.fault = failing(['readFile'], /\.ifc$/, 'UNKNOWN');
  const again = await nightly('od');
  expect(again).toMatchObject({ status: 0, untested: [], warnings: [] });
  expect(again.stderr).toContain('is up to date with 2 models');
  // Another computer has the time in whole seconds.
  const [{ modified }] = await (await openAs('Ann', pathOf('od'))).folder.list('A');
  utimesSync(pathOf('od/A/Walls.ifc'), 0, Math.floor(modified / 1000));
  expect(await nightly('od')).toMatchObject({ status: 0, untested: [], warnings: [] });
});

const roof = ifcFile('C/Roof.ifc', [boxed('IfcSlab', 'Roof', [0, 0, 3000], [4200, 4000, 3200])]);

test.each([
  [
    'locked',
    /^C\/Roof\.ifc: it is open in another program/,
    (disk) => (disk.fault = failing(['readFile'], /Roof/, 'EBUSY')),
  ],
  ['online', /^C\/Roof\.ifc: .*online only/, (disk) => (disk.fault = failing(['readFile'], /Roof/, 'UNKNOWN'))],
  ['closed', /^C\/Roof\.ifc: .*closed to you/, (disk) => (disk.fault = failing(['lstat'], /Roof/, 'EPERM'))],
  ['private', /^C: .*closed to you/, (disk) => (disk.fault = failing(['readdir'], /^C$/, 'EACCES'))],
  ['shut', /^C: .*closed to you/, (disk) => (disk.fault = failing(['lstat'], /^C$/, 'EPERM'))],
  ['huge', /^C\/Roof\.ifc: it is 2\.2 GB, and the limit/, (_, file) => truncateSync(file, 2.2e9)],
  ['wrong', /^C\/Roof\.ifc: (?!Roof)/, (_, file) => writeFileSync(file, '%PDF-1.7')],
  ['empty', /^C\/Roof\.ifc: left for the next run/, (_, file) => writeFileSync(file, '')],
  [
    'stub',
    /^C\/Roof\.ifc: .*online only/,
    (_, file) => (rmSync(file), writeFileSync(file.replace('Roof.ifc', '.Roof.ifc.icloud'), 'x')),
  ],
])('an entry that is %s is told by its path, fails the run, and holds up no other', async (folder, line, spoil) => {
  const disk = folderWith(folder, walls(), services(), roof);
  spoil(disk, pathOf(`${folder}/C/Roof.ifc`));
  expect(statusesOf(await nightly(folder))).toEqual({ new: 5 });
  const { status, stderr, untested } = await nightly(folder);
  expect([status, untested]).toEqual([1, [expect.stringMatching(line)]]);
  expect(stderr).toContain(untested[0]);
  expect(stderr).not.toContain('up to date');

  disk.fault = () => undefined;
  rmSync(pathOf(`${folder}/C`), { recursive: true });
  deliver(folder, roof);
  expect(await nightly(folder)).toMatchObject({ status: 0, untested: [] });
  expect(await modelsIn(folder)).toContain('Roof.ifc');
});

test("a model's copy that cannot be read is stood in for by its delivery, or else keeps revisions waiting", async () => {
  const disk = folderWith('copy', walls(), services());
  await nightly('copy');
  disk.fault = failing(['readFile'], /files\/model-/, 'EBUSY');
  expect(await nightly('copy')).toMatchObject({ status: 0, untested: [] });
  deliver('copy', nextServices('Services.ifc'), walls('Walls.ifc'));
  const held = await nightly('copy');
  expect(statusesOf(held)).toEqual({ 'not-retested': 5 });
  expect(held.untested.join('\n')).toMatch(/files\/model-.*another program.*\nServices\.ifc: left for the next run/s);
  disk.fault = () => undefined;
  expect(statusesOf(await nightly('copy'))).toEqual({ active: 4, new: 1, resolved: 1 });
});

test('a run that cannot read the last one gives its result, and overrules nothing', async () => {
  const disk = folderWith('behind', walls(), services());
  await nightly('behind');
  const updates = () => readdirSync(pathOf('behind/Plenum data/updates'));
  const [first] = updates();
  await nightly('behind');
  disk.fault = (call, path) => call === 'readFile' && path.endsWith('.update') && !path.endsWith(first) && 'EBUSY';
  deliver('behind', nextServices('Services.ifc'));
  const result = await nightly('behind');
  expect(result.untested).toEqual([
    expect.stringMatching(/\.update: it is open/),
    expect.stringMatching(/is not kept/),
  ]);
  expect([statusesOf(result), updates().length]).toEqual([{ active: 4, new: 1, resolved: 1 }, 2]);
});

test.each([
  ['EPERM', 3],
  ['EACCES', 3],
  ['EBUSY', Infinity],
])('results are kept though each rename fails with %s, %d times', async (code, times) => {
  const disk = folderWith(code, walls(), services());
  const triesOf = (path) => disk.calls.filter((call) => call === `rename ${path}`).length;
  disk.fault = (call, path) => call === 'rename' && triesOf(path) <= times && code;
  await nightly(code);
  expect(disk.calls.some((call) => call.startsWith('copyFile'))).toBe(times === Infinity);
  expect(statusesOf(await nightly(code))).toEqual({ active: 5 });
});

test.each([
  ['issues', 'Services 2026-03-02.ifc', 'Services 2026-03-09.ifc', 'services'],
  ['letters', 'Services rev B.ifc', 'Services rev A.ifc', 'services'],
  ['computer', 'Services-WS042.ifc', 'Services.ifc', 'services'],
  ['weeks', 'Week 9/Services.ifc', 'Week 10/Services.ifc', 'other GlobalIds'],
])('the first run takes the later of two %s, by their headers', async (folder, old, latest, ids) => {
  folderWith(folder, walls(), dated(nextServices(latest, { ids }), '09'), dated(services(old), '02'));
  const { clashes, stderr } = await nightly(folder);
  expect(tally(clashes, ({ a }) => a.name)).toEqual({ Supply: 3, Vent: 1, Riser: 1 });
  expect(stderr).toContain(`${old}: left out, since it is superseded by ${latest}.`);
  expect(await nightly(folder)).toMatchObject({ status: 0, warnings: [] });
});

test('models that only look like issues of one are all taken', async () => {
  const block = (name, x) =>
    ifcFile(name, [boxed('IfcWall', 'Wall', [x, 0, 0], [x + 200, 900, 900])], { ids: 'copied' });
  const others = [
    walls('Walls precast.ifc', { ids: 'supplier' }),
    block('Block 01.ifc', 6000),
    block('Block 02.ifc', 8000),
  ];
  const part = dated(ifcFile('Walls east.ifc', WALLS.slice(1), { ids: 'walls' }), '09');
  folderWith('alike', dated(walls('A/Walls.ifc'), '02'), services('B/Walls.ifc'), part, ...others);
  await nightly('alike');
  expect(await modelsIn('alike')).toHaveLength(6);
});

test('conflict copies and archives are not even downloaded, until somebody includes them', async () => {
  const aside = [nextServices('Services-DESKTOP-4F2K.ifc'), { ...roof, name: '_Superseded/Roof.ifc' }];
  const disk = folderWith('aside', walls(), services(), { name: 'Old/Notes.txt', content: 'x' }, ...aside);
  const { clashes, warnings } = await nightly('aside');
  expect([clashes.length, warnings]).toEqual([
    5,
    [
      expect.stringMatching(/^_Superseded: left out/),
      expect.stringMatching(/^Services-DESKTOP-4F2K\.ifc: left out, since it is a conflict copy of Services\.ifc/),
    ],
  ]);
  expect(disk.calls.filter((call) => /^readFile .*(Roof|DESKTOP)/.test(call))).toEqual([]);
  expect((await nightly('aside', '--include', '_superseded', '--ignore', aside[0].name)).warnings).toEqual([]);
  expect(await modelsIn('aside')).toEqual(['Services.ifc', 'Walls.ifc', 'Roof.ifc']);
});

test('an ignored subfolder stays so, and a misspelt one is refused', async () => {
  const disk = folderWith('ignoring', walls(), services(), { ...roof, name: 'Smith B.V./Drafts/Roof.ifc' });
  expect(await nightly('ignoring', '--ignore', 'Draft')).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/^Draft: .*no such/),
  });
  await nightly('ignoring', '--ignore', '.\\smith b.v.\\Drafts\\');
  disk.fault = failing(['readdir'], /Drafts/, 'EPERM');
  expect(await nightly('ignoring')).toMatchObject({ status: 0, warnings: [] });
  disk.fault = () => undefined;
  const { warnings } = await nightly('ignoring', '--include', pathOf('ignoring/Smith B.V./Drafts'));
  expect(warnings).toEqual([expect.stringMatching(/^Smith B\.V\.: Chrome and Edge hide this name/)]);
  expect((await openAs('Ann', pathOf('ignoring'))).shared.inbox.hiddenByChrome).toEqual(['Smith B.V.']);
  expect(await modelsIn('ignoring')).toContain('Roof.ifc');
});

test('the comparisons with the design are run, and keep their decisions', async () => {
  const precast = (count) => ifcFile('Precast.ifc', WALLS.slice(0, count));
  folderWith('design', walls(), precast(2));
  await nightly('design');
  const ann = await openAs('Ann', pathOf('design'));
  const comparison = { ...newComparison(), design: ['Walls.ifc'], supplied: ['Precast.ifc'], isWholeDesign: true };
  ann.edit({ comparisons: [comparison, { ...comparison, id: 'other', supplied: ['Gone.ifc'] }] });
  await ann.sync();
  const { deviations, untested } = await nightly('design');
  expect(deviations).toMatchObject([{ kind: 'missing', status: 'new', design: [{ name: 'Wall 3' }] }]);
  expect(untested).toEqual([expect.stringMatching(/^Gone\.ifc against Walls\.ifc: not compared/)]);
  await ann.sync();
  ann.edit(({ decisions }) => ({ decisions: decide(decisions, deviations, { status: 'approved' }) }));
  await ann.sync();
  expect((await nightly('design')).deviations).toMatchObject([{ status: 'approved' }]);
  deliver('design', precast(3));
  expect((await nightly('design')).deviations).toMatchObject([{ status: 'resolved' }]);
});

/** Each week has one more pipe, and new GlobalIds throughout, so that decisions last only if they are carried. */
const servicesOf = (week) =>
  ifcFile('MEP/Services.ifc', [DUCT, ...range(week + 1).map((i) => stub(`Pipe ${i}`, 1500 + 200 * i, 40))], {
    ids: `week ${week}`,
  });

async function approveAll(folder, approved) {
  const ann = await openAs('Ann', pathOf(folder));
  const { clashes } = resultOf(ann.project);
  ann.edit(({ decisions }) => ({ decisions: decide(decisions, clashes, { status: 'approved' }) }));
  await ann.sync();
  for (const { id } of clashes) approved.add(id);
}

async function expectWhole(folder, week, approved) {
  const { clashes, untested } = await jsonOf('run', folder);
  expect([untested, clashes.length]).toEqual([[], 4 + week]);
  expect(new Set(clashes.flatMap(({ id, status }) => (status === 'approved' ? id : [])))).toEqual(approved);
}

test.each([1, 2])('no decision is lost to nights of faults and kills (seed %i)', async (seed) => {
  const [folder, random, approved] = [`seed ${seed}`, seededRandom(seed), new Set()];
  const disk = folderWith(folder, walls('Arch/Walls.ifc'), servicesOf(0));
  const ends = [];
  for (const week of range(8)) {
    deliver(folder, servicesOf(week));
    for (let night = 0; night < 3; night++) {
      const lasting = new Map();
      disk.fault = (call, path) => {
        const key = `${call} ${path}`;
        const code = ['EPERM', 'EACCES', 'EBUSY', 'UNKNOWN'][Math.floor((call === 'rename' ? 3 : 4) * random())];
        if (!lasting.has(key)) lasting.set(key, random() < ({ rename: 0.3, readFile: 0.1 }[call] ?? 0.003) && code);
        return lasting.get(key) || (random() < 0.05 && 'EBUSY');
      };
      const run = runFolder(pathOf(folder), { workers: 1 }).then(
        ({ untested }) => (untested.length ? 'in part' : 'done'),
        (error) => (expect(error.name, error.stack).toBe('InputError'), 'stopped'),
      );
      const killed = disk.killAt((call) => random() < (/write|rename|copy|rm/.test(call) ? 0.02 : 0.0005));
      ends.push(await Promise.race([run, killed]));
      disk.spare();
    }
    disk.fault = () => undefined;
    await expectWhole(folder, week, approved);
    await approveAll(folder, approved);
  }
  expect(ends.filter((end) => end !== 'done').length).toBeGreaterThan(8);
});

test.each([
  ['renames', undefined],
  ['copies', 'EBUSY'],
])('a run that %s its files is killed at each change that it makes, and the next completes', async (how, code) => {
  const disk = folderWith(how, walls(), servicesOf(0));
  const approved = new Set();
  await jsonOf('run', how);
  await approveAll(how, approved);
  deliver(how, servicesOf(1));
  const pathsNow = () => readdirSync(pathOf(how), { recursive: true, encoding: 'utf8' });
  const before = pathsNow();
  disk.fault = (call) => call === 'rename' && code;
  let point = 0;
  for (let end = 'killed'; end === 'killed'; point++) {
    let count = 0;
    const killed = disk.killAt((call) => /^(write|copy|rm|mkdir)/.test(call) && count++ === point);
    end = await Promise.race([runFolder(pathOf(how), { workers: 1 }).then(() => 'done'), killed]);
    disk.spare();
    await expectWhole(how, 1, approved);
    for (const path of pathsNow()) if (!before.includes(path)) rmSync(pathOf(`${how}/${path}`));
  }
  expect(point).toBeGreaterThan(8);
});
