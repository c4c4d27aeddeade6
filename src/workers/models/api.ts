import { transfer } from 'comlink';
import { checkAllIds } from '../../core/features/ids/check-ids';
import type { ModelResult } from '../../core/features/ids/result';
import type { Ids } from '../../core/features/ids/specification/ids';
import { readModels, startParser } from '../../core/ifc/read/read-model';
import type { NamedBytes } from '../../core/ifc/step/unpack';
import type { Model } from '../../core/model/model';
import { buffersOf } from '../pool/transferables';

export interface LoadApi {
  load(file: NamedBytes, onProgress: (share: number) => void): Promise<Model[]>;
  /** For each model in the file, a result for each IDS. */
  checkIds(file: NamedBytes, idsFiles: readonly Ids[], onProgress: (share: number) => void): Promise<ModelResult[][]>;
}

export function createLoadApi(wasmUrl?: string): LoadApi {
  const parser = startParser(wasmUrl);
  return {
    async load(file, onProgress) {
      let reported = 0;
      const models = await readModels(await parser, file, (share) => {
        if (share - reported >= 0.02) onProgress((reported = share));
      });
      return transfer(
        models,
        models.flatMap((model) => buffersOf(model)),
      );
    },
    checkIds: async (file, idsFiles, onProgress) => checkAllIds(await parser, file, idsFiles, onProgress),
  };
}
