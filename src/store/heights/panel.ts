import { createSlice } from '../base/slice';
import { onProjectSwitch } from '../project/project';

const INITIAL = {
  isOpen: false,
  /** The height that must be clear. With none, each room is held to its ceiling. */
  askedMm: undefined as number | undefined,
};

export const useHeightsPanel = createSlice(INITIAL);
onProjectSwitch(() => useHeightsPanel.setState(INITIAL));
