// eslint-disable-next-line @typescript-eslint/triple-slash-reference -- The library's types are built from its imports alone.
/// <reference path="./comlink-adapter.d.ts" />
import { setMaxListeners } from 'node:events';
import { Worker } from 'node:worker_threads';
import endpointOf from 'comlink/dist/esm/node-adapter.mjs';
import type { CheckApi } from '../checks/api';
import type { ClashApi } from '../clash/api';
import type { LoadApi } from '../models/api';
import { Pool, type Thread } from '../pool/pool';
import type { ExactApi } from '../viewshed/exact-api';

/** The work makes much short-lived garbage. With less room than this, more of it lives long enough to be copied. */
const YOUNG_MEGABYTES = 192;

/** The build puts every entry point and chunk in one folder. */
function startThread(entry: string): Thread {
  // The program's own flags, such as --input-type, may not suit a thread.
  const worker = new Worker(new URL(entry, import.meta.url), {
    execArgv: [],
    resourceLimits: { maxYoungGenerationSizeMb: YOUNG_MEGABYTES },
  });
  return {
    endpoint: endpointOf(worker),
    onCrash(listener) {
      worker.on('error', (error) => listener(error.message));
      worker.on('exit', (code) => listener(`exit status ${code}`));
    },
    terminate: () => void worker.terminate(),
  };
}

export const createLoadPool = (size: number) => new Pool<LoadApi>(() => startThread('load-thread.js'), size);
export const createCheckPool = (size: number) => new Pool<CheckApi>(() => startThread('check-thread.js'), size);
export const createExactPool = (size: number) => new Pool<ExactApi>(() => startThread('exact-thread.js'), size);
export const createClashPool = (size: number) => new Pool<ClashApi>(() => startThread('clash-thread.js'), size);

/** No thread outlasts the work, even if that fails, so that a program can end by itself. */
export async function withPool<Api, Result>(
  pool: Pool<Api>,
  work: (pool: Pool<Api>, signal: AbortSignal) => Promise<Result>,
): Promise<Result> {
  const stop = new AbortController();
  // Each task that waits for a thread listens.
  setMaxListeners(0, stop.signal);
  try {
    return await work(pool, stop.signal);
  } finally {
    stop.abort();
    pool.rest();
  }
}
