/** Setting up and running comparisons of a supplier's models with the design. */
import { InputError } from '../../core/base/errors';
import { newComparison, type DesignComparison } from '../../core/features/deviations/deviation';
import { recordComparison } from '../../core/features/deviations/record';
import type { Overlap } from '../../core/building/twins';
import { memberNamed } from '../../core/model/federation/element-ref';
import { deviationPool } from '../../workers/browser/pools';
import { sendModels } from '../../workers/pool/held-models';
import { isRunning, runJob } from '../base/jobs';
import { useSettings } from '../base/settings';
import { commit, currentFederation, edit, project } from '../project/project';
import { showPanel } from '../shell/layout';
import { clearFocus } from '../view/focus';
import { DEVIATION_RUN, useDeviationPanel } from './panel';

export async function runComparison(id: string): Promise<void> {
  const comparison = project().comparisons.find((one) => one.id === id);
  if (!comparison || isRunning(DEVIATION_RUN)) return;
  const federation = currentFederation();
  const { units } = useSettings.getState();
  clearFocus();
  useDeviationPanel.setState({ refusal: undefined });
  await runJob(DEVIATION_RUN, 'Comparing with the design', async ({ signal }) => {
    const members = federation.members.filter(
      ({ name }) => comparison.design.includes(name) || comparison.supplied.includes(name),
    );
    const answer = await deviationPool.run(
      async (api) => {
        await sendModels(api, { ...federation, members });
        return api.compare({ ...comparison, result: undefined }, units);
      },
      { signal, retire: true },
    );
    if (typeof answer === 'string') return useDeviationPanel.setState({ refusal: { id, reason: answer } });
    if (federation !== currentFederation())
      throw new InputError('The models changed during the comparison. Run it again.');
    commit(({ comparisons, decisions: decided }) => {
      const { comparison: done, decisions } = recordComparison(federation, comparison, answer, decided);
      return {
        comparisons: comparisons.map((one) => (one.id === id ? { ...one, result: done.result } : one)),
        decisions,
      };
    });
  });
}

/** Adds it, or replaces the one with its id, and shows it. */
export function saveComparison(comparison: DesignComparison): void {
  edit('Save a comparison', ({ comparisons }) => {
    const index = comparisons.findIndex(({ id }) => id === comparison.id);
    return {
      comparisons:
        index < 0
          ? [...comparisons, comparison]
          : comparisons.with(index, { ...comparison, result: comparisons[index].result }),
    };
  });
  useDeviationPanel.setState({ id: comparison.id, refusal: undefined });
  showPanel('Departures');
}

export function deleteComparison(id: string): void {
  clearFocus();
  edit('Delete a comparison', ({ comparisons }) => ({ comparisons: comparisons.filter((one) => one.id !== id) }));
}

/** With all of the same company's models that detail that design. */
export function compareOverlap({ model, other }: Overlap, overlaps: readonly Overlap[]): Promise<void> {
  const companyOf = (name: string) => memberNamed(currentFederation(), name)?.company;
  const supplied = overlaps
    .filter((one) => one.other === other && companyOf(one.model) === companyOf(model))
    .map((one) => one.model);
  const known = project().comparisons.find((one) => one.design.includes(other) && one.supplied.includes(model));
  const comparison = known ?? { ...newComparison(), design: [other], supplied };
  saveComparison(comparison);
  return runComparison(comparison.id);
}
