/** Which way elements face, for placing things by them. */
import type { ElementClass, Elements } from '../../model/model';
import { unlessUnread } from '../curves/reading';
import { typeIdOf } from '../data/types';
import type { Placements } from '../shapes/placements';
import type { Entity } from '../step/entity';
import type { StepFile } from '../step/step-file';

/** Most of a large model, and told well by their shapes. */
const RUNS = ['IfcFlowSegment', 'IfcFlowFitting'];

/** IFC names the side of the hinges, as seen along the door's Y axis. */
function handleOf(file: StepFile, door: Entity): number {
  const typeId = typeIdOf(door);
  const operations = [door, typeId === undefined ? undefined : file.get(typeId)].map((one) =>
    one?.text('OperationType'),
  );
  const hinges = /\b(?:SINGLE_SWING|DOUBLE_SWING|SWING_FIXED)_(LEFT|RIGHT)/.exec(operations.join())?.[1];
  return hinges ? (hinges === 'LEFT' ? 1 : -1) : 0;
}

export function readFacing(
  file: StepFile,
  ids: readonly number[],
  classOf: (row: number) => ElementClass,
  placements: Placements,
): Pick<Elements, 'turn' | 'handle'> {
  const [turn, handle] = [new Float32Array(ids.length).fill(NaN), new Int8Array(ids.length)];
  ids.forEach((id, row) => {
    const { lineage } = classOf(row);
    if (RUNS.some((name) => lineage.includes(name))) return;
    const entity = file.get(id) as Entity;
    const [x, y] = (entity.has('ObjectPlacement') && unlessUnread(() => placements.of(entity).matrix)) || [0, 0];
    if (Math.hypot(x, y) > 0.1) turn[row] = Math.atan2(y, x);
    if (lineage.includes('IfcDoor')) handle[row] = handleOf(file, entity);
  });
  return { turn, handle };
}
