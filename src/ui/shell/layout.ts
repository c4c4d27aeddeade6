import { createSlice } from '../../store/slice';

export type WorkPanel = 'Clashes' | 'Changes';

export const useLayout = createSlice<{ isLeftOpen: boolean; isRightOpen: boolean; workPanel: WorkPanel }>({
  isLeftOpen: true,
  isRightOpen: true,
  workPanel: 'Clashes',
});

export const showPanel = (workPanel: WorkPanel): void => useLayout.setState({ workPanel, isRightOpen: true });
