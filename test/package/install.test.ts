/** Installs the project as its users do, from a copy of the checkout, and runs it somewhere else. */
import { exec, execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdirSync, writeFileSync } from 'node:fs';
import { join, relative, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { expect, onTestFinished, test } from 'vitest';
import { pathOf } from '../support/command';
import { FIRE_IDS, services, walls } from '../support/site';

const NOT_SOURCE = /^(node_modules|dist|test-results|\.git)$/;

// The test runner's own NODE_ENV would make the installed app a development build.
const env = { ...process.env, NODE_ENV: undefined };
const run = async (cwd, file, ...args) => (await promisify(execFile)(file, args, { cwd, env })).stdout;

/** Through a shell, since on Windows npm and the commands that it installs are batch files. */
const shell = async (cwd, line) => (await promisify(exec)(line, { cwd, env })).stdout;

async function repositoryOfCheckout() {
  const copy = pathOf('repository');
  cpSync('.', copy, { recursive: true, filter: (path) => !NOT_SOURCE.test(relative('.', path)) });
  const git = (...args) => run(copy, 'git', '-c', 'user.name=Test', '-c', 'user.email=test@example.invalid', ...args);
  await git('init', '--quiet');
  await git('add', '.');
  await git('commit', '--quiet', '--no-gpg-sign', '--no-verify', '--message', 'Copy');
  return `git+${pathToFileURL(copy)}`;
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
  const tsc = resolve('node_modules/typescript/bin/tsc');
  await run(home, process.execPath, tsc, ...'--strict --module nodenext --target es2022 program.mts'.split(' '));
  const { clashes } = JSON.parse(await shell(home, 'npx --no plenum clash Walls.ifc Services.ifc --tolerance 25'));
  expect(clashes).toHaveLength(4);
  expect(JSON.parse(await run(home, process.execPath, 'program.mjs'))).toEqual({
    ...{ clashes, point: clashes[0].point, openings: 3, cuts: 3, grid: 'ncols', failures: 3 },
    ...{ merged: { topics: 4 }, reported: { topics: 4 } },
    misspelt: expect.stringMatching(/^InputError: findClashes: .*tolerence/),
    missing: expect.stringMatching(/^InputError: Fire\.ids: /),
  });
}

async function expectAppIsServedIn(home) {
  const command = 'node_modules/plenum-bim/dist/node/plenum.js';
  const server = spawn(process.execPath, [command, '--no-open', '--port', '0'], { cwd: home });
  onTestFinished(() => void server.kill());
  const [address] = /http\S+/.exec(await once(server.stdout, 'data'));
  const [, script] = /<script[^>]* src="([^"]+)"/.exec(await (await fetch(address)).text());
  expect((await fetch(new URL(script, address))).headers.get('content-type')).toContain('javascript');
}

// To install from git, npm builds the package and packs it, so this holds for a published one too.
test(
  'installed from a git URL, it finds clashes, serves the app, and is a library with types',
  { tags: ['install'] },
  async () => {
    const home = pathOf('home');
    mkdirSync(home);
    for (const file of [walls(), services(), { name: 'package.json', content: '{}' }])
      writeFileSync(join(home, file.name), file.content);
    await shell(home, `npm install --prefer-offline --no-audit --no-fund "${await repositoryOfCheckout()}"`);
    await expectLibraryWorksIn(home);
    await expectAppIsServedIn(home);
  },
);
