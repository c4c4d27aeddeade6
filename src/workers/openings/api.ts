import type { OpeningPlan } from '../../core/features/openings/passings';
import { proposeOpenings, type Proposals } from '../../core/features/openings/propose';
import { Scene } from '../../core/model/federation/scene';
import { unpackScene, type PackedScene } from '../pool/parcels';

export const openingApi = {
  propose: async (scene: PackedScene, plan: OpeningPlan, onProgress: (share: number) => void): Promise<Proposals> =>
    proposeOpenings(new Scene(await unpackScene(scene)), plan, onProgress),
};

export type OpeningApi = typeof openingApi;
