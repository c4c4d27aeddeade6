import { finish } from '../src/core/base/steps';
import { formatCount } from '../src/core/base/text';
import { toClash, type Clash } from '../src/core/features/clash/clash';
import { DEFAULT_TEST, planSearch } from '../src/core/features/clash/clash-test';
import { Search } from '../src/core/features/clash/search';
import { meetingsOf, withAdvice, type AdvisedClash } from '../src/core/features/triage/advise';
import { BUILT_IN_TRIAGE } from '../src/core/features/triage/settings';
import { triage } from '../src/core/features/triage/triage';
import { federateModels, type Federation } from '../src/core/model/federation/federation';
import { Scene, sceneModelsOf } from '../src/core/model/federation/scene';
import type { Model } from '../src/core/model/model';
import { crossingModels, hasCorpus, load, REAL_BUILDINGS, sample } from './inputs';
import { heading, ratio, seconds, table, timed } from './report';

export function adviseOn(federation: Federation, clashes: Clash[]): AdvisedClash[] {
  const request = {
    ...finish(meetingsOf(federation, clashes)),
    testId: DEFAULT_TEST.id,
    settings: BUILT_IN_TRIAGE,
    sets: [],
    overruled: new Map(),
    remembered: new Map(),
  };
  return finish(withAdvice(clashes, request, triage(federation, { ...request, units: 'metric' })));
}

export async function findAndAdvise(models: Model[]) {
  const federation = federateModels(models);
  const finding = await timed(() => {
    const hits = new Search(new Scene(sceneModelsOf(federation)), planSearch(federation, DEFAULT_TEST, [])).run();
    return hits.map((hit) => toClash(federation, DEFAULT_TEST.id, hit, true));
  });
  const advising = await timed(() => adviseOn(federation, finding.result));
  return { federation, finding, advising };
}

export async function benchTriage(): Promise<void> {
  heading('Triage and agenda against finding the clashes, each on one thread');
  const inputs = {
    ...(hasCorpus && REAL_BUILDINGS),
    'Sample of 50,000 elements': () => sample(50_000),
    'Boxes through walls': () => crossingModels('IfcWall'),
    'Boxes through beams': () => crossingModels('IfcBeam'),
  };
  const runs = [];
  for (const [name, files] of Object.entries(inputs))
    runs.push({ name, ...(await findAndAdvise(await load(files()))) });
  table([
    ['', 'clashes', 'rows', 'finding', 'triage'],
    ...runs.map(({ name, finding, advising }) => [
      name,
      formatCount(finding.result.length),
      formatCount(new Set(advising.result.map(({ advice }) => advice.row)).size),
      seconds(finding.ms),
      seconds(advising.ms),
    ]),
  ]);
  for (const { name, finding, advising } of runs)
    ratio(`triage / finding, ${name}`, advising.ms / finding.ms, { most: 1 });
}
