import { Play, SlidersHorizontal } from 'lucide-react';
import { clearFocus } from '../../store/focus';
import { isRunning, OPENING_RUN } from '../../store/jobs';
import { onProjectSwitch } from '../../store/project';
import { createSlice } from '../../store/slice';
import { defineCommands, hasModels } from '../commands/command';
import { showPanel } from '../shell/layout';

const INITIAL = { isEditing: false, /** Whether all else is ghosted, so that the openings show. */ isSeeThrough: true };

export const useOpeningPanel = createSlice(INITIAL);
onProjectSwitch(() => useOpeningPanel.setState(INITIAL));

export const OPENING_COMMANDS = defineCommands({
  run: {
    label: 'Find openings',
    icon: Play,
    isEnabled: () => hasModels() && !isRunning(OPENING_RUN),
    async run() {
      showPanel('Openings');
      await (await import('../../store/openings')).findOpenings();
    },
  },
  edit: {
    label: 'Opening settings',
    icon: SlidersHorizontal,
    run() {
      clearFocus();
      showPanel('Openings');
      useOpeningPanel.setState({ isEditing: true });
    },
  },
});
