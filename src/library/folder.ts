/** The week's round on a shared project, with no browser. */
import { z } from 'zod';
import { withEntry } from '../core/base/collections';
import { fileError, InputError, isInputError, resultOrReason } from '../core/base/errors';
import { validate } from '../core/base/files/json';
import { counted, formatCount, listed } from '../core/base/text';
import { planSearch } from '../core/features/clash/clash-test';
import { NO_RESULT, recordRun } from '../core/features/clash/result';
import { compareModels } from '../core/features/deviations/compare';
import { deviationJson } from '../core/features/deviations/export';
import { recordComparison } from '../core/features/deviations/record';
import { planOpenings, whyEmpty } from '../core/features/openings/plan';
import { proposeOpenings } from '../core/features/openings/propose';
import { recordOpenings } from '../core/features/openings/record';
import { keepRows } from '../core/features/triage/advise';
import { statusOf } from '../core/findings/decision';
import type { Finding } from '../core/findings/finding';
import { basisOfRun } from '../core/model/federation/basis';
import type { Federation } from '../core/model/federation/federation';
import { Scene, sceneModelsOf } from '../core/model/federation/scene';
import { Site } from '../core/model/federation/site';
import { areAllApart } from '../core/model/federation/strays';
import type { Project } from '../core/project/project';
import { federationOf } from '../core/project/project-frame';
import { chosenRulesOf, openingsAskedIn, withChecked, withCountToFix } from '../core/project/rounds';
import { SharedFolder } from '../core/project/shared/shared-folder';
import { toStored } from '../core/project/stored-project';
import { runChecks, runIdsChecks } from '../workers/checks/run-checks';
import { runClashTests } from '../workers/clash/run-clash-tests';
import { lazyFileOf } from '../workers/models/load-file';
import { createCheckPool, createClashPool, createLoadPool, withPool } from '../workers/node/pools';
import { advise, censusJson, memoryJson, mergeAgendas, overlapsJson, reportOn } from './clash-report';
import { DiskFolder } from './disk-folder';
import { choosePath } from './folder-deliveries';
import { openWithDeliveries, type Opened } from './folder-models';
import { asJson, caveatsJson, millisecondsSince, tellOfModels } from './models';
import { optionsSchema, path, type CommonOptions, type Tell } from './options';

/** What the history calls it. */
const AUTHOR = 'The nightly run';

export interface RunOptions extends CommonOptions {
  /** Subfolders to take no models from, as paths within the folder. This is kept in the project, for everyone. */
  ignore?: readonly string[];
  /** Subfolders and files to look at, though they were ignored or are named like superseded ones. It is kept likewise. */
  include?: readonly string[];
  /** Takes deliveries that have moved or have lost much as they are. */
  accept?: boolean;
}

const paths = z.array(path, 'give a list of paths').default([]);
const schema = optionsSchema({ ignore: paths, include: paths, accept: z.boolean().optional() });

/** "12 new, 3 resolved, 140 still there". */
function tally(before: readonly Finding[], after: readonly Finding[]): string {
  const wasResolved = new Set(before.flatMap(({ id, outcome }) => (outcome === 'resolved' ? id : [])));
  const count = (wanted: Finding['outcome']) =>
    formatCount(
      after.filter(({ id, outcome }) => outcome === wanted && !(wanted === 'resolved' && wasResolved.has(id))).length,
    );
  return `${count('new')} new, ${count('resolved')} resolved, ${count('active')} still there`;
}

/** A test that cannot run keeps its last result, and stops no other. */
async function runTests(opened: Opened, federation: Federation, workers: number, tell: Tell) {
  let { project } = opened;
  const { sets } = project;
  const planned = project.tests.flatMap((test) => {
    try {
      const plan = { ...planSearch(federation, test, sets), memory: project.results.get(test.id)?.memory };
      return [{ id: test.id, test, plan }];
    } catch (error) {
      if (!isInputError(error)) throw error;
      opened.untested.push(`${test.name}: not run. ${error.message}`);
      return [];
    }
  });
  const searched = await withPool(createClashPool(workers), (pool) => runClashTests(pool, federation, planned));
  const runs = planned.map(({ id, test, plan }, i) => {
    const before = project.results.get(id) ?? NO_RESULT;
    const { result, decisions } = recordRun(before, project.decisions, {
      federation,
      test,
      sets,
      plan,
      ...searched[i],
    });
    const rules = { settings: project.triage, sets };
    const { clashes, overlaps } = advise(
      federation,
      { test, clashes: result.clashes, decisions },
      rules,
      project.agendaRows,
    );
    const kept = keepRows(clashes, project.agendaRows, decisions);
    project = {
      ...project,
      results: withEntry(project.results, id, result),
      agendaRows: kept.remembered,
      decisions: kept.decisions,
    };
    project = { ...project, ...withCountToFix(project, id, clashes) };
    const toFix = project.results.get(id)?.runs.at(-1)?.toFix ?? 0;
    tell(`${test.name}: ${tally(before.clashes, clashes)}; ${formatCount(toFix)} open to fix.`);
    return { test, clashes, overlaps, ruleCounts: result.ruleCounts, memory: searched[i].memory };
  });
  return { project, runs };
}

function runOpenings(project: Project, federation: Federation, tell: Tell): Project {
  const { openings, sets } = project;
  const plan = planOpenings(federation, openingsAskedIn(project));
  const reason = whyEmpty(plan);
  if (reason) return (tell(`Openings: not run. ${reason}`), project);
  const proposed = proposeOpenings(new Scene(sceneModelsOf(federation)), plan);
  const run = { ...proposed, federation, plan, basis: basisOfRun(federation, openings.settings, sets) };
  const { result, decisions } = recordOpenings(openings.result, project.decisions, run);
  tell(`Openings: ${tally(openings.result?.openings ?? [], result.openings)}.`);
  return { ...project, openings: { ...openings, result }, decisions };
}

async function runAllChecks(
  { project, files }: Opened,
  federation: Federation,
  workers: number,
  tell: Tell,
): Promise<Project> {
  const { checks, sets } = project;
  const runs = await withPool(createCheckPool(workers), (pool) =>
    runChecks(pool, federation, chosenRulesOf(checks), { sets }),
  );
  const { readIds } = await import('../core/features/ids/specification/read-ids');
  const own = new Map(
    federation.members.map(({ model, codePage }) => [files.get(model.source.contentHash) as File, codePage]),
  );
  const idsRuns = await withPool(createLoadPool(workers), (pool) =>
    runIdsChecks(
      pool,
      federation,
      [...own].map(([file, codePage]) => lazyFileOf(file, codePage)),
      checks.ids.map(({ fileName, bytes }) => readIds(fileName, bytes)),
    ),
  );
  const checked = withChecked(project, { federation, runs }, checks.ids, idsRuns);
  tell(`Checks: ${tally(checks.result.failures, checked.checks.result.failures)}.`);
  return { ...project, ...checked };
}

/** One that cannot run keeps its last result, and stops no other. */
function runComparisons({ project, untested }: Opened, federation: Federation, tell: Tell): Project {
  if (project.comparisons.length === 0) return project;
  const site = new Site(federation);
  let { decisions } = project;
  const comparisons = project.comparisons.map((before) => {
    const name = `${listed(before.supplied)} against ${listed(before.design)}`;
    const found = resultOrReason(() => compareModels(site, before, 'metric'));
    if (typeof found === 'string') return (untested.push(`${name}: not compared. ${found}`), before);
    const recorded = recordComparison(federation, before, found, decisions);
    decisions = recorded.decisions;
    tell(`${name}: ${tally(before.result?.deviations ?? [], recorded.comparison.result.deviations)}.`);
    return recorded.comparison;
  });
  return { ...project, comparisons, decisions };
}

/** A part whose last result cannot be read is left as it is, since its decisions hang on that. */
async function runTheRest(opened: Opened, federation: Federation, workers: number, tell: Tell): Promise<Project> {
  let { project } = opened;
  const parts = {
    openings: () => runOpenings(project, federation, tell),
    checks: () => runAllChecks({ ...opened, project }, federation, workers, tell),
    comparisons: () => runComparisons({ ...opened, project }, federation, tell),
  };
  for (const [field, run] of Object.entries(parts)) {
    if (opened.incomplete.includes(field))
      opened.untested.push(`The ${field} were not run, since a file of theirs cannot be read.`);
    else project = await run();
  }
  return project;
}

/** What `plenum run` does, and the JSON that it gives: that of `findClashes`, with `deviations` and `untested`. */
export async function runFolder(folder: string, given: RunOptions = {}) {
  const options = validate('runFolder', given, schema);
  const { workers, onMessage: tell } = options;
  const started = performance.now();
  const shared = new SharedFolder(new DiskFolder(validate('The folder', folder, path)));
  await shared.pull();
  for (const own of options.ignore) await choosePath(shared, folder, own, true);
  for (const own of options.include) await choosePath(shared, folder, own, false);
  const opened = await openWithDeliveries(shared, options);
  const { untested, warnings } = opened;
  const federation = federationOf(opened.project);
  if (federation.members.length === 0)
    throw untested.length
      ? new InputError([...untested, ...warnings, 'No model is left to test.'].join(' '))
      : fileError(folder, ['it holds no .ifc or .ifczip file to test.', ...warnings].join(' '));
  tellOfModels(federation, tell);

  const [load, loaded] = [millisecondsSince(started), performance.now()];
  const { project: tested, runs } = await runTests(opened, federation, workers, tell);
  const timingsMs = { load, clash: millisecondsSince(loaded) };
  const project = await runTheRest({ ...opened, project: tested }, federation, workers, tell);
  // Of two results or revisions that do not know of each other one is lost, with the decisions that hang on it.
  if (shared.isBehind)
    untested.push(`${shared.folder.name}: this run is not kept in the project, until those changes can be read.`);
  else {
    shared.replica.record(toStored(project), AUTHOR);
    await shared.push(opened.files);
  }
  warnings.push(...shared.mishaps.map(({ message }) => message));
  [...warnings, ...untested].forEach((line) => tell(line));
  const models = counted(federation.members.length, 'model');
  tell(
    untested.length
      ? `"${project.name}" was run with ${models}, but not in full: see the ${untested.length > 1 ? `${untested.length} lines` : 'line'} above.`
      : `"${project.name}" is up to date with ${models}.`,
  );

  const reports = runs.map((run) =>
    reportOn(federation, { ...run, decisions: project.decisions }, undefined, undefined),
  );
  const caveats = caveatsJson(federation);
  return asJson({
    clashes: reports.flatMap(({ clashes }) => clashes),
    agenda: mergeAgendas(reports.map(({ agenda }) => agenda)),
    rootCauses: reports.flatMap(({ rootCauses }) => rootCauses),
    overlaps: overlapsJson(runs),
    tests: reports.map(({ summary }) => summary),
    deviations: project.comparisons.flatMap(({ result }) =>
      (result?.deviations ?? []).map((one) => ({
        ...deviationJson(federation, one),
        status: statusOf(one, project.decisions),
      })),
    ),
    modelsMeet: !areAllApart(federation),
    untested,
    ...caveats,
    warnings: [...caveats.warnings, ...warnings, ...untested],
    timingsMs,
    census: censusJson(federation),
    memory: memoryJson(runs),
  });
}
