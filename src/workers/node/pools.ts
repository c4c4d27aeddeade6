import { Worker, type ResourceLimits } from 'node:worker_threads';
import endpointOf from 'comlink/dist/esm/node-adapter.mjs';
import type { CheckApi } from '../check-api';
import type { ClashApi } from '../clash-api';
import type { LoadApi } from '../load-api';
import { Pool, type Thread } from '../pool';

/** The build puts every entry point and chunk in one folder. */
function startThread(entry: string, resourceLimits?: ResourceLimits): Thread {
  const worker = new Worker(new URL(entry, import.meta.url), { resourceLimits });
  return {
    endpoint: endpointOf(worker),
    onCrash(listener) {
      worker.on('error', (error) => listener(error.message));
      worker.on('exit', (code) => listener(`exit status ${code}`));
    },
    terminate: () => void worker.terminate(),
  };
}

/** The clash engine makes millions of small cells, which with this much room die before they are collected. */
const SHORT_LIVED_ROOM: ResourceLimits = { maxYoungGenerationSizeMb: 192 };

export const createLoadPool = (size: number) => new Pool<LoadApi>(() => startThread('load-worker.js'), size);
export const createCheckPool = (size: number) => new Pool<CheckApi>(() => startThread('check-worker.js'), size);
export const createClashPool = (size: number) =>
  new Pool<ClashApi>(() => startThread('clash-worker.js', SHORT_LIVED_ROOM), size);
