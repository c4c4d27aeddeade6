import { parentPort } from 'node:worker_threads';
import { expose } from 'comlink';
import endpointOf from 'comlink/dist/esm/node-adapter.mjs';
import { CheckApi } from './api';

expose(new CheckApi(), endpointOf(parentPort));
