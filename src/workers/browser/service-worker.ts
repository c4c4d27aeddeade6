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
  clients: { claim(): Promise<void> };
  addEventListener(name: 'install' | 'activate' | 'fetch' | 'message', listener: (event: WorkerEvent) => void): void;
};

const { scope } = worker.registration;
/** One host may serve Plenum from several folders. */
const PREFIX = `plenum ${scope} `;
const CACHE = PREFIX + SITE.version;

/** Oldest first. */
const versions = async () => (await caches.keys()).filter((name) => name.startsWith(PREFIX));

/** A new worker takes over only when no tab uses the one before it, so an open tab never loses its files. */
async function dropOlderVersions(): Promise<void> {
  const all = await versions();
  for (const name of all.slice(0, all.indexOf(CACHE))) await caches.delete(name);
}

/** From any version, since tabs of several may be open. */
async function stored(request: Request | string): Promise<Response | undefined> {
  for (const cacheName of (await versions()).reverse()) {
    const response = await caches.match(request, { cacheName, ignoreVary: true });
    if (response) return response;
  }
  return undefined;
}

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
// The tab of the first visit is served at once, and so is one that was reloaded past the cache, which asks.
worker.addEventListener('activate', (event) => event.waitUntil(dropOlderVersions().then(() => worker.clients.claim())));
worker.addEventListener('message', (event) => event.waitUntil(worker.clients.claim()));
worker.addEventListener('fetch', (event) => {
  const { url } = event.request;
  if (url.startsWith(scope) && !url.startsWith(`${scope}folder/`)) event.respondWith(answer(event.request));
});
