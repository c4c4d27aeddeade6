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
import { services, walls } from '../support/site';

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

test('the packed package serves the app and finds clashes', { timeout: INSTALL_MS }, async () => {
  const copy = copyOfCheckout('to-pack');
  symlinkSync(resolve('node_modules'), join(copy, 'node_modules'));
  const packed = (await run(copy, 'npm', 'pack', '--silent')).trim().split('\n').at(-1);
  await expectWorksFrom(join(copy, packed), 'from-pack');
});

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
