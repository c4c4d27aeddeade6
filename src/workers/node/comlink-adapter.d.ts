/** Comlink ships this module without a declaration of the matching extension. */
declare module 'comlink/dist/esm/node-adapter.mjs' {
  import type { MessagePort, Worker } from 'node:worker_threads';
  import type { Endpoint } from 'comlink';

  export default function endpointOf(port: Worker | MessagePort | null): Endpoint;
}
