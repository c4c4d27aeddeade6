import { MapPinPlus, MoveUpRight } from 'lucide-react';
import type { Vec3 } from '../../core/geometry/vector';
import { createSlice } from '../../store/base/slice';
import { onProjectSwitch } from '../../store/project/project';
import { showPanel } from '../../store/shell/layout';
import { isToolOn, pickPoints, TOOL_COLOR } from '../../store/view/tools';
import { defineCommands, hasModels } from '../controls/command';

/** The two picked points, and the metres by which the line's ends are above them. */
const NO_LINE = { points: undefined as Vec3[] | undefined, heights: [1.6, 0] };

export const useSightLine = createSlice(NO_LINE);
onProjectSwitch(() => useSightLine.setState(NO_LINE));

export const VISIBILITY_COMMANDS = defineCommands({
  place: {
    label: 'Place an observer',
    icon: MapPinPlus,
    isEnabled: hasModels,
    isOn: () => isToolOn('observer'),
    async run() {
      showPanel('Visibility');
      (await import('../../store/viewshed/surveys')).placeObserver();
    },
  },
  sight: {
    label: 'Line of sight',
    icon: MoveUpRight,
    isEnabled: hasModels,
    isOn: () => isToolOn('sight'),
    run() {
      showPanel('Visibility');
      pickPoints({
        name: 'sight',
        hints: ['Click where the observer stands', 'Click what they should see'],
        snaps: false,
        preview: (points) =>
          points.length < 2
            ? []
            : [{ kind: 'lines', lines: points.flatMap(({ point }) => point), color: TOOL_COLOR, isDashed: true }],
        onDone: (points) => useSightLine.setState({ points: points.map(({ point }) => point) }),
      });
    },
  },
});
