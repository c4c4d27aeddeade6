/** For a worker that needs whole models again and again: each is sent once, and kept while the project has it. */
import type { Remote } from 'comlink';
import { memoize, omit } from '../../core/base/collections';
import { unpack, type Parcel } from '../../core/base/parcel';
import { assemble, type Federation, type LooseMember } from '../../core/model/federation/federation';
import type { Model } from '../../core/model/model';
import { parcelOf } from './parcels';
import type { Pool } from './pool';

/** A federation whose models are named by the numbers under which the worker holds them. */
interface Outline extends Omit<Federation, 'members' | 'byId'> {
  members: (Omit<LooseMember, 'model' | 'previous'> & { model: number })[];
}

export class HeldModels {
  private models = new Map<number, Model>();
  private current: Federation | undefined;

  async hold(key: number, model: Parcel<Model>): Promise<void> {
    this.models.set(key, await unpack(model));
  }

  /** Lets go of the models that are not in it. */
  federate(outline: Outline): void {
    const members = outline.members.map((member) => ({ ...member, model: this.models.get(member.model) as Model }));
    this.models = new Map(outline.members.map(({ model }, i) => [model, members[i].model]));
    this.current = assemble(members, outline);
  }

  protected get federation(): Federation {
    if (!this.current) throw new Error('No models are open.');
    return this.current;
  }
}

let nextKey = 0;
const keyOf = memoize<Model, number>(() => nextKey++);

/** By worker: what it holds. */
const heldBy = new WeakMap<object, { keys: Set<number>; federation: WeakRef<Federation> }>();

/** One parcel for each model, so that the page is never held for long. */
export async function sendModels(
  api: Remote<Pick<HeldModels, 'hold' | 'federate'>>,
  federation: Federation,
): Promise<void> {
  if (heldBy.get(api)?.federation.deref() === federation) return;
  const { members, bounds, origin, frame } = federation;
  for (const { model } of members)
    if (!heldBy.get(api)?.keys.has(keyOf(model))) await api.hold(keyOf(model), await parcelOf(model));
  const outlined = members.map((member) => ({
    ...omit(member, 'federation'),
    previous: undefined,
    model: keyOf(member.model),
  }));
  await api.federate({ bounds, origin, frame, members: outlined });
  heldBy.set(api, { keys: new Set(outlined.map(({ model }) => model)), federation: new WeakRef(federation) });
}

/** Runs a task on a worker of the pool, once that holds these models. */
export const withModels = <Api extends HeldModels, Result>(
  pool: Pool<Api>,
  federation: Federation,
  task: (api: Remote<Api>) => Promise<Result>,
  signal?: AbortSignal,
): Promise<Result> =>
  pool.run((api) => sendModels(api as Remote<HeldModels>, federation).then(() => task(api)), { signal });
