import type { ProductSpec } from '../../../core/ifc/write/ifc-writer';
import { instance, turned, type Placement, type Solid } from '../../../core/ifc/write/shapes';
import { BAY, HALF_COLUMN, SLAB_EDGE } from '../dimensions';
import { Frame, NORTH, SIDES } from '../frame';
import { range, type Plan } from '../plan';
import type { Span } from '../solids';

/** One storey of one bay's facade, or of a gable. Its x runs from its middle, and y outwards from the slab's edge. */
export interface Face {
  frame: Frame;
  /** Tells it from the other face of a corner bay. */
  name: 'facade' | 'gable';
  placement: Placement;
  /** The extent in x of a layer this thick. The long sides wrap the corners. */
  span: (thickness: number) => Span;
}

export const onFace = ({ placement }: Face, solids: readonly Solid[], x = 0): ProductSpec => ({
  placement,
  shapes: [instance(solids, { origin: [x, 0, 0] })],
});

function longFace(frame: Frame, { baysPerStorey }: Plan): Face {
  const corners = [frame.line === 0, frame.line === baysPerStorey - 1];
  const [atStart, atEnd] = frame.side === NORTH ? corners : corners.toReversed();
  const reach = (isCorner: boolean, thickness: number) => BAY / 2 + (isCorner ? HALF_COLUMN + thickness : 0);
  return {
    frame,
    name: 'facade',
    placement: turned(frame.at(BAY / 2, SLAB_EDGE, 0), frame.side === NORTH ? 0 : Math.PI),
    span: (thickness) => [-reach(atStart, thickness), reach(atEnd, thickness)],
  };
}

function gable(frame: Frame, outwards: 1 | -1): Face {
  const placement = turned(frame.at(outwards * HALF_COLUMN, 0, 0), (-outwards * Math.PI) / 2);
  return { frame, name: 'gable', placement, span: () => [-SLAB_EDGE, SLAB_EDGE] };
}

export function facesOf(plan: Plan, level: number): Face[] {
  return [
    ...SIDES.flatMap((side) => range(plan.baysPerStorey).map((line) => longFace(new Frame(level, line, side), plan))),
    gable(new Frame(level, 0), -1),
    gable(new Frame(level, plan.baysPerStorey), 1),
  ];
}
