import { Diff, Play, SlidersHorizontal, Trash2 } from 'lucide-react';
import { newComparison, type DesignComparison } from '../../core/features/deviations/deviation';
import { isRunning } from '../../store/base/jobs';
import { currentComparison, DEVIATION_RUN, useDeviationPanel } from '../../store/deviations/panel';
import { project } from '../../store/project/project';
import { showPanel } from '../../store/shell/layout';
import { clearFocus } from '../../store/view/focus';
import { defineCommands } from '../controls/command';

const comparisons = () => import('../../store/deviations/comparisons');
const hasComparison = () => currentComparison() !== undefined;

function openEditor(draft: DesignComparison | undefined): void {
  clearFocus();
  useDeviationPanel.setState({ draft });
  showPanel('Departures');
}

export const DEVIATION_COMMANDS = defineCommands({
  add: {
    label: "Compare a supplier's models with the design",
    icon: Diff,
    isEnabled: () => project().models.length > 1,
    run: () => openEditor(newComparison()),
  },
  run: {
    label: 'Find departures from the design',
    icon: Play,
    isEnabled: () => hasComparison() && !isRunning(DEVIATION_RUN),
    async run() {
      showPanel('Departures');
      await (await comparisons()).runComparison(currentComparison()?.id ?? '');
    },
  },
  edit: {
    label: 'Change this comparison',
    icon: SlidersHorizontal,
    isEnabled: hasComparison,
    run: () => openEditor(currentComparison()),
  },
  remove: {
    label: 'Delete this comparison',
    icon: Trash2,
    isEnabled: hasComparison,
    run: async () => (await comparisons()).deleteComparison(currentComparison()?.id ?? ''),
  },
});
