import { basename } from 'node:path';
import { Command, InvalidArgumentError } from 'commander';
import { groupBy } from '../core/base/collections';
import { fileError } from '../core/base/errors';
import { counted } from '../core/base/text';
import type { BcfVersion } from '../core/exchange/bcf/write-viewpoint';
import { BUILT_IN_RULES } from '../core/features/checks/built-in/registry';
import { FAILURE_WORDING, failureJson } from '../core/features/checks/export';
import type { Failure } from '../core/features/checks/rule/failure';
import type { RuleRun } from '../core/features/checks/rule/rule';
import { readRuleFile } from '../core/features/checks/rule-file';
import { viewOfFailure } from '../core/features/checks/view';
import type { Ids } from '../core/features/ids/specification/ids';
import { readIds } from '../core/features/ids/specification/read-ids';
import { bySeverity } from '../core/findings/finding';
import { runChecks, runIdsChecks } from '../workers/checks/run-checks';
import { createCheckPool, createLoadPool } from '../workers/node/pools';
import { openInput, readInput, tell, writeJson } from './files';
import { loadFederation, uncheckedJson } from './load-federation';
import { bcfVersionOption, FOUND_SOMETHING, INTERNAL_ERROR, repeated, workersOption } from './options';
import { PICTURE_ASPECT, writeTopics, type TopicSource } from './write-topics';

interface CheckOptions {
  ids?: string[];
  rules?: string;
  json?: string;
  bcf?: string;
  bcfVersion: BcfVersion;
  workers: number;
}

export const checkCommand = new Command('check')
  .description('check IFC models against the built-in rules, or else against an IDS or your own rules')
  .argument('<model...>', '.ifc or .ifczip files')
  .option('--ids <file>', 'check the specifications in this IDS file; may be repeated', repeated)
  .option('--rules <file>', 'run the rules in this JSON file', once)
  .option('--json <file>', 'write JSON here (default: standard output)')
  .option('--bcf <file>', 'write the failures as topics here')
  .addOption(bcfVersionOption())
  .addOption(workersOption())
  .action(check);

function once(path: string, earlier: string | undefined): string {
  if (earlier !== undefined) throw new InvalidArgumentError('Give one file of rules.');
  return path;
}

/** Two files with one title would give their specifications the same ids. */
async function readIdsFiles(paths: string[]): Promise<Ids[]> {
  const all = await Promise.all(paths.map(async (path) => readIds(path, await readInput(path))));
  for (const ids of all) {
    const first = all.find(({ title }) => title === ids.title) as Ids;
    if (first !== ids) throw fileError(ids.fileName, `it has the same title as ${first.fileName}. Give each its own.`);
  }
  return all;
}

/** A fault in the data is mended for a whole model at once, so those of one rule and model share a topic. */
function subjectsOf(failures: Failure[]): TopicSource<Failure>['subjects'] {
  const keyOf = ({ id, ruleId, title, elements, models, ends }: Failure) =>
    elements.length > 1 || ends
      ? id
      : JSON.stringify([ruleId, title, elements.at(0)?.model, models.map(({ name }) => name).sort()]);
  return [...groupBy(failures, keyOf)].map(([key, findings]) => ({ key, title: findings[0].title, findings }));
}

function tellAbout({ report: { name, state, notes }, failures }: RuleRun): void {
  const verdict = failures.length ? counted(failures.length, 'failure') : 'no failures';
  tell(`${name}: ${state === 'checked' ? verdict : 'not checked'}`);
  for (const note of notes) tell(`  ${note}`);
}

async function check(paths: string[], options: CheckOptions): Promise<void> {
  const idsFiles = await readIdsFiles(options.ids ?? []);
  const own = options.rules === undefined ? undefined : readRuleFile(options.rules, await readInput(options.rules));
  for (const warning of own?.warnings ?? []) tell(`${options.rules}: ${warning}`);
  const rules = own?.rules ?? (idsFiles.length ? [] : BUILT_IN_RULES.map(({ id }) => id));
  const started = performance.now();
  const federation = await loadFederation(paths, options.workers);
  const loaded = performance.now();

  const ruleRuns = await runChecks(createCheckPool(options.workers), federation, rules, { sets: own?.sets });
  const files = await Promise.all(paths.map(openInput));
  const idsRuns = await runIdsChecks(createLoadPool(options.workers), federation, files, idsFiles);
  const timingsMs = { load: Math.round(loaded - started), check: Math.round(performance.now() - loaded) };

  const runs = [...ruleRuns, ...idsRuns.flatMap((run) => run.runs)];
  const failures = runs.flatMap((run) => run.failures).sort(bySeverity);
  runs.forEach(tellAbout);
  if (options.bcf) {
    await writeTopics(options.bcf, options.bcfVersion, {
      federation,
      subjects: subjectsOf(failures),
      wording: FAILURE_WORDING,
      viewOf: (failure) => viewOfFailure(federation, failure, PICTURE_ASPECT, 'metric'),
    });
  }
  await writeJson(options.json, [options.bcf], {
    failures: failures.map(failureJson),
    rules: runs.map((run) => ({ ...run.report, failures: run.failures.length })),
    ids: idsRuns.map(({ summary }) => ({ ...summary, fileName: basename(summary.fileName) })),
    unchecked: uncheckedJson(federation),
    timingsMs,
  });
  if (runs.some(({ report }) => report.state === 'crashed')) process.exitCode = INTERNAL_ERROR;
  else if (failures.length) process.exitCode = FOUND_SOMETHING;
}
