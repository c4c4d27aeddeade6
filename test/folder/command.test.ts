import { appendFileSync, mkdirSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { resolve } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { decide } from '../../src/core/findings/decision';
import { serveApp } from '../../dist/node/index.js';
import { runFolder } from '../../src/library/folder';
import { builtPlenum, jsonOf, pathOf, plenum, put } from '../support/command';
import { tally } from '../support/expect';
import { openAs } from '../support/folder';
import { resultOf } from '../support/projects';
import { DUCT, FIRE_IDS, ifcFile, nextServices, services, stub, walls } from '../support/site';

function folderWith(name, ...files) {
  for (const file of files) put({ ...file, name: `${name}/${file.name}` });
  return name;
}

const statusesOf = ({ clashes }) => tally(clashes, ({ a, status }) => `${a.name} ${status}`);
const everythingIn = (folder) => readdirSync(pathOf(folder), { recursive: true }).sort();

describe('run', () => {
  test.each([
    ['written over the old one', nextServices('Services.ifc', { ids: 'other' })],
    ['beside the old one', nextServices('week 2/Services r2.ifc')],
  ])('makes the project, and keeps its decisions through a revision that is %s', async (how, revision) => {
    const folder = folderWith(how, walls(), services());
    const first = await jsonOf('run', folder);
    const alone = await jsonOf('clash', `${folder}/Services.ifc`, `${folder}/Walls.ifc`);
    expect({ ...first, timingsMs: 0 }).toEqual({ ...alone, deviations: [], untested: [], timingsMs: 0 });

    const ann = await openAs('Ann', pathOf(folder));
    expect(ann.project).toMatchObject({ name: how, openings: { result: { nextNumber: 4 } } });
    const ids = [{ fileName: FIRE_IDS.name, title: 'Fire safety', bytes: new TextEncoder().encode(FIRE_IDS.content) }];
    ann.edit((project) => ({
      decisions: decide(project.decisions, resultOf(project).clashes, { status: 'approved' }),
      checks: { ...project.checks, ids },
    }));
    await ann.sync();

    folderWith(folder, revision);
    const { status, stdout, stderr } = await plenum('run', folder, '--fail-on-new');
    expect(status).toBe(1);
    expect(statusesOf(JSON.parse(stdout))).toEqual({
      'Supply approved': 3,
      'Vent active': 1,
      'Riser new': 1,
      'Drain resolved': 1,
    });
    expect(stderr).toMatch(/\.ifc: replaces Services\.ifc\.\n.*All hard clashes: 1 new, 1 resolved, 4 still there/s);
    await ann.sync();
    expect(ann.project.models.map(({ version }) => version)).toEqual(['2', '1']);
    expect(ann.project.checks.ids[0].summary.specifications).toMatchObject([{ failed: 3 }]);
    expect((await plenum('run', folder, '--fail-on-new')).status).toBe(0);
  });

  test.each([
    [
      'has moved',
      [DUCT, stub('Drain', 2000, 30)].map((one) => ({ ...one, placement: { origin: [0, 40, 0] } })),
      /has moved by 40/,
    ],
    ['is empty', [], /has no elements/],
  ])('holds up a delivery that %s, every night until it is put right or accepted', async (how, elements, why) => {
    const folder = folderWith(how, walls(), services());
    await jsonOf('run', folder);
    const bad = ifcFile('Services.ifc', elements, { ids: 'services' });
    folderWith(folder, bad);
    for (const night of [1, 2]) {
      const { status, stdout } = await plenum('run', folder, '--fail-on-new');
      const { clashes, untested } = JSON.parse(stdout);
      expect([status, untested, tally(clashes, (one) => one.status)], `night ${night}`).toEqual([
        1,
        [expect.stringMatching(why)],
        { active: 5 },
      ]);
    }
    folderWith(folder, services());
    expect((await plenum('run', folder, '--fail-on-new')).status).toBe(0);
    folderWith(folder, bad);
    expect((await plenum('run', folder, '--accept')).stderr).toContain('Services.ifc: replaces Services.ifc');
  });

  test('waits for a file that is being copied, and leaves one that never ends for the next run', async () => {
    const { content } = services();
    const folder = folderWith(
      'copying',
      walls(),
      { name: 'Services.ifc', content: content.slice(0, 500) },
      { name: 'Cut.ifc', content: content.slice(0, 900) },
    );
    const onMessage = (line) =>
      line.startsWith('Services.ifc: waiting') && appendFileSync(pathOf(`${folder}/Services.ifc`), content.slice(500));
    const { clashes, warnings } = await runFolder(pathOf(folder), { onMessage });
    expect([clashes.length, warnings]).toEqual([5, [expect.stringMatching(/^Cut\.ifc: left for the next run/)]]);
  });

  test('keeps a model whose file has left, and says so', async () => {
    const folder = folderWith('left', walls(), services());
    await jsonOf('run', folder);
    rmSync(pathOf(`${folder}/Walls.ifc`));
    const { clashes, warnings } = await jsonOf('run', folder);
    expect([clashes.length, warnings]).toEqual([
      5,
      [expect.stringMatching(/^Walls\.ifc: its file has left the folder/)],
    ]);
  });

  test.each([
    ['empty', { name: 'Notes.txt', content: 'x' }, /^empty: it holds no \.ifc/],
    ['wrong', { name: 'A.ifc', content: '%PDF-1.7' }, /^A\.ifc: /],
    [
      'newer',
      { name: 'Plenum data/updates/a.update', content: 'plenum-update 9\n' },
      /"newer" was written by a newer Plenum/,
    ],
    [
      'unsynced',
      { name: 'Plenum data/updates/a.update', content: 'plenum-upd' },
      /^unsynced: some of the project's files have not arrived/,
    ],
  ])('refuses a folder that is %s in one line, and writes nothing', async (name, file, message) => {
    const before = everythingIn(folderWith(name, file));
    const { status, stderr } = await plenum('run', name);
    expect([status, stderr.trim().split('\n'), everythingIn(name)]).toEqual([
      2,
      [expect.stringMatching(message)],
      before,
    ]);
  });

  test.each([
    ['run', 'absent'],
    ['--no-open', '--folder', 'absent'],
  ])('%s: a folder that is not there is named', async (...args) =>
    expect(await builtPlenum(...args)).toMatchObject({ status: 2, stderr: 'The folder "absent" cannot be found.\n' }),
  );
});

test('a served folder answers its own page alone, and never with a path outside it', async () => {
  const folder = pathOf(folderWith('lent/inside', walls(), { name: 'Contract.docx', content: 'Private' }));
  writeFileSync(`${folder}/../Outside.ifc`, 'Private');
  mkdirSync(`${folder}/Plenum data`);
  // On Windows a link to a file needs a privilege, and a junction to a folder does not.
  if (process.platform !== 'win32') symlinkSync(`${folder}/../Outside.ifc`, `${folder}/Link.ifc`);
  symlinkSync(resolve(folder, '..'), `${folder}/Plenum data/out`, 'junction');
  const app = await serveApp({ port: 0, folder });
  onTestFinished(() => app.close());
  const { port, hash, origin } = new URL(app.url);
  const authorization = `Bearer ${hash.slice('#folder='.length)}`;
  const ask = (method, action, path, headers = {}) =>
    new Promise((answer, reject) => {
      const own = { host: '127.0.0.1', port, method, path: `/folder/${action}?path=${encodeURIComponent(path)}` };
      request({ ...own, headers: { authorization, ...headers } }, (response) =>
        response.toArray().then((chunks) => answer(`${response.statusCode} ${chunks.join('')}`.trim())),
      )
        .on('error', reject)
        .end(method === 'PUT' ? 'New' : undefined);
    });

  expect(await ask('GET', 'file', 'Walls.ifc', { origin })).toMatch(/^200 ISO-10303-21/);
  expect(JSON.parse((await ask('GET', 'list', '')).slice(4))).toMatchObject([
    ...(process.platform === 'win32'
      ? []
      : [{ name: 'Link.ifc', size: 0, trouble: expect.stringContaining('leads out') }]),
    { name: 'Plenum data' },
    { name: 'Walls.ifc' },
  ]);
  for (const headers of [
    { authorization: '' },
    { authorization: `${authorization}x` },
    { origin: 'http://other.test' },
    { origin: 'null' },
    { host: `other.test:${port}` },
  ])
    expect(await ask('GET', 'file', 'Walls.ifc', headers)).toBe('403');
  for (const path of [
    '../Outside.ifc',
    '..\\Outside.ifc',
    `${folder}/Walls.ifc`,
    'Contract.docx',
    'Plenum data/../Contract.docx',
  ])
    expect([await ask('GET', 'file', path), await ask('PUT', 'file', path)]).toEqual(['400', '400']);
  for (const path of ['Link.ifc', 'Plenum data/out/Outside.ifc']) expect(await ask('GET', 'file', path)).toBe('204');
  expect(await ask('GET', 'list', 'Plenum data/out')).toBe('200 []');
  expect(await ask('PUT', 'file', 'Plenum data/out/more/New.ifc')).toContain('lies outside it');
  expect(await ask('PUT', 'file', 'Walls.ifc')).toContain('is there already');
  expect([
    await ask('DELETE', 'file', 'Walls.ifc'),
    await ask('DELETE', 'file', 'Plenum data/out/Outside.ifc'),
  ]).toEqual(['400', '204']);
  expect(readdirSync(`${folder}/..`)).toEqual(['Outside.ifc', 'inside']);
  expect(await ask('PUT', 'file', 'Plenum data/files/a')).toBe('204');
  expect(readFileSync(`${folder}/Plenum data/files/a`, 'utf8')).toBe('New');
});
