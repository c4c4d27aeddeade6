/** Which way elements face, for placing things by them. */
import type { ElementClass, Elements } from '../../model/model';
import { unlessUnread } from '../curves/reading';
import type { Placements } from '../shapes/placements';
import type { Entity } from '../step/entity';

/** Most of a large model, and told well by their shapes. */
const RUNS = ['IfcFlowSegment', 'IfcFlowFitting'];

/** IFC names the side of the hinges, as seen along the door's Y axis. */
function handleOf(door: Entity, type: Entity | undefined): number {
  const operations = [door, type].map((one) => one?.text('OperationType'));
  const hinges = /\b(?:SINGLE_SWING|DOUBLE_SWING|SWING_FIXED)_(LEFT|RIGHT)/.exec(operations.join())?.[1];
  return hinges ? (hinges === 'LEFT' ? 1 : -1) : 0;
}

export class FacingReader implements Pick<Elements, 'turn' | 'handle'> {
  readonly turn: Elements['turn'];
  readonly handle: Elements['handle'];

  constructor(
    count: number,
    private readonly placements: Placements,
  ) {
    this.turn = new Float32Array(count).fill(NaN);
    this.handle = new Int8Array(count);
  }

  /** From the placement and not the shape's, since a door that is made of parts has no shape. */
  read(row: number, entity: Entity, type: Entity | undefined, { lineage }: ElementClass): void {
    if (RUNS.some((name) => lineage.includes(name))) return;
    const [x, y] = (entity.has('ObjectPlacement') && unlessUnread(() => this.placements.of(entity).matrix)) || [0, 0];
    if (Math.hypot(x, y) > 0.1) this.turn[row] = Math.atan2(y, x);
    if (lineage.includes('IfcDoor')) this.handle[row] = handleOf(entity, type);
  }
}
