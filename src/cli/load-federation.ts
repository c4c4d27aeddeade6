import { counted } from '../core/base/text';
import { elementJson, refOf } from '../core/model/federation/element-ref';
import { federateModels, type Federation } from '../core/model/federation/federation';
import { loadFile } from '../workers/models/load-file';
import { createLoadPool } from '../workers/node/pools';
import { openInput, tell } from './files';

/** Fails on the first file that cannot be read: a result from only some of the models would mislead. */
export async function loadFederation(paths: string[], workers: number): Promise<Federation> {
  const files = await Promise.all(paths.map(openInput));
  const pool = createLoadPool(workers);
  const models = (await Promise.all(files.map((file) => loadFile(pool, file)))).flat();
  pool.rest();
  for (const { source, warnings, unmeshed } of models) {
    for (const warning of warnings) tell(`${source.fileName}: ${warning}`);
    if (unmeshed.length)
      tell(`${source.fileName}: ${counted(unmeshed.length, 'element')} gave no mesh and cannot be checked.`);
  }
  return federateModels(models);
}

/** The elements that gave no mesh. */
export const uncheckedJson = ({ members }: Federation) =>
  members.flatMap((member) =>
    member.model.unmeshed.map((row) => elementJson(refOf({ member, model: member.model, row }))),
  );
