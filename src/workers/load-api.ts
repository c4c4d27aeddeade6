import { transfer } from 'comlink';
import { readModels, startParser } from '../core/ifc/read-model';
import type { NamedBytes } from '../core/ifc/unpack';
import type { Model } from '../core/model/model';
import { buffersOf } from './transferables';

export interface LoadApi {
  load(file: NamedBytes, onProgress: (share: number) => void): Promise<Model[]>;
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
  };
}
