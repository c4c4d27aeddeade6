import { setMaxListeners } from 'node:events';
import type { CheckApi } from '../checks/api';
import type { ClashApi } from '../clash/api';
import type { LoadApi } from '../models/api';
import { Pool } from '../pool/pool';
import type { ExactApi } from '../viewshed/exact-api';
import { startThread } from './start-thread';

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
