/** A tool takes over clicks and drags in the 3D view until it is done or the user leaves it. */
import type { Mark } from '../../core/picture/view/mark';
import type { Handle, Pointer } from '../../core/picture/view/pointer';
import type { Snapped } from '../../core/picture/view/snap';
import { createSlice } from '../base/slice';
import { onProjectSwitch } from '../project/project';

/** A setting of a tool, shown beside its hint. */
export interface ToolSwitch {
  label: string;
  /** As commands name theirs. It wins over theirs. */
  key: string;
  isOn: () => boolean;
  toggle: () => void;
}

export interface Tool extends Handle {
  name: string;
  /** What to do next. */
  hint: string;
  onHover?(pointer: Pointer | undefined): void;
  /** Takes the wheel from the camera. Pixels, positive toward the user. */
  onWheel?(pixels: number): void;
  /** True if it has taken the key from the commands. */
  onKey?(event: KeyboardEvent): boolean;
  switches?: ToolSwitch[];
  onLeave?(): void;
}

const IDLE = { tool: null as Tool | null, /** What the tool shows while it works. */ marks: [] as readonly Mark[] };

export const useTool = createSlice(IDLE);

export const TOOL_COLOR = '#5450d8';

export const isToolOn = (name: string): boolean => useTool.getState().tool?.name === name;

export function leaveTool(): void {
  const { tool } = useTool.getState();
  useTool.setState(IDLE);
  tool?.onLeave?.();
}

export function startTool(tool: Tool): void {
  leaveTool();
  useTool.setState({ tool });
}

onProjectSwitch(leaveTool);

interface Picking {
  name: string;
  /** One for each point. */
  hints: string[];
  snaps?: boolean;
  /** Whether to start again afterwards. */
  repeats?: boolean;
  switches?: ToolSwitch[];
  /** Moves the point under the pointer, given those so far. */
  adjust?(points: Snapped[], next: Snapped): Snapped;
  /** Given the points so far and the one under the pointer. */
  preview?(points: Snapped[]): Mark[];
  onDone(points: Snapped[]): void;
}

const SNAP_WORDS = { corner: 'Corner', edge: 'Edge', face: undefined };

/** The tool that asks for a few points on the model. */
export function pickPoints(picking: Picking, points: Snapped[] = []): void {
  const { name, hints, snaps = true, repeats } = picking;
  function under(pointer: Pointer | undefined): Snapped | undefined {
    const picked = snaps ? undefined : pointer?.pick();
    const found: Snapped | undefined = picked ? { ...picked, to: 'face' } : snaps ? pointer?.snap() : undefined;
    return found && (picking.adjust?.(points, found) ?? found);
  }
  function show(next?: Snapped): void {
    const pins = points.map(({ point }): Mark => ({ kind: 'pin', at: point, color: TOOL_COLOR }));
    const preview = next ? (picking.preview?.([...points, next]) ?? []) : [];
    const label = next && preview.length === 0 ? SNAP_WORDS[next.to] : undefined;
    useTool.setState({
      marks: next
        ? [
            ...preview,
            ...pins,
            { kind: 'pin', at: next.point, label, color: next.to === 'face' ? TOOL_COLOR : '#17944f' },
          ]
        : pins,
    });
  }
  let hovered: Pointer | undefined;
  startTool({
    name,
    hint: hints[points.length],
    switches: picking.switches?.map((own) => ({ ...own, toggle: () => (own.toggle(), show(under(hovered))) })),
    onHover: (pointer) => show(under((hovered = pointer))),
    onClick(pointer) {
      const next = under(pointer);
      if (!next) return;
      if (points.length + 1 < hints.length) return pickPoints(picking, [...points, next]);
      if (repeats) pickPoints(picking);
      else leaveTool();
      picking.onDone([...points, next]);
    },
  });
  show();
}
