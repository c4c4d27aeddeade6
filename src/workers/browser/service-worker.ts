/** Keeps a copy of the site, so that it works offline after the first visit. It never sees a user's files. */

/** Written in by the build. */
declare const SITE: { version: string; files: string[]; policy: string };

/** The compiler has the page's types, which clash with a service worker's. This is what is used of those. */
interface WorkerEvent {
  request: Request;
  waitUntil(work: Promise<unknown>): void;
  respondWith(response: Promise<Response>): void;
}
const worker = self as unknown as {
  registration: { scope: string };
  addEventListener(name: 'install' | 'activate' | 'fetch', listener: (event: WorkerEvent) => void): void;
};

const { scope } = worker.registration;
/** One host may serve Plenum from several folders. */
const PREFIX = `plenum ${scope} `;
const CACHE = PREFIX + SITE.version;

async function dropOlderVersions(): Promise<void> {
  for (const name of await caches.keys()) if (name.startsWith(PREFIX) && name !== CACHE) await caches.delete(name);
}

const stored = (request: Request | string) => caches.match(request, { cacheName: CACHE, ignoreVary: true });

/** The page comes from the host while that answers, so that an update is seen at once. Its files never change. */
async function answer(request: Request): Promise<Response> {
  if (request.mode === 'navigate') return fetch(request).catch(async () => (await stored(scope)) ?? Response.error());
  const response = (await stored(request)) ?? (await fetch(request));
  if (request.destination !== 'worker') return response;
  // A worker takes its policy from a header alone, which a static host does not send.
  const headers = new Headers(response.headers);
  headers.set('Content-Security-Policy', SITE.policy);
  return new Response(response.body, { status: response.status, headers });
}

worker.addEventListener('install', (event) =>
  event.waitUntil(
    caches
      .open(CACHE)
      .then((cache) => cache.addAll(SITE.files.map((file) => new Request(file, { cache: 'no-cache' })))),
  ),
);
worker.addEventListener('activate', (event) => event.waitUntil(dropOlderVersions()));
worker.addEventListener(
  'fetch',
  (event) => event.request.url.startsWith(scope) && event.respondWith(answer(event.request)),
);
