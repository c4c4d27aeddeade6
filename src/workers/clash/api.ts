import { inspect, type Inspection } from '../../core/features/clash/inspect';
import { Search, type Hit, type SearchPlan } from '../../core/features/clash/search';
import { BodyBuilder } from '../../core/model/body-builder';
import { Scene, type SceneModel } from '../../core/model/federation/scene';

/** One element's shapes, as element 0. */
export type LoneElement = Omit<SceneModel, 'id'>;

export class ClashApi {
  private searches: (() => Search)[] = [];

  open(models: SceneModel[], plans: SearchPlan[]): void {
    const scene = new Scene(models);
    this.searches = plans.map((plan) => {
      let search: Search | undefined;
      return () => (search ??= new Search(scene, plan));
    });
  }

  search(plan: number, slice: number, slices: number): Hit[] {
    return this.searches[plan]().run(slice, slices);
  }

  close(): void {
    this.searches = [];
  }

  inspect(a: LoneElement, b: LoneElement, hit: Pick<Hit, 'point' | 'ends'>): Inspection {
    const [bodyA, bodyB] = [a, b].map(({ shapes, placement }) => new BodyBuilder(shapes).bodyOf(0, placement));
    return inspect(bodyA, bodyB, hit);
  }
}
