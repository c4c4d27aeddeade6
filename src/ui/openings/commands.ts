import { Play, SlidersHorizontal } from 'lucide-react';
import { isRunning, OPENING_RUN } from '../../store/base/jobs';
import { createSlice } from '../../store/base/slice';
import { onProjectSwitch } from '../../store/project/project';
import { showPanel } from '../../store/shell/layout';
import { clearFocus } from '../../store/view/focus';
import { defineCommands, hasModels } from '../controls/command';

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
      await (await import('../../store/openings/openings')).findOpenings();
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
