/** A project as it is stored, in the browser and in .plenum files. See docs/project-file.md. */
import { fileError } from '../base/errors';
import type { ModelEntry, ProjectModel } from '../model/federation/federation';
import type { Model } from '../model/model';
import { MIGRATIONS } from './migrations';
import { EMPTY_PROJECT, type Project } from './project';
import { settledFrame } from './project-frame';

/** Models are stored apart, and named here by the hash of their content. */
export type StoredProject = Omit<Project, 'models' | 'awaited'> & { models: readonly ModelEntry[] };

export const PROJECT_VERSION = MIGRATIONS.length + 1;

export function migrate(
  name: string,
  stored: Record<string, unknown>,
  version: number,
  migrations = MIGRATIONS,
): Record<string, unknown> {
  if (version > migrations.length + 1) {
    throw fileError(
      name,
      `it was saved by a newer Plenum (format version ${version}), and is left as it is. Update Plenum to open it.`,
    );
  }
  return migrations.slice(version - 1).reduce((older, migration) => migration(older), stored);
}

const entryOf = ({ model, previous, ...rest }: ProjectModel): ModelEntry => ({
  ...rest,
  hash: model.source.contentHash,
  previousHash: previous?.source.contentHash,
});

export function toStored({ models, awaited, ...rest }: Project): StoredProject {
  return {
    ...rest,
    frame: settledFrame({ ...rest, models, awaited }),
    models: [...models.map(entryOf), ...awaited].sort((p, q) => p.id - q.id),
  };
}

/** Models that are not given are awaited: their settings are kept until their files are opened. */
export function fromStored(stored: StoredProject, modelsByHash: ReadonlyMap<string, Model>): Project {
  const models = stored.models.flatMap(({ hash, previousHash = '', ...rest }) => {
    const model = modelsByHash.get(hash);
    return model ? [{ ...rest, model, previous: modelsByHash.get(previousHash) }] : [];
  });
  return { ...EMPTY_PROJECT, ...stored, models, awaited: stored.models.filter(({ hash }) => !modelsByHash.has(hash)) };
}

export const modelsIn = ({ models }: Pick<Project, 'models'>): Model[] =>
  models.flatMap(({ model, previous }) => (previous ? [model, previous] : [model]));
