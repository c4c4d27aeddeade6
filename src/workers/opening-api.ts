import { Scene, type SceneModel } from '../core/features/clash/search';
import { proposeOpenings, type OpeningPlan, type Proposals } from '../core/features/openings/propose';

export const openingApi = {
  propose: (models: SceneModel[], plan: OpeningPlan, onProgress: (share: number) => void): Proposals =>
    proposeOpenings(new Scene(models), plan, onProgress),
};

export type OpeningApi = typeof openingApi;
