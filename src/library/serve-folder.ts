/** Lends one folder to the one page that has its token, for browsers that have no folder picker. */
import { createHash, randomBytes, timingSafeEqual } from 'node:crypto';
import { realpath } from 'node:fs/promises';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { resolve } from 'node:path';
import { messageOf } from '../core/base/errors';
import { DATA_FOLDER, DELIVERY, DELIVERY_OR_STUB, EntryFault } from '../core/exchange/folder/folder';
import { DiskFolder, isPlainPath } from './disk-folder';

export const FOLDER_ROUTE = '/folder/';

const digestOf = (text: string) => createHash('sha256').update(text).digest();

/** Another site can reach loopback by a name of its own that it points there, which the Host then shows. */
function isFromOwnPage({ headers, socket }: IncomingMessage, token: string): boolean {
  const host = `127.0.0.1${socket.localPort === 80 ? '' : `:${socket.localPort}`}`;
  return (
    headers.host === host &&
    (headers.origin ?? `http://${host}`) === `http://${host}` &&
    timingSafeEqual(digestOf(headers.authorization ?? ''), digestOf(`Bearer ${token}`))
  );
}

const isData = (path: string): boolean => path.startsWith(`${DATA_FOLDER}/`);
/** The folder's other documents are none of Plenum's business. */
const mayOpen = (path: string): boolean => isData(path) || DELIVERY.test(path);

type Answer = [status: number, body?: string | Uint8Array];

export async function lendFolder(
  path: string,
): Promise<{ token: string; serve: (request: IncomingMessage, response: ServerResponse) => void }> {
  const folder = new DiskFolder(path);
  await folder.list('', DELIVERY);
  const token = randomBytes(32).toString('base64url');
  /** By which a browser knows the folder again. Some virtual drives have no real path. */
  const id = digestOf(await realpath(path).catch(() => resolve(path))).toString('hex');

  async function answer(request: IncomingMessage): Promise<Answer> {
    if (!isFromOwnPage(request, token)) return [403];
    const { pathname, searchParams } = new URL(request.url ?? '', 'http://127.0.0.1');
    const own = searchParams.get('path') ?? '';
    const action = `${request.method} ${pathname.slice(FOLDER_ROUTE.length)}`;
    if (!isPlainPath(own)) return [400];
    if (action === 'GET about') return [200, JSON.stringify({ name: folder.name, id })];
    if (action === 'GET list')
      return [200, JSON.stringify(await folder.list(own, isData(own) ? undefined : DELIVERY_OR_STUB))];
    if (!mayOpen(own)) return [400];
    if (action === 'GET file') {
      const content = await folder.read(own);
      return content ? [200, new Uint8Array(await content.arrayBuffer())] : [204];
    }
    if (action === 'PUT file') await folder.write(own, request.iterator({ destroyOnReturn: false }));
    else if (action === 'DELETE file' && isData(own)) await folder.remove(own);
    else return [400];
    return [204];
  }

  const HEADERS = {
    'Content-Type': 'application/octet-stream',
    'Cache-Control': 'no-store',
    'X-Content-Type-Options': 'nosniff',
  };
  return {
    token,
    serve: (request, response) =>
      void answer(request).then(
        ([status, body]) => response.writeHead(status, HEADERS).end(body),
        // The request was sound, and the page shows what is wrong with the folder.
        (error: unknown) => {
          const [of, text] = error instanceof EntryFault ? ['entry', error.why] : ['folder', messageOf(error)];
          request.resume();
          response.writeHead(200, { ...HEADERS, 'Folder-Fault': of }).end(text);
        },
      ),
  };
}
