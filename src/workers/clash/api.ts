import { transfer } from 'comlink';
import { inspectAll, type Inspection, type Pair } from '../../core/features/clash/inspect';
import { Search, type Hit, type SearchPlan } from '../../core/features/clash/search';
import { Scene } from '../../core/model/federation/scene';
import { unpackScene, type PackedScene } from '../pool/parcels';

export class ClashApi {
  private searches: (() => Search)[] = [];

  async open(packed: PackedScene, plans: SearchPlan[]): Promise<void> {
    const scene = new Scene(await unpackScene(packed));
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
