// oxlint-disable-next-line typescript/triple-slash-reference -- The library's types are built from its imports alone.
/// <reference path="./comlink-adapter.d.ts" />
import { Worker } from 'node:worker_threads';
import endpointOf from 'comlink/dist/esm/node-adapter.mjs';
import type { Thread } from '../pool/pool';

/** The work makes much short-lived garbage. With less room than this, more of it lives long enough to be copied. */
const YOUNG_MEGABYTES = 192;

/** The build puts every entry point and chunk in one folder. */
export function startThread(entry: string): Thread {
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
