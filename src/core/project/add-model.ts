import { toProjectModel } from '../model/federation/federation';
import type { Model } from '../model/model';
import type { Project } from './project';

export const awaitedFor = ({ awaited }: Project, { source }: Model) =>
  awaited.find(({ hash }) => hash === source.contentHash) ?? awaited.find(({ name }) => name === source.fileName);

/** A model that the project awaits gets back its name, colour and alignment. */
export function withModel(project: Project, model: Model, id: number): Pick<Project, 'models' | 'awaited'> {
  const { models, awaited, trades } = project;
  const expected = awaitedFor(project, model);
  const guessed = toProjectModel(model, id, models);
  const own = trades.find(({ discipline }) => discipline === guessed.trade);
  const { name, trade, discipline, company, version, color, alignment, codePage, baselines } = expected ?? {
    ...guessed,
    trade: own?.name ?? guessed.trade,
    discipline: own?.discipline,
  };
  const entry = {
    id: expected?.id ?? id,
    name,
    trade,
    discipline,
    company,
    version,
    color,
    alignment,
    codePage,
    baselines,
    model,
  };
  return {
    models: [...models, entry].sort((p, q) => p.id - q.id),
    awaited: expected ? awaited.filter((one) => one !== expected) : awaited,
  };
}
