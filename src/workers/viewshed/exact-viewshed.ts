import type { Remote } from 'comlink';
import { range } from '../../core/base/collections';
import type { ExactPlan } from '../../core/features/viewshed/ground';
import { keyOfView, type Observer } from '../../core/features/viewshed/observer';
import type { Federation } from '../../core/model/federation/federation';
import { packScene } from '../pool/parcels';
import type { Pool } from '../pool/pool';
import type { ExactApi } from './exact-api';

/** Few enough that a look which is no longer wanted ends soon. */
const CELLS_PER_TASK = 20_000;

/** By worker: whose triangles it holds. */
const held = new WeakMap<object, ExactViewshed>();

/** Shares the cells of one surface among workers, and remembers what each observer sees. */
export class ExactViewshed {
  private views = new Map<string, Uint8Array>();

  constructor(
    private readonly pool: Pool<ExactApi>,
    private readonly federation: Federation,
    private readonly plan: ExactPlan,
  ) {}

  /** Aborting lets the workers live, since their trees take long to build. */
  async look(observers: readonly Observer[], signal?: AbortSignal, onProgress?: (share: number) => void) {
    const count = this.plan.grid.columns * this.plan.grid.rows;
    const views = observers.map((observer) => this.views.get(keyOfView(observer)) ?? new Uint8Array(count));
    const tasks = observers.flatMap((observer, index) =>
      this.views.has(keyOfView(observer))
        ? []
        : range(Math.ceil(count / CELLS_PER_TASK)).map((nth) => ({
            observer,
            view: views[index],
            first: nth * CELLS_PER_TASK,
          })),
    );
    const total = tasks.length;
    const work = async () => {
      for (let task = tasks.pop(); task; task = tasks.pop()) {
        const { observer, view, first } = task;
        view.set(await this.run((api) => api.see(observer, first, Math.min(count, first + CELLS_PER_TASK))), first);
        signal?.throwIfAborted();
        onProgress?.(1 - tasks.length / total);
      }
    };
    const aborted = new Promise((_, reject) => signal?.addEventListener('abort', () => reject(signal.reason as Error)));
    await Promise.race([Promise.all(range(this.pool.size).map(work)), aborted]);
    this.views = new Map(observers.map((observer, index) => [keyOfView(observer), views[index]]));
    return this.run((api) => api.combine(views));
  }

  private run<Result>(task: (api: Remote<ExactApi>) => Promise<Result>): Promise<Result> {
    return this.pool.run(async (api) => {
      if (held.get(api) !== this) await api.open(await packScene(this.federation), this.plan);
      held.set(api, this);
      return task(api);
    });
  }
}
