import { maxBy, range } from '../../core/base/collections';
import { onePerPair, toClash, type Clash } from '../../core/features/clash/clash';
import { pairsOf, type Inspection } from '../../core/features/clash/inspect';
import type { Hit, SearchPlan } from '../../core/features/clash/search';
import { indexGuids } from '../../core/model/federation/element-ref';
import type { Federation } from '../../core/model/federation/federation';
import { memberTest } from '../../core/query/select';
import { packScene } from '../pool/parcels';
import type { Pool } from '../pool/pool';
import { runSteps } from '../pool/run-steps';
import type { ClashApi } from './api';

export interface PlannedTest {
  id: string;
  plan: SearchPlan;
}

export interface RunOptions {
  signal?: AbortSignal;
  /** Called as each slice ends, with that slice's clashes and the share of the whole run that is done. */
  onSlice?: (test: PlannedTest, found: Clash[], share: number) => void;
}

/** Enough for smooth progress and an even finish, and few enough that messages cost nothing. */
const SLICES = 96;

export interface Searched {
  /** Worst first, before ignore rules. */
  found: Clash[];
  /** For the plan of the test's next run. */
  memory: Uint8Array;
  /** How many elements were new to the plan's memory; undefined if it had none that fits. */
  changed: number | undefined;
}

export async function runClashTests(
  pool: Pool<ClashApi>,
  federation: Federation,
  tests: PlannedTest[],
  { signal, onSlice }: RunOptions = {},
): Promise<Searched[]> {
  const scene = await packScene(federation);
  await runSteps(indexGuids(federation), signal);
  const results = tests.map((): Clash[] => []);
  const allHits = tests.map((): Hit[] => []);
  let memories: Promise<Omit<Searched, 'found'>[]> | undefined;
  const sides = tests.map(({ plan }) => [plan.sideA, plan.sideB].map(memberTest));
  const total = tests.length * SLICES;
  let done = 0;

  function collect(test: number, hits: Hit[]): void {
    const [sideA, sideB] = sides[test];
    const found = hits.map((hit) => toClash(federation, tests[test].id, hit, sideA(hit.b) && sideB(hit.a)));
    for (const clash of found) results[test].push(clash);
    for (const hit of hits) allHits[test].push(hit);
    done++;
    onSlice?.(tests[test], found, done / total);
  }

  // Each worker starts in a region of its own, so that few meshes are prepared twice, then helps the slowest.
  const queues = range(pool.size).map((lane) =>
    range(total).filter((job) => Math.floor(((job % SLICES) * pool.size) / SLICES) === lane),
  );
  const nextJob = (own: number[]) => own.shift() ?? maxBy(queues, (queue) => queue.length)?.pop();

  const stop = new AbortController();
  const forward = () => stop.abort(signal?.reason);
  signal?.throwIfAborted();
  signal?.addEventListener('abort', forward);
  const lanes = queues.map((queue) =>
    pool.run(
      async (api) => {
        await api.open(
          scene,
          tests.map(({ plan }) => plan),
        );
        const work = async () => {
          for (let job = nextJob(queue); job !== undefined; job = nextJob(queue)) {
            const test = Math.floor(job / SLICES);
            const hits = await api.search(test, job % SLICES, SLICES);
            stop.signal.throwIfAborted();
            collect(test, hits);
          }
        };
        // Two requests in flight, so that the worker never waits for this thread.
        await Promise.all([work(), work()]);
        // The worker that ends last has seen every hit come in.
        if (done === total) await (memories ??= Promise.all(allHits.map((hits, test) => api.remember(test, hits))));
        await api.close();
      },
      { signal: stop.signal },
    ),
  );
  try {
    await Promise.all(lanes);
  } finally {
    signal?.removeEventListener('abort', forward);
    stop.abort();
  }
  return ((await memories) ?? []).map((own, test) => ({ found: onePerPair(results[test]), ...own }));
}

export const inspectClashes = (pool: Pool<ClashApi>, federation: Federation, hits: Hit[]): Promise<Inspection[]> =>
  pool.run((api) => api.inspect(pairsOf(federation, hits)));
