import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { fileURLToPath } from 'node:url';
import sirv from 'sirv';
import { CONTENT_POLICY } from '../core/base/content-policy';
import { InputError } from '../core/base/errors';

/** Fixed, because the browser keeps what it stores by port. */
export const DEFAULT_PORT = 4680;

const APP_FOLDER = '../app';

export interface ServeOptions {
  /** 4680 by default; 0 picks a free one. */
  port?: number;
}

/** Serves the built app on loopback, as `plenum` does. */
export async function serveApp({ port = DEFAULT_PORT }: ServeOptions = {}): Promise<{
  url: string;
  close(): Promise<void>;
}> {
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
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/`,
    async close() {
      server.close().closeAllConnections();
      await once(server, 'close');
    },
  };
}
