import type { ProjectModel } from '../core/federation/federation';
import { commit, edit } from './project';

export function changeModel(id: number, label: string, changes: Partial<ProjectModel>): void {
  edit(label, ({ models }) => ({
    models: models.map((entry) => (entry.id === id ? { ...entry, ...changes } : entry)),
  }));
}

/** Not a step that can be undone, since the history would keep the model in memory. */
export function removeModel(id: number): void {
  commit(({ models }) => ({ models: models.filter((entry) => entry.id !== id) }));
}
