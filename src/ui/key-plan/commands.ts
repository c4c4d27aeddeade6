import { Columns2, MapPinned } from 'lucide-react';
import { useSettings } from '../../store/base/settings';
import { useLayout } from '../../store/shell/layout';
import { closeDrawing } from '../../store/view/section';
import { defineCommands, hasModels } from '../controls/command';

let wasLeftOpen = true;

/** Two views need the room of the left panel. */
function toggleSplit(): void {
  const { isSplit, isLeftOpen } = useLayout.getState();
  if (isSplit) return useLayout.setState({ isSplit: false, isLeftOpen: isLeftOpen || wasLeftOpen });
  wasLeftOpen = isLeftOpen;
  closeDrawing();
  useLayout.setState({ isSplit: true, isLeftOpen: false });
}

export const KEY_PLAN_COMMANDS = defineCommands({
  keyPlan: {
    label: 'Key plan',
    icon: MapPinned,
    keys: 'K',
    isEnabled: hasModels,
    isOn: () => useSettings.getState().showsKeyPlan,
    run: () => useSettings.setState(({ showsKeyPlan }) => ({ showsKeyPlan: !showsKeyPlan })),
  },
  split: {
    label: 'Plan and 3D side by side',
    icon: Columns2,
    keys: 'Shift+P',
    isEnabled: hasModels,
    isOn: () => useLayout.getState().isSplit,
    run: toggleSplit,
  },
});
