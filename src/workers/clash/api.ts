import { inspectAll, type Inspection, type Pair } from '../../core/features/clash/inspect';
import { Search, type Hit, type SearchPlan } from '../../core/features/clash/search';
import type { Body } from '../../core/geometry/solid/body';
import { BodyBuilder } from '../../core/model/body-builder';
import type { ElementId } from '../../core/model/federation/federation';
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

  inspect(elements: Map<ElementId, LoneElement>, hits: Pair<ElementId>[]): Inspection[] {
    const bodies = new Map(
      Array.from(elements, ([id, { shapes, placement }]) => [id, new BodyBuilder(shapes).bodyOf(0, placement)]),
    );
    return inspectAll(hits, (id) => bodies.get(id) as Body);
  }
}
