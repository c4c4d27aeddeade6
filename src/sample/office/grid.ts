import type { GridAxis } from '../../core/ifc/write/ifc-writer';
import { BAY, CORRIDOR_LINE, FACADE_LINE } from './dimensions';
import { range, type Plan } from './plan';
import type { TradeModel } from './project';

const OVERRUN = 3;
const LETTERED = { A: -FACADE_LINE, B: -CORRIDOR_LINE, C: CORRIDOR_LINE, D: FACADE_LINE };

/** Letters from south to north, numbers from west to east. */
export function addGrid(model: TradeModel, { baysPerStorey }: Plan): void {
  const lettered = Object.entries(LETTERED).map(([tag, y]): GridAxis => ({
    tag,
    points: [-OVERRUN, baysPerStorey * BAY + OVERRUN].map((x) => [x, y]),
  }));
  const numbered = range(baysPerStorey + 1).map((line): GridAxis => ({
    tag: String(line + 1),
    points: [LETTERED.A - OVERRUN, LETTERED.D + OVERRUN].map((y) => [line * BAY, y]),
  }));
  model.ifc.grid(lettered, numbered, model.storeys[0]);
}
