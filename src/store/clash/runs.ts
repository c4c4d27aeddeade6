/** Running clash tests, and showing what they find. */
import { withEntry } from '../../core/base/collections';
import { isInputError } from '../../core/base/errors';
import type { Clash } from '../../core/features/clash/clash';
import { planSearch, type ClashTest } from '../../core/features/clash/clash-test';
import { applyRules } from '../../core/features/clash/ignore';
import { basisOf, NO_RESULT, recordRun, type Run } from '../../core/features/clash/result';
import { hitsToShow, viewOfClashes, worstHitOf } from '../../core/features/clash/view';
import { shownOf } from '../../core/features/heights/places';
import { causeOfAll } from '../../core/findings/agenda';
import { elementsKeyOf } from '../../core/findings/track';
import type { Federation } from '../../core/model/federation/federation';
import { clashPool, inspectionPool, triagePool } from '../../workers/browser/pools';
import { inspectClashes, runClashTests, type PlannedTest } from '../../workers/clash/run-clash-tests';
import { withModels } from '../../workers/pool/held-models';
import { cancelJobs, isRunning, runJob } from '../base/jobs';
import { createSlice } from '../base/slice';
import { commit, currentFederation, project, useProject } from '../project/project';
import { clearFocus, type Presenter } from '../view/focus';

export const CLASH_RUN = 'clash';

interface ClashRun {
  /** By test id: what the run under way has found so far. */
  arriving: ReadonlyMap<string, Clash[]>;
  /** By test id: why it could not run, and the `basisOf` for which that holds. */
  refusals: ReadonlyMap<string, { reason: string; basis: string }>;
}

export const useClashRun = createSlice<ClashRun>({ arriving: new Map(), refusals: new Map() });

const STREAM_MS = 300;

function planOrRefuse(federation: Federation, test: ClashTest): PlannedTest[] {
  const { sets } = project();
  try {
    return [
      { id: test.id, plan: { ...planSearch(federation, test, sets), memory: project().results.get(test.id)?.memory } },
    ];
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
  // So that clashes show their statuses as they arrive.
  const known = new Map(
    planned.map(({ id }) => [
      id,
      new Map(
        project()
          .results.get(id)
          ?.clashes.map((old) => [elementsKeyOf(old), old]),
      ),
    ]),
  );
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
        // What is in a space may clash with its owner too, in another slice, so it waits for the end.
        const settled = clashes.filter(({ space }) => !space);
        for (const clash of applyRules(federation, settled, testOf(id).ignore, sets).kept) {
          const old = known.get(id)?.get(elementsKeyOf(clash));
          arrived.get(id)?.push(old ? { ...clash, id: old.id, outcome: 'active' } : clash);
        }
        if (performance.now() - published < STREAM_MS) return;
        published = performance.now();
        report(share);
        publish();
      },
    });
    planned.forEach(({ id, plan }, i) => keepResult({ federation, test: testOf(id), sets, plan, ...found[i] }));
    const { finishRun } = await import('../triage/agenda');
    await Promise.all(planned.map(({ id }) => finishRun(id)));
  });
  useClashRun.setState({ arriving: new Map() });
}

/** The test's rules may have been changed during the run, or the test deleted. */
function keepResult(run: Run): void {
  commit(({ tests, results, decisions: decided }) => {
    const { id } = run.test;
    const ignore = tests.find((test) => test.id === id)?.ignore;
    if (!ignore) return {};
    const { result, decisions } = recordRun(results.get(id) ?? NO_RESULT, decided, {
      ...run,
      test: { ...run.test, ignore },
    });
    return { results: withEntry(results, id, result), decisions };
  });
}

export const presentClashes: Presenter<Clash> = async (clashes, { federation, aspect, units }) => {
  const { shown, facts } = shownOf(federation, clashes);
  const hits = hitsToShow(federation, shown).map(({ hit }) => hit);
  const worst = worstHitOf(federation, clashes);
  const [inspections, crossSection] = await Promise.all([
    inspectClashes(inspectionPool, federation, hits),
    worst && withModels(triagePool, federation, (api) => api.crossSectionAt(worst)),
  ]);
  const own = viewOfClashes(federation, shown, inspections, aspect, units);
  const view = { ...own, facts: facts ?? own.facts, crossSection };
  // No one move settles a root cause.
  return causeOfAll(clashes) ? view : (await import('../moves/ghost')).addMove(federation, view, clashes);
};

// What a run finds is told by the names of the models that it started with.
useProject.subscribe(({ models }, before) => {
  const isReplaced = before.models.some((old) => models.some(({ id, model }) => id === old.id && model !== old.model));
  if (isReplaced) cancelJobs(CLASH_RUN);
});
