import { proposeOpenings, type OpeningPlan, type Proposals } from '../../core/features/openings/propose';
import { Scene, type SceneModel } from '../../core/model/federation/scene';

export const openingApi = {
  propose: (models: SceneModel[], plan: OpeningPlan, onProgress: (share: number) => void): Proposals =>
    proposeOpenings(new Scene(models), plan, onProgress),
};

export type OpeningApi = typeof openingApi;
