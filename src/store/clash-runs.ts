/** Running clash tests, and showing what they find. */
import { hitOf, type Clash } from '../core/clash/clash';
import { planSearch, type ClashTest } from '../core/clash/clash-test';
import { applyRules } from '../core/clash/ignore';
import { basisOf, resift } from '../core/clash/result';
import { withEntry } from '../core/collections';
import { isInputError } from '../core/errors';
import type { Federation } from '../core/federation/federation';
import { viewOfClash } from '../core/view/clash-view';
import { viewOfElements } from '../core/view/finding-view';
import { clashPool, inspectionPool } from '../workers/browser/pools';
import { inspectClash, runClashTests, type PlannedTest } from '../workers/run-clash-tests';
import { clearFocus, type Presenter } from './focus';
import { isRunning, runJob } from './jobs';
import { commit, currentFederation, project } from './project';
import { createSlice } from './slice';

export const CLASH_RUN = 'clash';

export const useClashRun = createSlice({
  /** By test id: what the run under way has found so far. */
  arriving: new Map<string, Clash[]>() as ReadonlyMap<string, Clash[]>,
  /** By test id: why it could not run, and the `basisOf` for which that holds. */
  refusals: new Map<string, { reason: string; basis: string }>() as ReadonlyMap<
    string,
    { reason: string; basis: string }
  >,
});

const STREAM_MS = 300;

function planOrRefuse(federation: Federation, test: ClashTest): PlannedTest[] {
  const { sets } = project();
  try {
    return [{ id: test.id, plan: planSearch(federation, test, sets) }];
  } catch (error) {
    if (!isInputError(error)) throw error;
    const refusal = { reason: error.message, basis: basisOf(federation, test, sets) };
    useClashRun.setState(({ refusals }) => ({ refusals: withEntry(refusals, test.id, refusal) }));
    return [];
  }
}

/** A cancelled run leaves the earlier results as they were. */
export async function runTests(tests: readonly ClashTest[]): Promise<void> {
  const federation = currentFederation();
  const { sets } = project();
  if (isRunning(CLASH_RUN)) return;
  const planned = tests.flatMap((test) => planOrRefuse(federation, test));
  if (planned.length === 0) return;
  const testOf = (id: string) => tests[tests.findIndex((test) => test.id === id)];
  const arrived = new Map(planned.map(({ id }) => [id, [] as Clash[]]));
  const publish = () =>
    useClashRun.setState({ arriving: new Map([...arrived].map(([id, found]) => [id, [...found]])) });
  clearFocus();
  publish();

  await runJob(CLASH_RUN, 'Finding clashes', async ({ signal, report }) => {
    let published = 0;
    report(0);
    const found = await runClashTests(clashPool, federation, planned, {
      signal,
      onSlice({ id }, clashes, share) {
        for (const clash of applyRules(federation, clashes, testOf(id).ignore, sets).kept) arrived.get(id)?.push(clash);
        if (performance.now() - published < STREAM_MS) return;
        published = performance.now();
        report(share);
        publish();
      },
    });
    planned.forEach(({ id }, i) => keepResult(federation, id, found[i], basisOf(federation, testOf(id), sets)));
  });
  useClashRun.setState({ arriving: new Map() });
}

/** The test may have been changed or deleted during the run. */
function keepResult(federation: Federation, testId: string, clashes: Clash[], basis: string): void {
  commit(({ tests, sets, results }) => {
    const test = tests.find(({ id }) => id === testId);
    const result = { clashes, ignored: [], ruleCounts: [], ranAt: new Date().toISOString(), basis };
    return test ? { results: withEntry(results, testId, resift(federation, result, test, sets)) } : {};
  });
}

export const presentClash: Presenter<Clash> = async (clash, { federation, aspect, units }) => {
  const hit = hitOf(federation, clash);
  if (!hit) return viewOfElements(federation, clash, aspect);
  return viewOfClash(federation, hit, await inspectClash(inspectionPool, federation, hit), aspect, units);
};
