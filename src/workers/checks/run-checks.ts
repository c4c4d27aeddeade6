import { proxy } from 'comlink';
import { addUp, range } from '../../core/base/collections';
import type { UnitSystem } from '../../core/base/units';
import { toIdsRun, type IdsRun } from '../../core/features/checks/ids-failures';
import type { RuleRun } from '../../core/features/checks/rule/rule';
import type { Ids } from '../../core/features/ids/specification/ids';
import type { Federation } from '../../core/model/federation/federation';
import type { SelectionSet } from '../../core/query/query';
import type { LoadApi } from '../models/api';
import { checkFile, type LazyFile } from '../models/load-file';
import type { Pool } from '../pool/pool';
import type { CheckApi, ChosenRule } from './api';

export interface CheckOptions {
  signal?: AbortSignal;
  /** The share of the whole run that is done. */
  onProgress?: (share: number) => void;
}

/** Runs the tasks side by side. When one fails, or `signal` aborts, the others are ended. */
async function allOrNone<Result>(
  tasks: ((signal: AbortSignal) => Promise<Result>)[],
  signal: AbortSignal | undefined,
): Promise<Result[]> {
  const stop = new AbortController();
  const forward = () => stop.abort(signal?.reason);
  signal?.throwIfAborted();
  signal?.addEventListener('abort', forward);
  try {
    return await Promise.all(tasks.map((task) => task(stop.signal)));
  } finally {
    signal?.removeEventListener('abort', forward);
    stop.abort();
  }
}

/** Sums the progress of parts of the given weights. A report may arrive after its part has ended, and is then dropped. */
function progressOver(weights: number[], onProgress: CheckOptions['onProgress']) {
  const total = addUp(weights);
  const shares = weights.map(() => 0);
  return (part: number) => (share: number) => {
    if (share <= shares[part]) return;
    shares[part] = share;
    onProgress?.(shares.reduce((sum, own, i) => sum + own * weights[i], 0) / total);
  };
}

/** A worker has no use for earlier revisions, which would double what is copied to it. */
function withoutPrevious(federation: Federation): Federation {
  const members = federation.members.map((member) => ({ ...member, previous: undefined }));
  return { ...federation, members, byId: new Map(members.map((member) => [member.id, member])) };
}

/** One run for each rule, in their order. Each worker takes the next rule when it is free. */
export async function runChecks(
  pool: Pool<CheckApi>,
  federation: Federation,
  rules: readonly ChosenRule[],
  {
    sets = [],
    units = 'metric',
    signal,
    onProgress,
  }: CheckOptions & { sets?: readonly SelectionSet[]; units?: UnitSystem } = {},
): Promise<RuleRun[]> {
  const runs: RuleRun[] = [];
  const queue = range(rules.length);
  const progressOf = progressOver(
    rules.map(() => 1),
    onProgress,
  );
  const lane = (stop: AbortSignal) =>
    pool.run(
      async (api) => {
        await api.open(withoutPrevious(federation), units);
        for (let job = queue.shift(); job !== undefined; job = queue.shift()) {
          runs[job] = await api.run(rules[job], sets, proxy(progressOf(job)));
          progressOf(job)(1);
        }
        await api.close();
      },
      { signal: stop },
    );
  await allOrNone(
    range(Math.min(pool.size, rules.length)).map(() => lane),
    signal,
  );
  return runs;
}

/** One run for each IDS. `files` are those that the open models came from, each once; each is parsed once. */
export async function runIdsChecks(
  pool: Pool<LoadApi>,
  federation: Federation,
  files: readonly LazyFile[],
  idsFiles: readonly Ids[],
  { signal, onProgress }: CheckOptions = {},
): Promise<IdsRun[]> {
  if (idsFiles.length === 0) return [];
  const progressOf = progressOver(
    files.map(({ size }) => size),
    onProgress,
  );
  const tasks = files.map((file, i) => async (stop: AbortSignal) => {
    const results = await checkFile(pool, file, idsFiles, { signal: stop, onProgress: progressOf(i) });
    progressOf(i)(1);
    return results;
  });
  const byModel = (await allOrNone(tasks, signal)).flat();
  return idsFiles.map((ids, index) =>
    toIdsRun(
      federation,
      ids,
      byModel.map((results) => results[index]),
    ),
  );
}
