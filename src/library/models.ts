import { z } from 'zod';
import type { CodePage } from '../core/base/code-pages';
import { fileError, isInputError } from '../core/base/errors';
import { validate } from '../core/base/files/json';
import { formatDistance } from '../core/base/units';
import { countDoubts, doubtsJson } from '../core/model/federation/doubts';
import { federateModels, type Federation as CoreFederation } from '../core/model/federation/federation';
import { doubtsAboutPlaces, findStrays } from '../core/model/federation/strays';
import { largestFirst, loadFile, type LazyFile } from '../workers/models/load-file';
import { createLoadPool, withPool } from '../workers/node/pools';
import { openInput } from './files';
import { findFiles, MODEL_FILES } from './find-files';
import { optionsSchema, path, type CommonOptions, type Tell } from './options';

/** Models that have been read and placed together. It can be used any number of times. */
export interface Federation {
  readonly models: readonly { readonly name: string; readonly schema: string; readonly elements: number }[];
}

/** What `openModels` gave, or the paths to open: of files or folders, or patterns with * and ?. */
export type Models = Federation | readonly string[];

interface Opened {
  federation: CoreFederation;
  paths: readonly string[];
  codePage: CodePage | undefined;
  /** An archive may hold several. */
  modelsPerPath: number[];
  loadMs: number;
}

/** Kept out of the public type, so that the core is free to change. */
const contents = new WeakMap<object, Opened>();

const schema = optionsSchema({});

/** Fails on the first file that cannot be read: a result from only some of the models would mislead. */
export async function openModels(paths: readonly string[], options: CommonOptions = {}): Promise<Federation> {
  const opened = await open(paths, validate('openModels', options, schema));
  const handle = {
    models: opened.federation.members.map(({ name, model }) => ({
      name,
      schema: model.source.schema,
      elements: model.elements.count,
    })),
  };
  contents.set(handle, opened);
  return handle;
}

export const pathsSchema = z.array(path, 'give a list of paths, or what openModels gave');

export async function open(
  models: Models,
  options: z.output<typeof schema> & Pick<LazyFile, 'mayBeEmpty'>,
): Promise<Opened> {
  const known = contents.get(models);
  if (known) return known;
  const { workers, codePage, mayBeEmpty, onMessage: tell } = options;
  const started = performance.now();
  const paths = await findFiles(validate('The models', models, pathsSchema), MODEL_FILES, tell);
  const files = await Promise.all(paths.map(openInput));
  const read = await withPool(createLoadPool(workers), (pool, signal) =>
    Promise.all(largestFirst(files, (file) => loadFile(pool, { ...file, codePage, mayBeEmpty }, { signal }))),
  );
  const federation = federateModels(read.flat());
  tellOfModels(federation, tell);
  return {
    federation,
    paths,
    codePage,
    modelsPerPath: read.map(({ length }) => length),
    loadMs: millisecondsSince(started),
  };
}

export function tellOfModels(federation: CoreFederation, tell: Tell): void {
  for (const { model } of federation.members) {
    const lines = [...model.warnings, ...(model.doubts.size ? [`${countDoubts([model])}.`] : [])];
    for (const line of lines) tell(`${model.source.fileName}: ${line}`);
  }
  warningsOf(federation).forEach((line) => tell(line));
}

const warningsOf = (federation: CoreFederation): string[] => [
  ...Array.from(
    findStrays(federation),
    ([{ name }, metres]) =>
      `${name}: it does not meet the other models, and lies ${formatDistance(Math.round(metres), 'metric')} from them, so nothing between them can be found.`,
  ),
  ...doubtsAboutPlaces(federation),
];

export const millisecondsSince = (start: number): number => Math.round(performance.now() - start);

/** What every result says of its own limits. */
export const caveatsJson = (federation: CoreFederation) => ({
  ...doubtsJson(federation),
  warnings: warningsOf(federation),
});

/** Exactly what reading the command's output would give: a field with no value is absent. */
export const asJson = <Value>(value: Value): Value => JSON.parse(JSON.stringify(value)) as Value;

/** Puts the models' names before any fault that `task` finds with them. */
export async function namingModels<Result>(
  { members }: CoreFederation,
  task: () => Result | Promise<Result>,
): Promise<Result> {
  try {
    return await task();
  } catch (error) {
    throw isInputError(error) ? fileError(members.map(({ name }) => name).join(', '), error.message) : error;
  }
}
