import { basename } from 'node:path';
import { z } from 'zod';
import { groupBy } from '../core/base/collections';
import { fileError } from '../core/base/errors';
import { validate } from '../core/base/files/json';
import { counted } from '../core/base/text';
import { PICTURE_ASPECT } from '../core/exchange/topics/make-topic';
import { BUILT_IN_RULES } from '../core/features/checks/built-in/registry';
import { FAILURE_WORDING, failureJson } from '../core/features/checks/export';
import type { Failure } from '../core/features/checks/rule/failure';
import type { RuleRun } from '../core/features/checks/rule/rule';
import { readRuleFile } from '../core/features/checks/rule-file';
import { viewOfFailures } from '../core/features/checks/view';
import type { Ids } from '../core/features/ids/specification/ids';
import { bySeverity } from '../core/findings/finding';
import { withSettings } from '../core/model/federation/federation';
import { runChecks, runIdsChecks } from '../workers/checks/run-checks';
import { createCheckPool, createLoadPool, withPool } from '../workers/node/pools';
import { openInput, readInput } from './files';
import { findFiles, IDS_FILES } from './find-files';
import { asJson, caveatsJson, millisecondsSince, open, type Models } from './models';
import { author, bcfVersion, optionsSchema, path, type BcfOutput, type CommonOptions, type Tell } from './options';
import { writeTopics, type TopicSource } from './write-topics';

/** With `ids` or `rules` only those are run, and otherwise the built-in rules. */
export interface CheckOptions extends CommonOptions, BcfOutput {
  /** The paths of IDS files. */
  ids?: readonly string[];
  /** The path of a file of rules. */
  rules?: string;
}

const schema = optionsSchema({
  ids: z.array(path).default([]),
  rules: path.optional(),
  bcf: path.optional(),
  bcfVersion,
  author,
});

/** Two files with one title would give their specifications the same ids. */
async function readIdsFiles(paths: string[]): Promise<Ids[]> {
  if (paths.length === 0) return [];
  // It brings the whole IFC schema with it, which no other command needs on this thread.
  const { readIds } = await import('../core/features/ids/specification/read-ids');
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

function tellAbout({ report: { name, state, notes }, failures }: RuleRun, tell: Tell): void {
  const verdict = failures.length ? counted(failures.length, 'failure') : 'no failures';
  tell(`${name}: ${state === 'checked' ? verdict : 'not checked'}`);
  for (const note of notes) tell(`  ${note}`);
}

/** What `plenum check` does, and the JSON that it gives. */
export async function checkModels(models: Models, given: CheckOptions = {}) {
  const options = validate('checkModels', given, schema);
  const tell = options.onMessage;
  const idsFiles = await readIdsFiles(await findFiles(options.ids, IDS_FILES, tell));
  for (const { fileName, warnings } of idsFiles) for (const warning of warnings) tell(`${fileName}: ${warning}`);
  const own = options.rules === undefined ? undefined : readRuleFile(options.rules, await readInput(options.rules));
  for (const warning of own?.warnings ?? []) tell(`${options.rules}: ${warning}`);
  const rules = own?.rules ?? (idsFiles.length ? [] : BUILT_IN_RULES.map(({ id }) => id));
  const {
    federation: opened,
    paths,
    codePage,
    loadMs,
  } = await open(models, { ...options, mayBeEmpty: idsFiles.length > 0 });
  const federation = withSettings(opened, { formulas: own?.formulas });
  const loaded = performance.now();

  const ruleRuns = await withPool(createCheckPool(options.workers), (pool) =>
    runChecks(pool, federation, rules, { sets: own?.sets }),
  );
  const files = idsFiles.length
    ? await Promise.all(paths.map(async (one) => ({ ...(await openInput(one)), codePage })))
    : [];
  const idsRuns = await withPool(createLoadPool(options.workers), (pool) =>
    runIdsChecks(pool, federation, files, idsFiles),
  );
  const timingsMs = { load: loadMs, check: millisecondsSince(loaded) };

  const runs = [...ruleRuns, ...idsRuns.flatMap((run) => run.runs)];
  const failures = runs.flatMap((run) => run.failures).sort(bySeverity);
  for (const run of runs) tellAbout(run, tell);
  if (options.bcf) {
    await writeTopics(
      options.bcf,
      options,
      {
        federation,
        subjects: subjectsOf(failures),
        wording: FAILURE_WORDING,
        viewOf: (own) => viewOfFailures(federation, own, PICTURE_ASPECT, 'metric'),
      },
      tell,
    );
  }
  return asJson({
    failures: failures.map(failureJson),
    rules: runs.map((run) => ({ ...run.report, failures: run.failures.length })),
    ids: idsRuns.map(({ summary }) => ({
      ...summary,
      fileName: basename(summary.fileName),
      upgradedFrom: idsFiles.find(({ title }) => title === summary.title)?.upgradedFrom,
    })),
    ...caveatsJson(federation),
    timingsMs,
  });
}
