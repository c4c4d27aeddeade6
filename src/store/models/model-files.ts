/** Reading model files, and remembering which file each model came from. */
import type { CodePage } from '../../core/base/code-pages';
import { fileError, messageOf } from '../../core/base/errors';
import { copyToBlob } from '../../core/base/parcel';
import type { Model } from '../../core/model/model';
import { loadPool } from '../../workers/browser/pools';
import { loadFile } from '../../workers/models/load-file';
import { runSteps } from '../../workers/pool/run-steps';
import { runJob } from '../base/jobs';
import { noteReading } from './crash-note';
import { addGlimpse, dropGlimpses } from './glimpses';

export const LOADING = 'load';

/** A reader takes a second to start, so it waits a while for the next file before it gives its memory back. */
const LINGER_MS = 15_000;
let resting: ReturnType<typeof setTimeout> | undefined;

const files = new WeakMap<Model, File>();

export const fileOf = (model: Model): File => files.get(model) as File;
export const rememberFile = (model: Model, file: File): void => void files.set(model, file);

/** Empty if it fails, which the user is told, or if they cancel it. */
export async function parseModelFile(file: File, codePage?: CodePage): Promise<Model[]> {
  const models = await runJob(LOADING, file.name, async ({ signal, report }) => {
    // The file on disk may be replaced by next week's, so the project keeps a copy of its own.
    let copy: File | undefined;
    async function read(): Promise<Uint8Array> {
      const buffer = await (copy ?? file).arrayBuffer().catch((error: unknown) => {
        throw fileError(file.name, `the browser could not read it (${messageOf(error)}).`);
      });
      const bytes = new Uint8Array(buffer);
      copy ??= new File([await runSteps(copyToBlob(bytes))], file.name);
      noteReading(file.name);
      return bytes;
    }
    const parsed = await loadFile(
      loadPool,
      { name: file.name, size: file.size, codePage, read },
      { signal, onProgress: report, onGlimpse: (triangles) => signal.aborted || addGlimpse(file, triangles) },
    );
    for (const model of parsed) rememberFile(model, copy ?? file);
    return parsed;
  });
  dropGlimpses(file);
  clearTimeout(resting);
  resting = setTimeout(() => loadPool.rest(), LINGER_MS);
  return models ?? [];
}
