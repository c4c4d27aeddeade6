/** The weekly rerun: the largest model is replaced by one in which 2 % of the elements have moved. */
import { maxBy, range } from '../src/core/base/collections';
import { seededRandom } from '../src/core/base/random';
import { DEFAULT_TEST, planSearch } from '../src/core/features/clash/clash-test';
import { DEFAULT_OPENING_SETTINGS } from '../src/core/features/openings/opening';
import { planOpenings } from '../src/core/features/openings/plan';
import { proposeOpenings } from '../src/core/features/openings/propose';
import { federateModels, type Federation } from '../src/core/model/federation/federation';
import { Scene, sceneModelsOf } from '../src/core/model/federation/scene';
import type { Model } from '../src/core/model/model';
import { runClashTests } from '../src/workers/clash/run-clash-tests';
import { createClashPool } from '../src/workers/node/pools';
import { revise } from '../test/support/revise';
import { clinic, hasCorpus, load, sample, schependomlaan } from './inputs';
import { heading, median, ratio, seconds, table, timed } from './report';
import { adviseOn } from './triage';

const ROUNDS = 3;

/** Milliseconds for the clashes, the openings and the triage, and what each leaves for the next week. */
async function runAll(federation: Federation, last?: Partial<Record<'clashes' | 'openings', Uint8Array>>) {
  const pool = createClashPool(1);
  const plan = { ...planSearch(federation, DEFAULT_TEST, []), memory: last?.clashes };
  const clashes = await timed(async () => (await runClashTests(pool, federation, [{ id: DEFAULT_TEST.id, plan }]))[0]);
  pool.rest();
  const triage = await timed(() => adviseOn(federation, clashes.result.found));
  const openings = await timed(() =>
    proposeOpenings(
      new Scene(sceneModelsOf(federation)),
      planOpenings(federation, { settings: DEFAULT_OPENING_SETTINGS, memory: last?.openings }),
    ),
  );
  return {
    ms: [clashes.ms, openings.ms, triage.ms],
    memory: { clashes: clashes.result.memory, openings: openings.result.memory },
  };
}

async function timeWeeks(loaded: Model[]) {
  const largest = maxBy(loaded.keys(), (index) => loaded[index].elements.count) ?? 0;
  const rounds = [];
  for (const round of range(ROUNDS)) {
    const models = structuredClone(loaded);
    const full = await runAll(federateModels(models));
    const revised = models.with(largest, revise(models[largest], 0.02, seededRandom(round)));
    rounds.push({ full: full.ms, again: (await runAll(federateModels(revised), full.memory)).ms });
  }
  return rounds;
}

export async function benchRerun(): Promise<void> {
  heading(`After one model is replaced, with 2 % of it changed: the median of ${ROUNDS}, on one thread`);
  const inputs = {
    ...(hasCorpus && { Clinic: clinic, Schependomlaan: schependomlaan }),
    'Sample, 100,000': () => sample(100_000),
  };
  const runs = [];
  for (const [input, files] of Object.entries(inputs)) {
    const rounds = await timeWeeks(await load(files()));
    for (const [step, work] of ['clashes', 'openings', 'triage'].entries())
      runs.push({
        name: `${input}, ${work}`,
        full: median(rounds.map(({ full }) => full[step])),
        again: median(rounds.map(({ again }) => again[step])),
      });
  }
  table([['', 'full run', 'rerun'], ...runs.map(({ name, full, again }) => [name, seconds(full), seconds(again)])]);
  for (const { name, full, again } of runs) ratio(`rerun / full run, ${name}`, again / full, { most: 0.2 });
}
