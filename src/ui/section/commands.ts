import { Box, BoxSelect, Map, MousePointerClick, RectangleVertical, Scissors, X } from 'lucide-react';
import { boxOfPoints, growBox } from '../../core/geometry/box';
import type { Vec3 } from '../../core/geometry/vector';
import { levelAt, levelsOf } from '../../core/building/places/levels';
import { currentFederation } from '../../store/project/project';
import { showViews } from '../../store/shell/layout';
import { useFocus } from '../../store/view/focus';
import {
  addPlane,
  addPlaneFacing,
  changeSection,
  closeDrawing,
  currentClipping,
  currentSection,
  fitBox,
  fitBoxToElements,
  openElevation,
  openPlan,
  useSection,
} from '../../store/view/section';
import { pickPoints } from '../../store/view/tools';
import { useView } from '../../store/view/view';
import { viewport } from '../../store/view/viewport';
import { defineCommands, hasModels, hasSelection, type Command } from '../controls/command';

/** The planes are then listed where they can be typed, and their gizmos shown. */
const sectioning = (label: string, run: () => void, more: Partial<Command> = {}): Command => ({
  label,
  icon: Scissors,
  isEnabled: hasModels,
  ...more,
  run() {
    run();
    useSection.setState({ showsGizmos: true });
    showViews();
  },
});

const facing = (label: string, direction: Vec3) => sectioning(label, () => addPlaneFacing(direction));

const cutAtFace = () =>
  pickPoints({
    name: 'cut',
    hints: ['Pick the face to cut at'],
    snaps: false,
    onDone: ([{ point, normal }]) => addPlane({ location: point, direction: normal }),
  });

/** Metres around a finding that its box takes in. */
const AROUND_FINDING = 0.7;

function boxAroundSubject(): void {
  const findings = useFocus.getState().subject?.findings;
  if (hasSelection() || !findings) fitBoxToElements(useView.getState().selection);
  else fitBox(growBox(boxOfPoints(findings.flatMap(({ point }) => point)), AROUND_FINDING));
}

/** Of the storey that is being looked at. */
function openNearestPlan(): void {
  const point = useFocus.getState().subject?.findings[0].point ?? useView.getState().pickedPoint;
  const federation = currentFederation();
  const level = point
    ? levelAt(federation, point)
    : (levelsOf(federation).find(({ elevation }) => elevation > -0.5) ?? levelsOf(federation).at(-1));
  if (level) openPlan(level);
  showViews();
}

function faceWall(): void {
  const { selection } = useView.getState();
  if (selection.size === 1) return openElevation([...selection][0]);
  pickPoints({
    name: 'elevation',
    hints: ['Pick the wall to face'],
    snaps: false,
    onDone: ([{ element, normal }]) => openElevation(element, normal),
  });
}

export const SECTION_COMMANDS = defineCommands({
  face: sectioning('Cut at a face', cutAtFace, { icon: MousePointerClick, keys: 'X' }),
  level: facing('Cut level', [0, 0, 1]),
  acrossX: facing('Cut across X', [-1, 0, 0]),
  acrossY: facing('Cut across Y', [0, -1, 0]),
  box: sectioning('Section box', () => fitBox(viewport()?.visibleBounds() ?? currentFederation().bounds), {
    icon: Box,
  }),
  boxAround: sectioning('Section box around the selection or finding', boxAroundSubject, {
    icon: BoxSelect,
    keys: 'B',
    isEnabled: () => hasSelection() || useFocus.getState().subject !== null,
  }),
  clear: {
    label: 'Remove all sections',
    icon: X,
    keys: 'Shift+X',
    isEnabled: () => currentClipping().planes.length > 0,
    run: () => (closeDrawing(), changeSection({ planes: [], box: undefined })),
  },
  plan: {
    label: 'Plan of the storey',
    icon: Map,
    keys: 'P',
    isEnabled: () => levelsOf(currentFederation()).length > 0,
    isOn: () => currentSection().drawing?.kind === 'plan',
    run: () => (currentSection().drawing?.kind === 'plan' ? closeDrawing() : openNearestPlan()),
  },
  elevation: {
    label: 'Elevation facing a wall',
    icon: RectangleVertical,
    keys: 'E',
    isEnabled: hasModels,
    isOn: () => currentSection().drawing?.kind === 'elevation',
    run: () => (currentSection().drawing?.kind === 'elevation' ? closeDrawing() : faceWall()),
  },
});

const { face, level, acrossX, acrossY, box, boxAround, clear } = SECTION_COMMANDS;

export const SECTION_MENU = [[face, level, acrossX, acrossY], [box, boxAround], [clear]];
