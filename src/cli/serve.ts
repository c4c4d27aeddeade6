import { spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { fileURLToPath } from 'node:url';
import sirv from 'sirv';
import { CONTENT_POLICY } from '../core/base/content-policy';
import { InputError } from '../core/base/errors';
import { tell } from './files';

/** Fixed, because the browser keeps what it stores by port. */
export const DEFAULT_PORT = 4680;

const APP_FOLDER = '../app';

/** Serves the built app on loopback until the process is ended. */
export async function serve({ port, open }: { port: number; open: boolean }): Promise<never> {
  const folder = fileURLToPath(new URL(APP_FOLDER, import.meta.url));
  if (!existsSync(folder)) throw new InputError(`${folder}: the app is not built. Run "npm run build".`);
  const server = createServer(
    sirv(folder, {
      etag: true,
      maxAge: 0,
      setHeaders: (response) => response.setHeader('Content-Security-Policy', CONTENT_POLICY),
    }),
  );
  await new Promise<void>((resolve, reject) => {
    server.once('error', ({ code, message }: NodeJS.ErrnoException) => {
      reject(
        new InputError(
          `Port ${port} ${code === 'EADDRINUSE' ? 'is in use' : `cannot be used (${message})`}. Choose another with --port.`,
        ),
      );
    });
    server.listen(port, '127.0.0.1', resolve);
  });
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
  console.log(`Plenum is at ${url}`);
  if (open) openInBrowser(url);
  return new Promise(() => {});
}

function openInBrowser(url: string): void {
  const opener = { darwin: 'open', win32: 'explorer' }[process.platform as string] ?? 'xdg-open';
  spawn(opener, [url], { stdio: 'ignore', detached: true })
    .on('error', () => tell('Open that address in your browser.'))
    .unref();
}
