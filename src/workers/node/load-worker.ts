import { parentPort } from 'node:worker_threads';
import { expose } from 'comlink';
import { createLoadApi } from '../load-api';
import endpointOf from 'comlink/dist/esm/node-adapter.mjs';

// Standard output is for results, and web-ifc prints to it.
console.log = console.error;

expose(createLoadApi(), endpointOf(parentPort));
