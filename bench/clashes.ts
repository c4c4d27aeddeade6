import { formatCount } from '../src/core/base/text';
import { DEFAULT_TEST, planSearch } from '../src/core/features/clash/clash-test';
import type { NamedBytes } from '../src/core/ifc/step/unpack';
import { federateModels } from '../src/core/model/federation/federation';
import { EVERYTHING } from '../src/core/query/query';
import { selectClashable } from '../src/core/query/select';
import { runClashTests } from '../src/workers/clash/run-clash-tests';
import { createClashPool } from '../src/workers/node/pools';
import { clinic, hasCorpus, load, sample, schependomlaan } from './inputs';
import { crossing, ifcLite } from './peers';
import { heading, ratio } from './report';
import { printOutcomes, runTrials, type Outcome, type Trial } from './trial';

/** Every run sends the models to the workers and builds every index again. The first also starts the workers. */
const plenumWith =
  (workers: number): Trial =>
  (models) => {
    const pool = createClashPool(workers);
    return Promise.resolve(async () => {
      const federation = federateModels(models);
      const plan = planSearch(federation, { ...DEFAULT_TEST, scope: 'all' }, []);
      return (await runClashTests(pool, federation, [{ id: 'bench', plan }]))[0].found.length;
    });
  };

export const CLASH_TRIALS: Record<string, Trial> = {
  'Plenum, 1 worker': plenumWith(1),
  'Plenum, 2 workers': plenumWith(2),
  'ifc-lite ClashSession': ifcLite,
  'three-mesh-bvh crossing': crossing,
};

export async function benchClashes(): Promise<void> {
  const inputs: Record<string, () => NamedBytes[]> = hasCorpus
    ? { Schependomlaan: schependomlaan, 'the clinic': clinic }
    : { 'the sample, since the corpus is absent': () => sample(10_000) };
  for (const [input, files] of Object.entries(inputs)) {
    heading(`Hard clashes at 10 mm on ${input}`);
    const names = Object.keys(CLASH_TRIALS);
    const outcomes = runTrials(names, await load(files()));
    const [one, two, lite, crossed] = outcomes;
    printOutcomes(names, outcomes);
    ratio('ifc-lite warm / one worker on its first run', lite.warm / one.first, { least: 5 });
    ratio('ifc-lite / one worker, both warm', lite.warm / one.warm);
    ratio('crossing test / one worker, both warm', crossed.warm / one.warm);
    ratio('one worker / two, warm', one.warm / two.warm, { least: 1.5 });
    ratio('one worker / two, first run', one.first / two.first);
  }
}

export async function benchClashScaling(): Promise<void> {
  heading('Hard clashes on the sample at two sizes, with one worker');
  const runs: { elements: number; outcome: Outcome }[] = [];
  for (const size of [10_000, 100_000]) {
    const models = await load(sample(size));
    runs.push({
      elements: selectClashable(federateModels(models), EVERYTHING).length,
      outcome: runTrials(['Plenum, 1 worker'], models)[0],
    });
  }
  const [small, large] = runs;
  printOutcomes(
    runs.map(({ elements }) => `${formatCount(elements)} elements`),
    runs.map(({ outcome }) => outcome),
  );
  const perTenfold = (10 * small.elements) / large.elements;
  ratio('time for ten times the elements, warm', (perTenfold * large.outcome.warm) / small.outcome.warm, { most: 12 });
  ratio('time for ten times the elements, first run', (perTenfold * large.outcome.first) / small.outcome.first, {
    most: 12,
  });
  ratio('memory for ten times the elements', (perTenfold * large.outcome.peakBytes) / small.outcome.peakBytes, {
    most: 12,
  });
}
