/** Asks the worker for moves. */
import { DEFAULT_TEST } from '../../core/features/clash/clash-test';
import type { Mending } from '../../core/features/moves/mender';
import { problemsOfRows, rankByOutlook } from '../../core/features/moves/rank';
import type { AdvisedClash } from '../../core/features/triage/advise';
import type { Outlook } from '../../core/findings/agenda';
import { triagePool } from '../../workers/browser/pools';
import { withModels } from '../../workers/pool/held-models';
import { runSteps } from '../../workers/pool/run-steps';
import { useSettings } from '../base/settings';
import { currentFederation, project } from '../project/project';

export function mendingOf(testId: string): Mending {
  const { tests, sets, moveSettings: settings } = project();
  const test = tests.find(({ id }) => id === testId) ?? DEFAULT_TEST;
  return { test, sets, settings, units: useSettings.getState().units };
}

/** Row by row, so that a move that the user asks for waits for one row at most. Undefined once it is not wanted. */
export async function withOutlooks(
  testId: string,
  clashes: AdvisedClash[],
  isWanted: () => boolean,
): Promise<AdvisedClash[] | undefined> {
  const [federation, mending] = [currentFederation(), mendingOf(testId)];
  const outlooks = new Map<string, Outlook>();
  for (const [row, problem] of problemsOfRows(federation, clashes)) {
    outlooks.set(row, await withModels(triagePool, federation, (api) => api.outlookOf(mending, problem)));
    if (!isWanted()) return undefined;
  }
  return outlooks.size ? runSteps(rankByOutlook(clashes, outlooks)) : clashes;
}
