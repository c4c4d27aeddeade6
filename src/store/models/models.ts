import { counted } from '../../core/base/text';
import type { ProjectModel } from '../../core/model/federation/federation';
import type { Model } from '../../core/model/model';
import { withoutModel } from '../../core/project/project-frame';
import { chooseFiles } from '../base/files';
import { notify } from '../base/notices';
import { commit, edit } from '../project/project';
import { addModel, useArrivals } from './loading';
import { parseModelFile } from './model-files';

export function changeModel(id: number, label: string, changes: Partial<ProjectModel>): void {
  edit(label, ({ models }) => ({
    models: models.map((entry) => (entry.id === id ? { ...entry, ...changes } : entry)),
  }));
}

/** Not a step that can be undone, since the history would keep the model in memory. */
export function removeModel(id: number): void {
  commit((before) => withoutModel(before, id));
}

async function replaceModels(replacements: [id: number, model: Model][]): Promise<void> {
  if (replacements.length === 0) return;
  const { replaceModel } = await import('../../core/project/replace-model');
  commit((before) => replacements.reduce((changed, [id, model]) => replaceModel(changed, id, model), before));
  notify(
    `${counted(replacements.length, 'model')} replaced. Run the tests again to see what is new and what is resolved.`,
  );
}

/** `replaced` gives, by an arrival's id, the model that it replaces. The others are added beside what is there. */
export function settleArrivals(replaced: ReadonlyMap<number, number>): Promise<void> {
  const { arrivals } = useArrivals.getState();
  useArrivals.setState({ arrivals: [] });
  for (const { id, model } of arrivals) if (!replaced.has(id)) addModel(model, id);
  return replaceModels(
    arrivals.flatMap(({ id, model }): [number, Model][] =>
      replaced.has(id) ? [[replaced.get(id) as number, model]] : [],
    ),
  );
}

export async function replaceWithChosenFile(id: number): Promise<void> {
  const [file] = await chooseFiles('.ifc,.ifczip,.zip');
  const models = file ? await parseModelFile(file) : [];
  if (models.length > 1)
    return notify(`${file.name} holds ${models.length} models. Drop it on the page to match each one.`, 'warning');
  await replaceModels(models.map((model) => [id, model]));
}
