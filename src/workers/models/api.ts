import { transfer } from 'comlink';
import { checkIds } from '../../core/features/ids/check-ids';
import type { ModelResult } from '../../core/features/ids/result';
import type { Ids } from '../../core/features/ids/specification/ids';
import { readModels } from '../../core/ifc/read/read-model';
import { startMesher } from '../../core/ifc/shapes/mesher';
import type { IfcInput } from '../../core/ifc/step/unpack';
import type { Model } from '../../core/model/model';
import { buffersOf } from '../pool/transferables';

export interface LoadApi {
  load(file: IfcInput, onProgress: (share: number) => void): Promise<Model[]>;
  /** For each model in the file, a result for each IDS. */
  checkIds(file: IfcInput, idsFiles: readonly Ids[], onProgress: (share: number) => void): Promise<ModelResult[][]>;
}

export function createLoadApi(wasmUrl?: string): LoadApi {
  const mesher = startMesher(wasmUrl);
  return {
    async load(file, onProgress) {
      let reported = 0;
      const models = await readModels(await mesher, file, (share) => {
        if (share - reported >= 0.02) onProgress((reported = share));
      });
      return transfer(
        models,
        models.flatMap((model) => buffersOf(model)),
      );
    },
    checkIds,
  };
}
