/** Working out the building, against loading its models. */
import { surveyModel } from '../src/core/building/survey/survey';
import { thingAt } from '../src/core/building/thing';
import { leadersOf } from '../src/core/building/twins';
import type { NamedBytes } from '../src/core/ifc/step/unpack';
import { solidRowsOf } from '../src/core/model/element';
import { federateModels } from '../src/core/model/federation/federation';
import type { Model } from '../src/core/model/model';
import { hasCorpus, load, REAL_BUILDINGS, sample } from './inputs';
import { heading, ratio, seconds, table } from './report';
import { runTrials, type Trial } from './trial';

/** So that a later run finds nothing remembered. */
const afresh = (model: Model): Model => ({ ...model, shapes: { ...model.shapes, meshes: { ...model.shapes.meshes } } });

const surveying: Trial = (models) =>
  Promise.resolve(() => models.map(afresh).map((model) => surveyModel(model)).length);

const comparing: Trial = (models) =>
  Promise.resolve(
    () =>
      federateModels(models.map(afresh)).members.flatMap((member) =>
        solidRowsOf(member.model).flatMap((row) => leadersOf(thingAt(member, row))),
      ).length,
  );

export const BUILDING_TRIALS = { surveying, comparing };

async function measure(name: string, files: NamedBytes[]) {
  const [loading] = runTrials(['Plenum reads, 1 worker'], files);
  const [survey, across] = runTrials(['surveying', 'comparing'], await load(files));
  return { name, loading: loading.first, survey: survey.first, across: across.first };
}

export async function benchBuilding(): Promise<void> {
  heading('The building: the survey of each model, and twins and context across all, on a first run');
  const runs = [];
  for (const [name, files] of Object.entries(hasCorpus ? REAL_BUILDINGS : {})) runs.push(await measure(name, files()));
  for (const count of [10_000, 100_000]) runs.push(await measure(`Sample of ${count}`, sample(count)));
  table([
    ['', 'loading', 'of that, the survey', 'across'],
    ...runs.map(({ name, loading, survey, across }) => [name, ...[loading, survey, across].map(seconds)]),
  ]);
  for (const { name, loading, survey } of runs) ratio(`survey / loading, ${name}`, survey / loading, { most: 0.2 });
  const [small, large] = runs.slice(-2);
  for (const part of ['survey', 'across'] as const)
    ratio(`ten times the elements, ${part}`, large[part] / small[part], { most: 12 });
}
