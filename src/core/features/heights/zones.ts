/** The lowest ceiling, structure and service over each room. Lengths are metres, and heights are above the floor. */
import { groupBy } from '../../base/collections';
import { InputError } from '../../base/errors';
import { compareText } from '../../base/text';
import { seenNear } from '../../building/across/seen';
import { levelsOf, storeyAt } from '../../building/places/levels';
import { isObstacle, isRun, thingOf, type Thing } from '../../building/thing';
import { footOfBox, type Box } from '../../geometry/box';
import type { Vec2 } from '../../geometry/planar';
import { labelOf } from '../../model/element';
import { boxOf, type Federation, type Located } from '../../model/federation/federation';
import { roomsIn } from '../take-off/rooms/rooms';
import { areasOf, outlineOf, type Area } from './areas';
import { isUpright } from './fit';
import { Footprint } from './footprint';
import { floorAt, isOf, layersAt, LOWEST_OVERHEAD } from './overhead';

export interface Lowest {
  thing: Thing;
  height: number;
}

export interface Zone extends Area {
  /** None where the models have no room: under a ceiling, or between walls. */
  room?: Located;
  /** World Z. */
  floor: number;
  /** Well inside it. */
  middle: Vec2;
  ceiling?: Lowest;
  /** Of beams and slabs. */
  structure?: Lowest;
  services?: Lowest;
}

/** Plant that starts lower stands on the floor or hangs on a wall. */
const LOWEST_PLANT = 1.8;
/** Above the top storey, nothing is looked for beyond this. */
const HIGHEST = 12;

const isLevelPiece = (run: Thing): boolean =>
  run.sort !== 'flexible' && !isUpright(run) && (run.line !== undefined || run.sort === 'tray');

/** What runs on the level. Terminals are meant to be in the ceiling, and drops to come down to them or to a fixture. */
function isHung(thing: Thing): boolean {
  const run = thing.wrapped ?? thing;
  if (!isRun(run)) return thing.sort === 'equipment';
  const isDuctFitting = run.sort === 'duct' && !run.line && run.joints.every(isRun);
  return isLevelPiece(run) || (isDuctFitting && run.joints.some(isLevelPiece));
}

function measure(federation: Federation, zone: Area & Pick<Zone, 'room'>): Zone[] {
  const { origin } = federation;
  const footprint = new Footprint(zone.outline, origin);
  if (!footprint.middle) return [];
  const { middle } = footprint;
  const [x, y] = [middle[0] + origin[0], middle[1] + origin[1]];
  const floor = floorAt(federation, [x, y, 0], zone.level);
  const next = levelsOf(federation).find(({ elevation }) => elevation > floor + 2)?.elevation;
  const slab = layersAt(federation, [x, y], [floor + LOWEST_OVERHEAD, floor + HIGHEST], isOf('slab', 'roof')).find(
    ({ bottom }) => bottom > floor + LOWEST_OVERHEAD,
  );
  const top = slab?.top ?? next ?? floor + HIGHEST;
  const box: Box = footprint.boxBetween(floor + LOWEST_OVERHEAD, top);
  const [fabric, services] = (['fabric', 'services'] as const).map((side) =>
    seenNear(federation.members, side, box).map(thingOf).filter(isObstacle),
  );

  function lowestOf(things: Thing[]): Lowest | undefined {
    let lowest: Lowest | undefined;
    for (const thing of things.sort((p, q) => p.seen.box[2] - q.seen.box[2])) {
      if (lowest && thing.seen.box[2] - floor >= lowest.height) break;
      const bottom = footprint.undersideOf(thing);
      const isOverhead =
        bottom - floor >= (thing.sort === 'equipment' ? LOWEST_PLANT : LOWEST_OVERHEAD) && bottom < top;
      if (isOverhead && !(lowest && lowest.height <= bottom - floor)) lowest = { thing, height: bottom - floor };
    }
    return lowest;
  }
  return [
    {
      ...{ ...zone, floor, middle },
      // Over a stair well, the ceiling that is seen is that of the floor above.
      ceiling: lowestOf(fabric.filter(({ sort, seen }) => sort === 'ceiling' && seen.box[2] < (next ?? top))),
      structure: lowestOf(fabric.filter(isOf('beam', 'slab', 'roof'))),
      services: lowestOf(services.filter(isHung)),
    },
  ];
}

/** Storey by storey, from the lowest. */
export function measureZones(federation: Federation): Zone[] {
  const rooms = groupBy(roomsIn(federation), (room) => {
    const [x, y, z] = footOfBox(boxOf(room));
    const { elevation } = storeyAt(federation, [x, y, z + 0.5]);
    // Engineers draw the void over a ceiling as a space of its own.
    return z - elevation < LOWEST_PLANT ? elevation : undefined;
  });
  const levels = levelsOf(federation).length ? levelsOf(federation) : [storeyAt(federation, federation.origin)];
  const zones = [...groupBy(levels, ({ elevation }) => elevation).values()].flatMap(([level]) => {
    const own = rooms
      .get(level.elevation)
      ?.map((room) => ({ room, level, name: labelOf(room.model, room.row), outline: outlineOf(federation, [room]) }));
    return (own?.sort((p, q) => compareText(p.name, q.name)) ?? areasOf(federation, level))
      .flatMap((zone) => measure(federation, zone))
      .filter(({ room, ceiling, structure, services }) => room ?? ceiling ?? structure ?? services);
  });
  if (zones.length === 0)
    throw new InputError('No room, ceiling, beam or service is over any floor, so there is no height to measure.');
  return zones;
}
