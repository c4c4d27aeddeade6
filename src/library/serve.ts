import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { fileURLToPath } from 'node:url';
import sirv from 'sirv';
import { CONTENT_POLICY } from '../core/base/content-policy';
import { InputError } from '../core/base/errors';
import { FOLDER_ROUTE, lendFolder } from './serve-folder';

/** Fixed, because the browser keeps what it stores by port. */
export const DEFAULT_PORT = 4680;

const APP_FOLDER = '../app';

export interface ServeOptions {
  /** 4680 by default; 0 picks a free one. */
  port?: number;
  /** The path of a shared project's folder, to lend to the page that `url` opens. */
  folder?: string;
}

/** Serves the built app on loopback, as `plenum` does. */
export async function serveApp({ port = DEFAULT_PORT, folder: shared }: ServeOptions = {}): Promise<{
  url: string;
  close(): Promise<void>;
}> {
  const folder = fileURLToPath(new URL(APP_FOLDER, import.meta.url));
  if (!existsSync(folder)) throw new InputError(`${folder}: the app is not built. Run "npm run build".`);
  const app = sirv(folder, {
    etag: true,
    maxAge: 0,
    setHeaders: (response) => response.setHeader('Content-Security-Policy', CONTENT_POLICY),
  });
  const lent = shared === undefined ? undefined : await lendFolder(shared);
  const server = createServer((request, response) =>
    lent && request.url?.startsWith(FOLDER_ROUTE) ? lent.serve(request, response) : app(request, response),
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
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/${lent ? `#folder=${lent.token}` : ''}`,
    async close() {
      server.close().closeAllConnections();
      await once(server, 'close');
    },
  };
}
