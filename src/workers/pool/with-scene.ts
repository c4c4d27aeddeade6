import type { Remote } from 'comlink';
import type { Federation } from '../../core/model/federation/federation';
import { packScene, type PackedScene } from './parcels';
import type { Pool, TaskOptions } from './pool';

/** By worker: the federation that it holds. */
const held = new WeakMap<object, Federation>();

/** Runs a task on a worker that keeps the models, and sends them only if it lacks them. */
export function withScene<Api extends { open(scene: PackedScene): Promise<void> }, Result>(
  pool: Pool<Api>,
  federation: Federation,
  task: (api: Remote<Api>) => Promise<Result>,
  options?: TaskOptions,
): Promise<Result> {
  return pool.run(async (api) => {
    if (held.get(api) !== federation)
      await (api.open as (scene: PackedScene) => Promise<void>)(await packScene(federation));
    held.set(api, federation);
    return task(api);
  }, options);
}
