/** Reads a model again whenever its text was read in another code page than the one chosen for it. */
import type { CodePage } from '../../core/base/code-pages';
import type { Model } from '../../core/model/model';
import { commit, project, useProject } from '../project/project';
import { fileOf, parseModelFile } from './model-files';

const inHand = new WeakSet<Model>();

async function readAgain(model: Model, codePage: CodePage): Promise<void> {
  inHand.add(model);
  const again = (await parseModelFile(fileOf(model), codePage)).find(
    ({ source }) => source.contentHash === model.source.contentHash,
  );
  if (!again || !project().models.some((entry) => entry.model === model)) return;
  commit(({ models }) => ({
    models: models.map((entry) => (entry.model === model ? { ...entry, model: again } : entry)),
  }));
}

export function followCodePages(): void {
  useProject.subscribe(({ models }) => {
    for (const { model, codePage } of models)
      if (codePage && model.source.codePage && codePage !== model.source.codePage && !inHand.has(model))
        void readAgain(model, codePage);
  });
}
