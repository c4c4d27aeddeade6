/** Bringing models into the project. */
import { counted } from '../../core/base/text';
import { countDoubts } from '../../core/model/federation/doubts';
import type { Model } from '../../core/model/model';
import type { Arrival } from '../../core/model/revision/arrival';
import { awaitedFor, withModel } from '../../core/project/add-model';
import { largestFirst } from '../../workers/models/load-file';
import { notify } from '../base/notices';
import { createSlice } from '../base/slice';
import { commit, currentFederation, project } from '../project/project';
import { parseModelFile } from './model-files';

export const useArrivals = createSlice({ arrivals: [] as Arrival[] });

/** Files finish in any order. Ids are given out beforehand, so that the first one still sets the frame. */
export function reserveIds(count: number): number {
  const first = project().nextModelId;
  commit({ nextModelId: first + count });
  return first;
}

export const addModel = (model: Model, id: number): void => commit((before) => withModel(before, model, id));

function warnOfDoubts(models: Model[]): void {
  const marked = models.filter(({ doubts }) => doubts.size > 0);
  const where = marked.length === 1 ? marked[0].source.fileName : counted(marked.length, 'model');
  if (marked.length) notify(`In ${where}, ${countDoubts(marked)}. The marked models list them.`, 'warning');
  const [first, ...others] = models.filter(({ warnings }) => warnings.length > 0);
  const more = others.length ? ` See also the details of ${counted(others.length, 'other model')}.` : '';
  if (first) notify(`${first.source.fileName}: ${first.warnings.join(' ')}${more}`);
}

/** With `sift`, no model comes in until all are read, and then only those that it gives back. */
export async function openModels(files: File[], sift?: (modelsPerFile: Model[][]) => Model[][]): Promise<void> {
  if (files.length === 0) return;
  const firstId = reserveIds(files.length);
  // Files that come together are never revisions of each other.
  const earlier = project().models.map(({ id }) => id);
  const revisions = earlier.length ? await import('../../core/model/revision/find-predecessor') : undefined;
  const arrivals: Arrival[] = [];

  function receive(model: Model, id: number): void {
    const { fileName, contentHash } = model.source;
    const twin = project().models.find((open) => open.model.source.contentHash === contentHash);
    if (twin && twin.model.source.fileName === fileName) return void notify(`${fileName} is open already.`);
    const predecessors = awaitedFor(project(), model)
      ? undefined
      : revisions?.findPredecessors(currentFederation(), earlier, model);
    if (predecessors?.length) arrivals.push({ id, model, predecessors });
    else addModel(model, id);
  }

  const receiveAll = (models: Model[], index: number) =>
    models.forEach((model, nth) => receive(model, nth ? reserveIds(1) : firstId + index));

  const opened = await Promise.all(
    largestFirst(files, async (file, index) => {
      const models = await parseModelFile(file);
      if (!sift) receiveAll(models, index);
      return models;
    }),
  );
  const sifted = sift?.(opened);
  sifted?.forEach(receiveAll);
  warnOfDoubts((sifted ?? opened).flat());
  useArrivals.setState((state) => ({ arrivals: [...state.arrivals, ...arrivals].sort((p, q) => p.id - q.id) }));
}
