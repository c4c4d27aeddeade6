import { toProjectModel } from '../core/federation/federation';
import type { Model } from '../core/model/model';
import { counted } from '../core/text';
import { loadPool, samplePool } from '../workers/browser/pools';
import { loadFile } from '../workers/load-file';
import { isRunning, runJob } from './jobs';
import { notify } from './notices';
import { commit, project } from './project';

export const LOADING = 'load';

/** Files finish in any order, but take their places in the order given: the first model sets the frame. */
const places = new WeakMap<Model, number>();
let nextPlace = 0;

export const bytesOf = async (file: Blob): Promise<Uint8Array> => new Uint8Array(await file.arrayBuffer());

function addModel(model: Model, place: number): void {
  const { fileName, contentHash } = model.source;
  if (project().models.some((open) => open.name === fileName && open.model.source.contentHash === contentHash)) {
    return notify(`${fileName} is open already.`);
  }
  places.set(model, place);
  commit(({ models, nextModelId }) => {
    const index = models.findLastIndex((open) => (places.get(open.model) ?? -1) <= place) + 1;
    return {
      models: models.toSpliced(index, 0, toProjectModel(model, nextModelId, models)),
      nextModelId: nextModelId + 1,
    };
  });
  if (model.unmeshed.length) {
    const count = counted(model.unmeshed.length, 'element');
    notify(`${fileName}: ${count} gave no mesh and cannot be checked. The model's details list them.`, 'warning');
  }
}

export async function openModels(files: File[]): Promise<void> {
  await Promise.all(
    files.map((file) => {
      const place = nextPlace++;
      return runJob(LOADING, file.name, async ({ signal, report }) => {
        const lazy = { name: file.name, size: file.size, read: () => bytesOf(file) };
        for (const model of await loadFile(loadPool, lazy, { signal, onProgress: report })) addModel(model, place);
      });
    }),
  );
  if (!isRunning(LOADING)) loadPool.rest();
}

export async function openSample(revision: 1 | 2 = 1): Promise<void> {
  const files = await runJob(LOADING, 'Drawing the sample project', ({ signal, report }) => {
    report(0.3);
    return samplePool.run((api) => api.generate(revision), { signal, retire: true });
  });
  if (files) await openModels(files);
}
