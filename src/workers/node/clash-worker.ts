import { parentPort } from 'node:worker_threads';
import { expose } from 'comlink';
import { ClashApi } from '../clash-api';
import endpointOf from 'comlink/dist/esm/node-adapter.mjs';

expose(new ClashApi(), endpointOf(parentPort));
