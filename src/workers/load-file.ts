import { proxy, transfer } from 'comlink';
import { fileError, isInputError, messageOf } from '../core/errors';
import { checkSize } from '../core/limits';
import type { Model } from '../core/model/model';
import type { LoadApi } from './load-api';
import { isCancellation, type Pool } from './pool';

/** Read only when a worker is free for it, so that a large drop is never all in memory at once. */
export interface LazyFile {
  name: string;
  size: number;
  read(): Promise<Uint8Array>;
}

/** Bytes. WASM memory never shrinks, so the worker that read a file this large is ended. */
const LARGE_FILE = 20e6;

export async function loadFile(
  pool: Pool<LoadApi>,
  file: LazyFile,
  { signal, onProgress = () => {} }: { signal?: AbortSignal; onProgress?: (share: number) => void } = {},
): Promise<Model[]> {
  checkSize(file.name, file.size);
  try {
    return await pool.run(
      async (api) => {
        onProgress(0);
        const bytes = await file.read();
        const ownsBuffer = bytes.byteLength === bytes.buffer.byteLength;
        return api.load(transfer({ name: file.name, bytes }, ownsBuffer ? [bytes.buffer] : []), proxy(onProgress));
      },
      { signal, retire: file.size > LARGE_FILE },
    );
  } catch (error) {
    if (isInputError(error) || isCancellation(error)) throw error;
    throw fileError(file.name, `it could not be read: ${messageOf(error)}.`);
  }
}
