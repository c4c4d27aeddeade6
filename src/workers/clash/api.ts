import { transfer } from 'comlink';
import { inspectAll, type Inspection, type Pair } from '../../core/features/clash/inspect';
import { Search, type Hit, type SearchPlan } from '../../core/features/clash/search';
import { Scene, type SceneModel } from '../../core/model/federation/scene';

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

  /** What the plan's next search needs, and how many elements this one found changed. */
  remember(plan: number, hits: Hit[]): { memory: Uint8Array; changed: number | undefined } {
    const search = this.searches[plan]();
    const memory = search.remember(hits);
    return transfer({ memory, changed: search.changed }, [memory.buffer]);
  }

  close(): void {
    this.searches = [];
  }

  inspect(pairs: Pair[]): Inspection[] {
    return inspectAll(pairs);
  }
}
