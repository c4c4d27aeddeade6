/** Models on their way to a worker or the database. */
import { getOrCreate } from '../../core/base/collections';
import { pack, unpack, type Parcel } from '../../core/base/parcel';
import type { Federation } from '../../core/model/federation/federation';
import type { SceneModel } from '../../core/model/federation/scene';
import type { Model } from '../../core/model/model';
import { runSteps } from './run-steps';

const parcels = new WeakMap<Model, Promise<Parcel<Model>>>();

/** Made once, for the database and for every worker. The command has no page to keep lively, and spares the copy. */
export const parcelOf = async (model: Model): Promise<Parcel<Model>> =>
  'document' in globalThis
    ? getOrCreate(parcels, model, () => runSteps(pack(model)))
    : { outline: model, blob: new Blob([]) };

export type PackedScene = Parcel<SceneModel>[];

export const packScene = ({ members }: Federation): Promise<PackedScene> =>
  Promise.all(
    members.map(async ({ id, model, placement }) => {
      const { outline, blob } = await parcelOf(model);
      return { outline: { id, placement, shapes: outline.shapes }, blob };
    }),
  );

export const unpackScene = (scene: PackedScene): Promise<SceneModel[]> => Promise.all(scene.map(unpack));
