import { expose } from 'comlink';
import wasmUrl from 'web-ifc/web-ifc.wasm?url';
import { createLoadApi } from './api';

expose(createLoadApi(wasmUrl));
