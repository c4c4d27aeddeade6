import { z } from 'zod';
import { validate } from '../core/base/files/json';
import { counted } from '../core/base/text';
import { elementJson, refOf } from '../core/model/federation/element-ref';
import { federateModels, type Federation as CoreFederation } from '../core/model/federation/federation';
import { loadFile } from '../workers/models/load-file';
import { createLoadPool, withPool } from '../workers/node/pools';
import { openInput } from './files';
import { optionsSchema, path, type CommonOptions } from './options';

/** Models that have been read and placed together. It can be used any number of times. */
export interface Federation {
  readonly models: readonly { readonly name: string; readonly schema: string; readonly elements: number }[];
}

/** What `openModels` gave, or the paths to open. */
export type Models = Federation | readonly string[];

interface Opened {
  federation: CoreFederation;
  paths: readonly string[];
  loadMs: number;
}

/** Kept out of the public type, so that the core is free to change. */
const contents = new WeakMap<object, Opened>();

const schema = optionsSchema({});

/** Fails on the first file that cannot be read: a result from only some of the models would mislead. */
export async function openModels(paths: readonly string[], options: CommonOptions = {}): Promise<Federation> {
  const { workers, onMessage } = validate('openModels', options, schema);
  const opened = await open(paths, { workers, onMessage });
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

const pathsSchema = z.array(path, 'give a list of paths, or what openModels gave');

export async function open(models: Models, { workers, onMessage: tell }: Required<CommonOptions>): Promise<Opened> {
  const known = contents.get(models);
  if (known) return known;
  const started = performance.now();
  const paths = validate('The models', models, pathsSchema);
  const files = await Promise.all(paths.map(openInput));
  const read = await withPool(createLoadPool(workers), (pool, signal) =>
    Promise.all(files.map((file) => loadFile(pool, file, { signal }))),
  );
  for (const { source, warnings, unmeshed } of read.flat()) {
    for (const warning of warnings) tell(`${source.fileName}: ${warning}`);
    if (unmeshed.length)
      tell(`${source.fileName}: ${counted(unmeshed.length, 'element')} gave no mesh and cannot be checked.`);
  }
  return { federation: federateModels(read.flat()), paths, loadMs: millisecondsSince(started) };
}

export const millisecondsSince = (start: number): number => Math.round(performance.now() - start);

/** The elements that gave no mesh. */
export const uncheckedJson = ({ members }: CoreFederation) =>
  members.flatMap((member) =>
    member.model.unmeshed.map((row) => elementJson(refOf({ member, model: member.model, row }))),
  );

/** Exactly what reading the command's output would give: a field with no value is absent. */
export const asJson = <Value>(value: Value): Value => JSON.parse(JSON.stringify(value)) as Value;
