import type { Vec2 } from '../../core/geometry/planar';
import type { Rect } from '../../core/geometry/rect';
import type { Mark } from '../../core/picture/view/mark';
import { pickInRect } from '../../core/picture/view/pick-in-rect';
import type { Drag, Pointer } from '../../core/picture/view/pointer';
import { runSteps } from '../../workers/pool/run-steps';
import { reportError } from '../base/notices';
import { currentFederation } from '../project/project';
import { leaveTool, startTool, TOOL_COLOR, useTool } from './tools';
import { selectElements, useView } from './view';
import { viewport } from './viewport';

async function selectIn(
  { screen, isPickable }: Pointer,
  rect: Rect,
  isTouchEnough: boolean,
  isAdding: boolean,
): Promise<void> {
  const federation = currentFederation();
  const taken = await runSteps(pickInRect(federation, screen, rect, isTouchEnough, isPickable));
  if (federation === currentFederation())
    selectElements(isAdding ? [...useView.getState().selection, ...taken] : taken);
}

/** Drawn to the right, the box takes what lies wholly in it. Drawn to the left, it takes all that it touches. */
export function dragBox(start: Pointer, showBand = (marks: Mark[]) => useTool.setState({ marks })): Drag {
  const [x, y] = start.pixel;
  return {
    move({ pixel: [toX, toY], screen }) {
      const corners: Vec2[] = [
        [x, y],
        [toX, y],
        [toX, toY],
        [x, toY],
      ];
      const lines = corners.flatMap((from, i) => [...screen.pointAt(from), ...screen.pointAt(corners[(i + 1) % 4])]);
      showBand([{ kind: 'lines', lines, color: TOOL_COLOR, isDashed: toX < x }]);
    },
    end(pointer) {
      const [toX, toY] = pointer.pixel;
      const rect: Rect = [Math.min(x, toX), Math.min(y, toY), Math.max(x, toX) + 1, Math.max(y, toY) + 1];
      showBand([]);
      selectIn(pointer, rect, toX < x, start.isAdding).catch(reportError);
    },
  };
}

export function startBoxSelect(): void {
  startTool({
    name: 'box',
    hint: 'Drag to the right for what is inside the box, or to the left for all that it touches',
    onGrab(start) {
      const drag = dragBox(start);
      return { ...drag, end: (pointer) => (drag.end?.(pointer), leaveTool()) };
    },
  });
}

export async function selectAllInView(): Promise<void> {
  const shown = viewport();
  const pointer = shown?.pointerOf(shown.middle);
  if (pointer) await selectIn(pointer, pointer.screen.bounds, false, false);
}
