import { parentPort } from 'node:worker_threads';
import { expose } from 'comlink';
import endpointOf from 'comlink/dist/esm/node-adapter.mjs';
import { LoadApi } from './api';

// Standard output is for results, and web-ifc prints to it.
console.log = console.error;

expose(new LoadApi(), endpointOf(parentPort));
