import {
  Box,
  DoorOpen,
  Eye,
  EyeOff,
  Focus,
  Footprints,
  Ghost,
  House,
  Maximize,
  Palette,
  ScanEye,
  SquareDashedMousePointer,
  X,
} from 'lucide-react';
import { framing, HOME, looking } from '../../core/geometry/camera';
import type { Vec3 } from '../../core/geometry/vector';
import { useAnnotating } from '../../store/annotations/annotations';
import { colorBy, useColoring } from '../../store/view/coloring';
import { closeDrawing, currentSection } from '../../store/view/section';
import { isToolOn, leaveTool, useTool } from '../../store/view/tools';
import { hide, isAnythingHidden, isolate, selectElements, showAll, toggleGhost, useView } from '../../store/view/view';
import { steerCamera, useViewport, viewport, zoomTo, zoomToAll } from '../../store/view/viewport';
import { defineCommands, hasModels, hasSelection, type Command } from '../controls/command';
import { leaveFinding } from '../findings/commands';

const view = useView.getState;

function goHome(): void {
  const shown = viewport();
  closeDrawing();
  if (shown)
    steerCamera((camera) => framing(looking(camera, HOME.direction), shown.visibleBounds(), shown.aspect, 0.92));
}

const canTurn = () => hasModels() && !currentSection().drawing;

const lookFrom = (side: string, direction: Vec3): Command => ({
  label: `Look from ${side}`,
  isEnabled: canTurn,
  run: () => steerCamera((camera) => looking(camera, direction)),
});

const isColored = () => useColoring.getState().column !== null;

/** One thing at a time, the most recent sort first. */
function escape(): void {
  if (useTool.getState().tool) leaveTool();
  else if (useAnnotating.getState().chosen.size) useAnnotating.setState({ chosen: new Set() });
  else if (hasSelection()) selectElements([]);
  else leaveFinding();
}

export const VIEW_COMMANDS = defineCommands({
  home: { label: 'Home view', icon: House, keys: 'Shift+F', isEnabled: hasModels, run: goHome },
  fit: { label: 'Fit everything', icon: Maximize, keys: 'F', isEnabled: hasModels, run: zoomToAll },
  zoom: {
    label: 'Zoom to the selection',
    icon: Focus,
    keys: 'Z',
    isEnabled: hasSelection,
    run: () => zoomTo(view().selection),
  },
  orthographic: {
    label: 'Orthographic',
    icon: Box,
    keys: 'O',
    isEnabled: canTurn,
    isOn: () => useViewport.getState().camera.isOrthographic,
    run: () => steerCamera((camera) => ({ ...camera, isOrthographic: !camera.isOrthographic })),
  },
  hide: {
    label: 'Hide the selection',
    icon: EyeOff,
    keys: 'H',
    isEnabled: hasSelection,
    run: () => hide(view().selection),
  },
  isolate: {
    label: 'Isolate the selection',
    icon: ScanEye,
    keys: 'I',
    isEnabled: hasSelection,
    run: () => isolate(view().selection),
  },
  ghost: {
    label: 'Ghost the selection',
    icon: Ghost,
    keys: 'G',
    isEnabled: hasSelection,
    run: () => toggleGhost(view().selection),
  },
  showAll: { label: 'Show everything', icon: Eye, keys: 'Shift+H', isEnabled: isAnythingHidden, run: showAll },
  color: {
    label: 'Colour by model, or by any property',
    icon: Palette,
    keys: 'C',
    isEnabled: hasModels,
    isOn: isColored,
    run: () => colorBy(isColored() ? null : { field: 'model' }),
  },
  spaces: {
    label: 'Show spaces',
    icon: DoorOpen,
    isEnabled: hasModels,
    isOn: () => view().showSpaces,
    run: () => useView.setState({ showSpaces: !view().showSpaces }),
  },
  walk: {
    label: 'Walk',
    icon: Footprints,
    keys: 'W',
    isEnabled: hasModels,
    isOn: () => isToolOn('walk'),
    run: async () => (isToolOn('walk') ? leaveTool() : (await import('./walk-tool')).startWalking()),
  },
  selectBox: {
    label: 'Select with a box',
    icon: SquareDashedMousePointer,
    keys: 'S',
    isEnabled: hasModels,
    isOn: () => isToolOn('box'),
    run: async () => (await import('../../store/view/box-select')).startBoxSelect(),
  },
  selectInView: {
    label: 'Select all that is wholly in view',
    keys: 'Shift+S',
    isEnabled: hasModels,
    run: async () => (await import('../../store/view/box-select')).selectAllInView(),
  },
  escape: { label: 'Leave the tool, the selection or the finding', icon: X, keys: 'Esc', run: escape },
  repaints: {
    label: 'Debug: show what the overlay repaints',
    isEnabled: hasModels,
    isOn: () => useViewport.getState().showsRepaints,
    run: () => useViewport.setState(({ showsRepaints }) => ({ showsRepaints: !showsRepaints })),
  },
  top: lookFrom('the top', [0, 0, -1]),
  front: lookFrom('the front', [0, 1, 0]),
  back: lookFrom('the back', [0, -1, 0]),
  left: lookFrom('the left', [1, 0, 0]),
  right: lookFrom('the right', [-1, 0, 0]),
});
