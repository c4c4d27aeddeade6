import type { DesignComparison } from '../../core/features/deviations/deviation';
import { createSlice } from '../base/slice';
import { onProjectSwitch, project } from '../project/project';

export const DEVIATION_RUN = 'deviations';

interface DeviationPanel {
  /** Of the comparison that is shown. */
  id: string;
  draft?: DesignComparison;
  /** Why the last run gave nothing. */
  refusal?: { id: string; reason: string };
}

const INITIAL: DeviationPanel = { id: '', draft: undefined, refusal: undefined };

export const useDeviationPanel = createSlice(INITIAL);
onProjectSwitch(() => useDeviationPanel.setState(INITIAL));

export const currentComparison = (): DesignComparison | undefined =>
  project().comparisons.find(({ id }) => id === useDeviationPanel.getState().id) ?? project().comparisons.at(0);
