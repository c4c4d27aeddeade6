import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, onTestFinished, test } from 'vitest';
import { builtPlenum, COMMAND, plenum } from '../support/command';

test('serves the app on loopback, and says so when the port is taken', async () => {
  const server = spawn(process.execPath, [COMMAND, '--no-open', '--port', '0']);
  onTestFinished(() => void server.kill());
  const [line] = await once(server.stdout, 'data');
  const [url, port] = /http:\/\/127\.0\.0\.1:(\d+)\//.exec(line);
  const page = await (await fetch(url)).text();
  const script = await fetch(new URL(/<script[^>]* src="([^"]+)"/.exec(page)[1], url));
  expect(script.headers.get('content-type')).toContain('javascript');
  expect((await fetch(`${url}package.json`)).status).toBe(404);
  expect(await builtPlenum('--no-open', '--port', port)).toMatchObject({
    status: 2,
    stderr: `Port ${port} is in use. Choose another with --port.\n`,
  });
});

test('gives help, and refuses an unknown command', async () => {
  expect(await plenum('--help')).toMatchObject({ status: 0, stdout: expect.stringContaining('clash') });
  expect(await plenum('clsh')).toMatchObject({ status: 2, stderr: expect.stringContaining("unknown command 'clsh'") });
});

test('the shell paints from under 300 kB of gzipped script', () => {
  const scripts = readFileSync('dist/app/index.html', 'utf8').match(/assets\/[^"]+\.js/g);
  const bytes = scripts.reduce((sum, script) => sum + gzipSync(readFileSync(join('dist/app', script))).length, 0);
  expect(bytes).toBeLessThan(300_000);
});
