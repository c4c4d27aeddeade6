import { ArrowDown, ArrowUp } from 'lucide-react';
import { createSlice } from '../../store/slice';
import { defineCommands } from '../commands/command';

export interface ListControl {
  step(by: 1 | -1): void;
}

/** The list of findings that is on screen, which the keys act on. */
export const useShownList = createSlice({ list: undefined as ListControl | undefined });

const list = () => useShownList.getState().list;
const hasList = () => list() !== undefined;

export const FINDING_COMMANDS = defineCommands({
  next: { label: 'Next finding', icon: ArrowDown, keys: '↓', isEnabled: hasList, run: () => list()?.step(1) },
  previous: { label: 'Previous finding', icon: ArrowUp, keys: '↑', isEnabled: hasList, run: () => list()?.step(-1) },
});
