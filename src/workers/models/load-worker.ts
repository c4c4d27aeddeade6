import { expose } from 'comlink';
import wasmUrl from 'web-ifc/web-ifc.wasm?url';
import { LoadApi } from './api';

expose(new LoadApi(wasmUrl));
