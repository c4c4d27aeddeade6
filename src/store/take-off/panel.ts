import type { TakeOffKind } from '../../core/features/take-off/common/take-off';
import { createSlice } from '../base/slice';
import { onProjectSwitch } from '../project/project';

const INITIAL = { kind: undefined as TakeOffKind | undefined, isEditing: false };

export const useTakeOffPanel = createSlice(INITIAL);
onProjectSwitch(() => useTakeOffPanel.setState(INITIAL));
