/** Installs the project as its users do, from a copy of the checkout, and runs it somewhere else. */
import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, relative, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { gzipSync } from 'node:zlib';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import { FIRE_IDS, services, walls } from '../support/site';

const INSTALL_MS = 420_000;
const NOT_SOURCE = /^(node_modules|dist|test-results|\.git)$/;

const scratch = mkdtempSync(join(tmpdir(), 'plenum-install-'));
afterAll(() => rmSync(scratch, { recursive: true }));

// The test runner's own NODE_ENV would make the installed app a development build.
const env = { ...process.env, NODE_ENV: undefined };
const run = async (cwd, file, ...args) => (await promisify(execFile)(file, args, { cwd, env })).stdout;

function copyOfCheckout(name) {
  cpSync('.', join(scratch, name), { recursive: true, filter: (path) => !NOT_SOURCE.test(relative('.', path)) });
  return join(scratch, name);
}

const PROGRAM = `
import { checkModels, cutSection, findClashes, mapViewshed, mergeBcf, openModels, findOpenings, serveApp, writeReport } from 'plenum-bim';

const federation = await openModels(['Walls.ifc', 'Services.ifc']);
const result = await findClashes(federation, { tolerance: 25, bcf: 'clashes.bcf' });
const point: number[] = result.clashes[0].point;
const app = await serveApp({ port: 0 });
await app.close();
console.log(JSON.stringify({
  clashes: result.clashes,
  point,
  openings: (await findOpenings(federation)).openings.length,
  cuts: (await cutSection(federation, { z: 1 })).cuts.length,
  grid: (await mapViewshed(federation, { eye: [1, 2, 5] })).grid.slice(0, 5),
  failures: (await checkModels(federation, { ids: ['Fire.ids'] })).failures.length,
  merged: await mergeBcf(['clashes.bcf'], { out: 'merged.bcf', bcfVersion: '3.0' }),
  reported: await writeReport('merged.bcf', { out: 'report.docx' }),
  // @ts-expect-error The types know the options.
  misspelt: await findClashes(federation, { tolerence: 5 }).catch(String),
  missing: await openModels(['Walls.ifc', 'Fire.ids']).catch(String),
}));
`;

/** The program is type-checked against the installed package, and must end by itself. */
async function expectLibraryWorksIn(home) {
  writeFileSync(join(home, 'program.mts'), PROGRAM);
  writeFileSync(join(home, FIRE_IDS.name), FIRE_IDS.content);
  await run(
    home,
    resolve('node_modules/.bin/tsc'),
    '--strict',
    '--module',
    'nodenext',
    '--target',
    'es2022',
    'program.mts',
  );
  const command = await run(
    home,
    'node_modules/.bin/plenum',
    'clash',
    'Walls.ifc',
    'Services.ifc',
    '--tolerance',
    '25',
  );
  const { clashes } = JSON.parse(command);
  expect(JSON.parse(await run(home, process.execPath, 'program.mjs'))).toEqual({
    ...{ clashes, point: clashes[0].point, openings: 3, cuts: 3, grid: 'ncols', failures: 3 },
    ...{ merged: { topics: 4 }, reported: { topics: 4 } },
    misspelt: expect.stringMatching(/^InputError: findClashes: .*tolerence/),
    missing: expect.stringMatching(/^InputError: Fire\.ids: /),
  });
}

async function expectWorksFrom(source, name) {
  const home = join(scratch, name);
  mkdirSync(home);
  for (const file of [walls(), services(), { name: 'package.json', content: '{}' }])
    writeFileSync(join(home, file.name), file.content);
  await run(home, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', source);
  const plenum = join(home, 'node_modules/.bin/plenum');
  expect(JSON.parse(await run(home, plenum, 'clash', 'Walls.ifc', 'Services.ifc')).clashes).toHaveLength(5);

  const server = spawn(plenum, ['--no-open', '--port', '0'], { cwd: home });
  onTestFinished(() => void server.kill());
  const [address] = /http\S+/.exec(await once(server.stdout, 'data'));
  const [, script] = /<script[^>]* src="([^"]+)"/.exec(await (await fetch(address)).text());
  expect((await fetch(new URL(script, address))).headers.get('content-type')).toContain('javascript');
}

test(
  'the packed package serves the app, finds clashes, and is a library with types',
  { timeout: INSTALL_MS },
  async () => {
    const copy = copyOfCheckout('to-pack');
    symlinkSync(resolve('node_modules'), join(copy, 'node_modules'));
    const packed = (await run(copy, 'npm', 'pack', '--silent')).trim().split('\n').at(-1);
    await expectWorksFrom(join(copy, packed), 'from-pack');
    await expectLibraryWorksIn(join(scratch, 'from-pack'));
  },
);

test('an install from a git URL serves the app and finds clashes', { timeout: INSTALL_MS }, async () => {
  const copy = copyOfCheckout('repository');
  const git = (...args) => run(copy, 'git', '-c', 'user.name=Test', '-c', 'user.email=test@example.invalid', ...args);
  await git('init', '--quiet');
  await git('add', '.');
  await git('commit', '--quiet', '--no-gpg-sign', '--no-verify', '--message', 'Copy');
  await expectWorksFrom(`git+${pathToFileURL(copy)}`, 'from-git');
});

test('the shell paints from under 300 kB of gzipped script', () => {
  const scripts = readFileSync('dist/app/index.html', 'utf8').match(/assets\/[^"]+\.js/g);
  const bytes = scripts.reduce((sum, script) => sum + gzipSync(readFileSync(join('dist/app', script))).length, 0);
  expect(bytes).toBeLessThan(300_000);
});
