import { Worker } from 'node:worker_threads';
import endpointOf from 'comlink/dist/esm/node-adapter.mjs';
import type { CheckApi } from '../checks/api';
import type { ClashApi } from '../clash/api';
import type { LoadApi } from '../models/api';
import { Pool, type Thread } from '../pool/pool';

/** The build puts every entry point and chunk in one folder. */
function startThread(entry: string): Thread {
  const worker = new Worker(new URL(entry, import.meta.url));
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
export const createClashPool = (size: number) => new Pool<ClashApi>(() => startThread('clash-thread.js'), size);
