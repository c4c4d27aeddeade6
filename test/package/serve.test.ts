import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { expect, onTestFinished, test } from 'vitest';
import { COMMAND, plenum } from '../support/command';

test('serves the app on loopback, and says so when the port is taken', async () => {
  const server = spawn(process.execPath, [COMMAND, '--no-open', '--port', '0']);
  onTestFinished(() => void server.kill());
  const [line] = await once(server.stdout, 'data');
  const [url, port] = /http:\/\/127\.0\.0\.1:(\d+)\//.exec(line);
  const page = await (await fetch(url)).text();
  const script = await fetch(new URL(/<script[^>]* src="([^"]+)"/.exec(page)[1], url));
  expect(script.headers.get('content-type')).toContain('javascript');
  expect((await fetch(`${url}package.json`)).status).toBe(404);
  expect(await plenum('--no-open', '--port', port)).toMatchObject({
    status: 2,
    stderr: `Port ${port} is in use. Choose another with --port.\n`,
  });
});

test('gives help, and refuses an unknown command', async () => {
  expect(await plenum('--help')).toMatchObject({ status: 0, stdout: expect.stringContaining('clash') });
  expect(await plenum('clsh')).toMatchObject({ status: 2, stderr: expect.stringContaining("unknown command 'clsh'") });
});
