/** The lowest ceiling, structure and service over each room. Lengths are metres, and heights are above the floor. */
import { groupBy } from '../../base/collections';
import { InputError } from '../../base/errors';
import { compareText } from '../../base/text';
import { rowsOn, seenNear } from '../../building/across/seen';
import { levelsOf, storeyAt, type Level } from '../../building/places/levels';
import { isObstacle, isRun, thingAt, thingOf, type Thing } from '../../building/thing';
import { leadersOf } from '../../building/twins';
import { footOfBox, type Box } from '../../geometry/box';
import type { Vec2 } from '../../geometry/planar';
import { labelOf } from '../../model/element';
import { boxOf, type Federation, type Located } from '../../model/federation/federation';
import { partPolygons, type Polygon } from '../../picture/cut/unite';
import { shadowOf, trianglesFrom } from '../take-off/rooms/outlines';
import { roomsIn } from '../take-off/rooms/rooms';
import { isUpright } from './fit';
import { Footprint } from './footprint';
import { floorAt, isOf, layersAt, LOWEST_OVERHEAD } from './overhead';

export interface Lowest {
  thing: Thing;
  height: number;
}

export interface Zone {
  /** None where the models have no room: under a ceiling, or on the rest of a storey. */
  room?: Located;
  name: string;
  level: Level;
  /** World Z. */
  floor: number;
  /** In plan, from the federation's origin. */
  outline: Polygon[];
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

type Outlined = Pick<Zone, 'room' | 'name' | 'level' | 'outline'>;

function measure(federation: Federation, zone: Outlined): Zone[] {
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
      ceiling: lowestOf(fabric.filter(isOf('ceiling'))),
      structure: lowestOf(fabric.filter(isOf('beam', 'slab', 'roof'))),
      services: lowestOf(services.filter(isHung)),
    },
  ];
}

const outlineOf = (federation: Federation, element: Located): Polygon[] =>
  shadowOf(trianglesFrom(federation.origin, [element]));

/** Of a storey with no rooms: each ceiling, and what is left of its floors. */
function zonesWithoutRooms(federation: Federation, level: Level, things: readonly Thing[]): Outlined[] {
  const { origin } = federation;
  const ceilings = things.filter(
    ({ sort, seen: { box } }) =>
      sort === 'ceiling' && storeyAt(federation, footOfBox(box)).elevation === level.elevation,
  );
  const zones = ceilings.map((ceiling, index) => ({
    name: `Ceiling ${index + 1}`,
    level,
    outline: outlineOf(federation, ceiling),
  }));
  const floors = things.filter(
    ({ sort, seen: { box } }) => sort === 'slab' && Math.abs(box[5] - level.elevation) < 0.5,
  );
  const [west, south, , east, north] = federation.bounds.map((side, i) => side - origin[i % 3]);
  const site: Polygon[] = [[[[west, south], [east, south], [east, north], [west, north]]]]; // prettier-ignore
  const whole = floors.length ? shadowOf(trianglesFrom(origin, floors)) : site;
  const rest = zones.length
    ? partPolygons(
        whole,
        zones.flatMap(({ outline }) => outline),
      ).outside
    : whole;
  return [...zones, { name: zones.length ? 'Elsewhere' : 'Whole storey', level, outline: rest }];
}

/** Storey by storey, from the lowest. */
export function measureZones(federation: Federation): Zone[] {
  const rooms = groupBy(roomsIn(federation), (room) => {
    const [x, y, z] = footOfBox(boxOf(room));
    const { elevation } = storeyAt(federation, [x, y, z + 0.5]);
    // Engineers draw the void over a ceiling as a space of its own.
    return z - elevation < LOWEST_PLANT ? elevation : undefined;
  });
  const things = federation.members
    .flatMap((member) => rowsOn(member, 'fabric').map((row) => thingAt(member, row)))
    .filter(
      (thing) =>
        isOf('ceiling', 'slab')(thing) && isObstacle(thing) && (thing.sort === 'slab' || leadersOf(thing).length === 0),
    );
  const levels = levelsOf(federation).length ? levelsOf(federation) : [storeyAt(federation, federation.origin)];
  const zones = [...groupBy(levels, ({ elevation }) => elevation).values()].flatMap(([level]) => {
    const own = rooms
      .get(level.elevation)
      ?.map((room) => ({ room, level, name: labelOf(room.model, room.row), outline: outlineOf(federation, room) }));
    return (own?.sort((p, q) => compareText(p.name, q.name)) ?? zonesWithoutRooms(federation, level, things))
      .flatMap((zone) => measure(federation, zone))
      .filter(({ room, ceiling, structure, services }) => room ?? ceiling ?? structure ?? services);
  });
  if (zones.length === 0)
    throw new InputError('No room, ceiling, beam or service is over any floor, so there is no height to measure.');
  return zones;
}
