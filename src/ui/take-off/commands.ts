import { Anchor, DoorOpen, Scissors, SquareDashed, type LucideIcon } from 'lucide-react';
import type { TakeOffKind } from '../../core/features/take-off/common/take-off';
import { showPanel } from '../../store/shell/layout';
import { useTakeOffPanel } from '../../store/take-off/panel';
import { clearFocus } from '../../store/view/focus';
import { defineCommands, hasModels } from '../controls/command';

export function showTakeOff(kind: TakeOffKind): void {
  clearFocus();
  useTakeOffPanel.setState({ kind, isEditing: false });
  showPanel('Take-off');
}

const showing = (kind: TakeOffKind, label: string, icon: LucideIcon) => ({
  ...{ label, icon, isEnabled: hasModels },
  run: () => showTakeOff(kind),
});

export const TAKE_OFF_COMMANDS = defineCommands({
  hangers: showing('hangers', 'Lay out hangers', Anchor),
  cuts: showing('cuts', 'Make a cut list of pipes', Scissors),
  rooms: showing('rooms', 'Measure room finishes', SquareDashed),
  placed: showing('placed', 'Place elements by rule', DoorOpen),
});
