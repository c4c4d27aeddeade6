import { proxy, transfer, type Remote } from 'comlink';
import { fileError, isInputError, messageOf } from '../../core/base/errors';
import { checkSize } from '../../core/base/files/limits';
import type { ModelResult } from '../../core/features/ids/result';
import type { Ids } from '../../core/features/ids/specification/ids';
import type { IfcInput } from '../../core/ifc/step/unpack';
import type { Model } from '../../core/model/model';
import { isCancellation, type Pool } from '../pool/pool';
import type { LoadApi } from './api';

/** Read only when a worker is free for it, so that a large drop is never all in memory at once. */
export interface LazyFile extends Omit<IfcInput, 'bytes'> {
  size: number;
  read(): Promise<Uint8Array>;
}

/** Bytes. WASM memory never shrinks, so the worker that read a file this large is ended. */
const LARGE_FILE = 20e6;

interface FileOptions {
  signal?: AbortSignal;
  onProgress?: (share: number) => void;
}

export const loadFile = (pool: Pool<LoadApi>, file: LazyFile, options: FileOptions = {}): Promise<Model[]> =>
  withFile(pool, file, options, (api, bytes, onProgress) => api.load(bytes, onProgress));

/** For each model in the file, a result for each IDS. */
export const checkFile = (
  pool: Pool<LoadApi>,
  file: LazyFile,
  idsFiles: readonly Ids[],
  options: FileOptions = {},
): Promise<ModelResult[][]> =>
  withFile(pool, file, options, (api, bytes, onProgress) => api.checkIds(bytes, idsFiles, onProgress));

async function withFile<Result>(
  pool: Pool<LoadApi>,
  file: LazyFile,
  { signal, onProgress = () => {} }: FileOptions,
  task: (api: Remote<LoadApi>, bytes: IfcInput, onProgress: (share: number) => void) => Promise<Result>,
): Promise<Result> {
  checkSize(file.name, file.size);
  try {
    return await pool.run(
      async (api) => {
        onProgress(0);
        const { name, codePage, mayBeEmpty } = file;
        const bytes = await file.read();
        const ownsBuffer = bytes.byteLength === bytes.buffer.byteLength;
        return task(
          api,
          transfer({ name, bytes, codePage, mayBeEmpty }, ownsBuffer ? [bytes.buffer] : []),
          proxy(onProgress),
        );
      },
      { signal, retire: file.size > LARGE_FILE },
    );
  } catch (error) {
    if (isInputError(error) || isCancellation(error)) throw error;
    throw fileError(file.name, `it could not be read: ${messageOf(error)}.`);
  }
}
