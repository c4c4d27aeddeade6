/** Running the adviser's rules, the user's own, and IDS files. */
import { InputError } from '../../core/base/errors';
import type { IdsFile } from '../../core/features/checks/checks';
import { readIds } from '../../core/features/ids/specification/read-ids';
import { chosenRulesOf, withChecked } from '../../core/project/rounds';
import { checkPool, loadPool } from '../../workers/browser/pools';
import type { ChosenRule } from '../../workers/checks/api';
import { runChecks, runIdsChecks } from '../../workers/checks/run-checks';
import { lazyFileOf } from '../../workers/models/load-file';
import { CHECK_RUN, runJob } from '../base/jobs';
import { useSettings } from '../base/settings';
import { fileOf } from '../models/model-files';
import { commit, currentFederation, project } from '../project/project';
import { clearFocus } from '../view/focus';

export const chosenRules = (): ChosenRule[] => chosenRulesOf(project().checks);

/** False if it failed or was cancelled, which leaves the earlier results as they were. */
export async function check(rules: readonly ChosenRule[], idsFiles: readonly IdsFile[]): Promise<boolean> {
  if (rules.length + idsFiles.length === 0)
    throw new InputError('Tick a rule, or load an IDS file, to have something to run.');
  const federation = currentFederation();
  const files = [...new Map(federation.members.map(({ model, codePage }) => [fileOf(model), codePage]))].map(
    ([file, codePage]) => lazyFileOf(file, codePage),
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

    commit((now) => withChecked(now, { federation, runs }, idsFiles, idsRuns));
    return true;
  });
  for (const pool of [checkPool, loadPool]) pool.rest();
  return isDone ?? false;
}
