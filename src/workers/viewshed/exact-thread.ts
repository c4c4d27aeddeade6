import { parentPort } from 'node:worker_threads';
import { expose } from 'comlink';
import endpointOf from 'comlink/dist/esm/node-adapter.mjs';
import { ExactApi } from './exact-api';

expose(new ExactApi(), endpointOf(parentPort));
