import { Moon, PanelLeft, PanelRight, Redo2, Ruler, Table2, Undo2 } from 'lucide-react';
import { isDark, useSettings } from '../../store/base/settings';
import { redo, undo, useHistory } from '../../store/project/project';
import { useLayout } from '../../store/shell/layout';
import { defineCommands } from '../controls/command';

export const SHELL_COMMANDS = defineCommands({
  undo: {
    label: 'Undo',
    icon: Undo2,
    keys: 'Ctrl+Z',
    isEnabled: () => useHistory.getState().past.length > 0,
    run: undo,
  },
  redo: {
    label: 'Redo',
    icon: Redo2,
    keys: 'Ctrl+Shift+Z',
    isEnabled: () => useHistory.getState().future.length > 0,
    run: redo,
  },
  left: {
    label: 'Show or hide the left panel',
    icon: PanelLeft,
    keys: '[',
    run: () => useLayout.setState(({ isLeftOpen }) => ({ isLeftOpen: !isLeftOpen })),
  },
  right: {
    label: 'Show or hide the right panel',
    icon: PanelRight,
    keys: ']',
    run: () => useLayout.setState(({ isRightOpen }) => ({ isRightOpen: !isRightOpen })),
  },
  schedule: {
    label: 'Schedules',
    icon: Table2,
    isOn: () => useLayout.getState().isDrawerOpen,
    run: () => useLayout.setState(({ isDrawerOpen }) => ({ isDrawerOpen: !isDrawerOpen })),
  },
  theme: {
    label: 'Switch between light and dark',
    icon: Moon,
    run: () => useSettings.setState({ theme: isDark() ? 'light' : 'dark' }),
  },
  units: {
    label: 'Switch between metric and imperial',
    icon: Ruler,
    run: () => useSettings.setState(({ units }) => ({ units: units === 'metric' ? 'imperial' : 'metric' })),
  },
});
