/** Stands for `start-thread.ts`: the same work and the same messages, without a thread to start or a build to make. */
import { MessageChannel } from 'node:worker_threads';
import { expose } from 'comlink';
import endpointOf from 'comlink/dist/esm/node-adapter.mjs';
import { CheckApi } from '../../src/workers/checks/api';
import { ClashApi } from '../../src/workers/clash/api';
import { LoadApi } from '../../src/workers/models/api';
import { ExactApi } from '../../src/workers/viewshed/exact-api';

const APIS = {
  'load-thread.js': LoadApi,
  'check-thread.js': CheckApi,
  'exact-thread.js': ExactApi,
  'clash-thread.js': ClashApi,
};

export function startThread(entry) {
  const { port1, port2 } = new MessageChannel();
  expose(new APIS[entry](), endpointOf(port2));
  return { endpoint: endpointOf(port1), onCrash() {}, terminate: () => port1.close() };
}
