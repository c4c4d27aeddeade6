import { finish } from '../src/core/base/steps';
import { formatCount } from '../src/core/base/text';
import { toClash, type Clash } from '../src/core/features/clash/clash';
import { DEFAULT_TEST, planSearch } from '../src/core/features/clash/clash-test';
import { Search } from '../src/core/features/clash/search';
import { crossSectionAt } from '../src/core/features/heights/cross-section';
import { meetingsOf, withAdvice, type AdvisedClash } from '../src/core/features/triage/advise';
import { findCauses } from '../src/core/features/triage/causes/causes';
import { gather } from '../src/core/features/triage/rows/gather';
import { BUILT_IN_TRIAGE } from '../src/core/features/triage/settings';
import { judgeMeetings, triage, type TriageRequest } from '../src/core/features/triage/triage';
import { idOf } from '../src/core/model/federation/element-ref';
import { federateModels, type Federation } from '../src/core/model/federation/federation';
import { Scene, sceneModelsOf } from '../src/core/model/federation/scene';
import type { Model } from '../src/core/model/model';
import { crossingModels, hasCorpus, load, REAL_BUILDINGS, sample } from './inputs';
import { heading, ratio, seconds, table, timed } from './report';

const requestOf = (federation: Federation, clashes: Clash[]): TriageRequest => ({
  ...finish(meetingsOf(federation, clashes)),
  ...{ testId: DEFAULT_TEST.id, settings: BUILT_IN_TRIAGE, sets: [], units: 'metric' },
  ...{ overruled: new Map(), remembered: new Map() },
});

export function adviseOn(federation: Federation, clashes: Clash[]): AdvisedClash[] {
  const request = requestOf(federation, clashes);
  return finish(withAdvice(clashes, request, triage(federation, request)));
}

/** On a federation of its own, so that nothing is known of it yet. A section is cut when its row is shown. */
async function timeCauses(models: Model[], clashes: Clash[]) {
  const federation = federateModels(models);
  const judged = judgeMeetings(federation, requestOf(federation, clashes)).filter(({ verdict }) => verdict === 'fix');
  const rows = gather(judged, new Map(), DEFAULT_TEST.id).map(({ members }) => members);
  const causes = await timed(() => findCauses(federation, rows, DEFAULT_TEST.id, 'metric'));
  const hits = rows
    .slice(0, 30)
    .map(([{ mover, obstacle, contact }]) => ({ a: idOf(mover), b: idOf(obstacle), point: contact.point }));
  const sections = await timed(() => hits.map((hit) => crossSectionAt(federation, hit)));
  return { causesMs: causes.ms, sectionMs: sections.ms / Math.max(1, hits.length) };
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
  for (const [name, files] of Object.entries(inputs)) {
    const models = await load(files());
    const run = await findAndAdvise(models);
    runs.push({ name, ...run, ...(await timeCauses(models, run.finding.result)) });
  }
  table([
    ['', 'clashes', 'rows', 'finding', 'triage', 'of that, root causes', 'one section'],
    ...runs.map(({ name, finding, advising, causesMs, sectionMs }) => [
      name,
      formatCount(finding.result.length),
      formatCount(new Set(advising.result.map(({ advice }) => advice.row)).size),
      seconds(finding.ms),
      ...[advising.ms, causesMs, sectionMs].map(seconds),
    ]),
  ]);
  for (const { name, finding, advising } of runs)
    ratio(`triage / finding, ${name}`, advising.ms / finding.ms, { most: 1 });
  for (const { name, finding, advising, causesMs, sectionMs } of runs)
    ratio(
      `root causes and a section / the rest of a run, ${name}`,
      (causesMs + sectionMs) / (finding.ms + advising.ms - causesMs),
      { most: 0.2 },
    );
}
