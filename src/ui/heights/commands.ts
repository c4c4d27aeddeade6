import { ArrowUpToLine } from 'lucide-react';
import { useHeightsPanel } from '../../store/heights/panel';
import { showPanel } from '../../store/shell/layout';
import { clearFocus } from '../../store/view/focus';
import { defineCommands, hasModels } from '../controls/command';

export const HEIGHT_COMMANDS = defineCommands({
  map: {
    label: 'Map the clear heights',
    icon: ArrowUpToLine,
    isEnabled: hasModels,
    run() {
      clearFocus();
      useHeightsPanel.setState({ isOpen: true });
      showPanel('Heights');
    },
  },
});
