/** What a week's round does to a project, in the page and in `plenum run` alike. */
import { withEntry } from '../base/collections';
import { BUILT_IN_RULES } from '../features/checks/built-in/registry';
import { ruleIdsIn, type Checks, type IdsFile } from '../features/checks/checks';
import type { IdsRun } from '../features/checks/ids-failures';
import { recordChecks, withoutRules, type CheckRun } from '../features/checks/result';
import type { UserRule } from '../features/checks/user-rule';
import type { OpeningsAsked } from '../features/openings/plan';
import { provisionGuidOf } from '../features/openings/write-provisions';
import type { AdvisedClash } from '../features/triage/advise';
import { countOpen } from '../findings/decision';
import { decisionsOf } from './findings';
import type { Project } from './project';

/** Adds to the summary of the test's last run how many clashes are left to fix. */
export function withCountToFix(
  project: Project,
  testId: string,
  clashes: readonly AdvisedClash[],
): Pick<Project, 'results'> {
  const { results } = project;
  const result = results.get(testId);
  const last = result?.runs.at(-1);
  if (!result || !last) return { results };
  const toFix = countOpen(
    clashes.filter(({ advice }) => advice.verdict === 'fix'),
    decisionsOf(project),
  );
  return { results: withEntry(results, testId, { ...result, runs: result.runs.with(-1, { ...last, toFix }) }) };
}

export const chosenRulesOf = ({ off, rules }: Checks): (string | UserRule)[] =>
  [...BUILT_IN_RULES.map(({ id }) => id), ...rules].filter(
    (rule) => !off.includes(typeof rule === 'string' ? rule : rule.id),
  );

/** `idsRuns` are those of `idsFiles`, in their order. */
export function withChecked(
  { checks, decisions: decided }: Project,
  { federation, runs }: CheckRun,
  idsFiles: readonly IdsFile[],
  idsRuns: readonly IdsRun[],
): Pick<Project, 'checks' | 'decisions'> {
  const ids = checks.ids.map((file) => ({
    ...file,
    summary: idsRuns[idsFiles.indexOf(file)]?.summary ?? file.summary,
  }));
  const run = { federation, runs: [...runs, ...idsRuns.flatMap((one) => one.runs)] };
  const { result, decisions } = recordChecks(checks.result, decided, run);
  // A new edition of an IDS may have dropped a specification, and a rule may have been deleted during the run.
  const known = [
    ...[...BUILT_IN_RULES, ...checks.rules].map(({ id }) => id),
    ...ids.flatMap(({ summary }) => ruleIdsIn(summary)),
  ];
  const gone = result.reports.flatMap(({ id }) => (known.includes(id) ? [] : id));
  return { checks: { ...checks, ids, result: withoutRules(result, gone) }, decisions };
}

/** The project's own provisions do not count, should they have come back as a model. */
export const openingsAskedIn = ({ openings: { settings, result }, sets }: Project): OpeningsAsked => ({
  ...{ settings, sets, memory: result?.memory },
  ownGuids: new Set(result?.openings.map(provisionGuidOf)),
});
