/** Running the adviser's rules, the user's own, and IDS files. */
import { InputError } from '../../core/base/errors';
import { BUILT_IN_RULES } from '../../core/features/checks/built-in/registry';
import { ruleIdsIn, type IdsFile } from '../../core/features/checks/checks';
import { recordChecks, withoutRules } from '../../core/features/checks/result';
import { readIds } from '../../core/features/ids/specification/read-ids';
import { checkPool, loadPool } from '../../workers/browser/pools';
import type { ChosenRule } from '../../workers/checks/api';
import { runChecks, runIdsChecks } from '../../workers/checks/run-checks';
import { bytesOf } from '../base/files';
import { CHECK_RUN, runJob } from '../base/jobs';
import { useSettings } from '../base/settings';
import { fileOf } from '../models/model-files';
import { commit, currentFederation, project } from '../project/project';
import { clearFocus } from '../view/focus';

export function chosenRules(): ChosenRule[] {
  const { off, rules } = project().checks;
  return [...BUILT_IN_RULES.map(({ id }) => id), ...rules].filter(
    (rule) => !off.includes(typeof rule === 'string' ? rule : rule.id),
  );
}

/** False if it failed or was cancelled, which leaves the earlier results as they were. */
export async function check(rules: readonly ChosenRule[], idsFiles: readonly IdsFile[]): Promise<boolean> {
  if (rules.length + idsFiles.length === 0)
    throw new InputError('Tick a rule, or load an IDS file, to have something to run.');
  const federation = currentFederation();
  const files = [...new Map(federation.members.map(({ model, codePage }) => [fileOf(model), codePage]))].map(
    ([file, codePage]) => ({
      name: file.name,
      codePage,
      size: file.size,
      read: () => bytesOf(file),
    }),
  );
  clearFocus();
  const isDone = await runJob(CHECK_RUN, 'Checking the models', async ({ signal, report }) => {
    const rulesShare = rules.length ? (idsFiles.length ? 0.4 : 1) : 0;
    report(0);
    const runs = await runChecks(checkPool, federation, rules, {
      ...{ signal, sets: project().sets, units: useSettings.getState().units },
      onProgress: (share) => report(rulesShare * share),
    });
    const read = idsFiles.map(({ fileName, bytes }) => readIds(fileName, bytes));
    const idsRuns = await runIdsChecks(loadPool, federation, files, read, {
      signal,
      onProgress: (share) => report(rulesShare + (1 - rulesShare) * share),
    });
    if (federation !== currentFederation())
      throw new InputError('The models changed during the checks. Run them again.');

    commit(({ checks, decisions: decided }) => {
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
    });
    return true;
  });
  for (const pool of [checkPool, loadPool]) pool.rest();
  return isDone ?? false;
}
