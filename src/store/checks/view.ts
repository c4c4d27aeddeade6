import type { UserRule } from '../../core/features/checks/user-rule';
import { createSlice } from '../base/slice';
import { onProjectSwitch } from '../project/project';

const INITIAL = {
  page: 'Rules' as 'Findings' | 'Rules' | 'IDS',
  /** The rule that the findings are narrowed to; empty for all. */
  ruleId: '',
  /** The rule in the editor, until it is saved or given up. */
  draft: null as UserRule | null,
};

/** What the Checks panel shows. */
export const useCheckView = createSlice(INITIAL);
onProjectSwitch(() => useCheckView.setState(INITIAL));

export const showFailuresOf = (ruleId: string): void => useCheckView.setState({ page: 'Findings', ruleId });
