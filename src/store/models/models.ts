import { counted } from '../../core/base/text';
import type { ProjectModel } from '../../core/model/federation/federation';
import type { Trade } from '../../core/model/federation/trade';
import { isOlder } from '../../core/model/revision/arrival';
import { withoutModel } from '../../core/project/project-frame';
import type { Revision } from '../../core/project/replace-model';
import { chooseFiles } from '../base/files';
import { notify } from '../base/notices';
import { commit, edit, project } from '../project/project';
import { addModel, reserveIds, useArrivals } from './loading';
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

/** In place of the one with this name, if one is given. */
export async function saveTrade(name: string | undefined, trade: Trade): Promise<void> {
  const { changeTrade } = await import('../../core/project/trades');
  edit('Change the trades', (before) => changeTrade(before, name, trade));
}

export async function revise(revisions: Revision[]): Promise<void> {
  if (revisions.length === 0) return;
  const { replaceModels } = await import('../../core/project/replace-model');
  commit((before) => replaceModels(before, revisions));
  const count = new Set(revisions.flatMap(({ replaces }) => replaces)).size;
  notify(`${counted(count, 'model')} replaced. Run the tests again to see what is new and what is resolved.`);
}

/** `replaced` gives, by an arrival's id, the models that it replaces. The others are added beside what is there. */
export function settleArrivals(replaced: ReadonlyMap<number, number[]>): Promise<void> {
  const all = useArrivals
    .getState()
    .arrivals.map(({ id, model }) => ({ model, spareId: id, replaces: replaced.get(id) ?? [] }));
  useArrivals.setState({ arrivals: [] });
  for (const { model, spareId, replaces } of all) if (replaces.length === 0) addModel(model, spareId);
  return revise(all.filter(({ replaces }) => replaces.length > 0));
}

export async function replaceWithChosenFile(id: number): Promise<void> {
  const [file] = await chooseFiles('.ifc,.ifczip,.zip,.frag');
  const models = file ? await parseModelFile(file) : [];
  if (models.length > 1)
    return void notify(`${file.name} holds ${models.length} models. Drop it on the page to match each one.`, 'warning');
  const old = project().models.find((entry) => entry.id === id);
  if (!old || models.length === 0) return;
  const [model] = models;
  // The dialog gives both dates and the warning.
  if (isOlder(model, old.model))
    useArrivals.setState({ arrivals: [{ id: reserveIds(1), model, predecessors: [{ id, covers: 1 }] }] });
  else await revise([{ model, replaces: [id], spareId: id }]);
}

export async function acceptDelivery(ids: number[]): Promise<void> {
  const { withAccepted } = await import('../../core/project/replace-model');
  edit('Accept the delivery', (before) => withAccepted(before, ids));
}
