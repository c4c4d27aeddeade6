import { createSlice } from '../../store/slice';

export type WorkPanel = 'Clashes' | 'Changes';

export const useLayout = createSlice({ isLeftOpen: true, isRightOpen: true, workPanel: 'Clashes' as WorkPanel });

export const showPanel = (workPanel: WorkPanel): void => useLayout.setState({ workPanel, isRightOpen: true });
