/** What stands for rooms on a storey that has none. */
import { memoize } from '../../base/collections';
import { rowsOn } from '../../building/across/seen';
import { storeyAt, type Level } from '../../building/places/levels';
import { isObstacle, thingAt, type Thing } from '../../building/thing';
import { leadersOf } from '../../building/twins';
import { footOfBox } from '../../geometry/box';
import type { Federation, Located } from '../../model/federation/federation';
import { partPolygons, shrink, type Polygon } from '../../picture/cut/unite';
import { areaOfPolygons, shadowOf, trianglesFrom } from '../take-off/rooms/outlines';
import { isOf, LOWEST_OVERHEAD } from './overhead';

export interface Area {
  name: string;
  level: Level;
  /** In plan, from the federation's origin. */
  outline: Polygon[];
}

export const outlineOf = (federation: Federation, elements: readonly Located[]): Polygon[] =>
  shadowOf(trianglesFrom(federation.origin, elements));

const fabricOf = memoize(({ members }: Federation): Thing[] =>
  members.flatMap((member) => rowsOn(member, 'fabric').map((row) => thingAt(member, row))).filter(isObstacle),
);

/** Metres: how far a floor's top may be from its storey's height, and the widest joint between two blocks or planks. */
const REACH = { floor: 0.5, joint: 0.03 };
/** A smaller part of a floor is a cavity or a shaft. */
const LEAST = { squareMetres: 1, metresWide: 0.5 };

const closed = (polygons: Polygon[]): Polygon[] => shrink(shrink(polygons, -REACH.joint), REACH.joint);

/** Where the models have no floors at all, the whole site is one. */
function floorOf(federation: Federation, { elevation }: Level): Polygon[] {
  const slabs = fabricOf(federation).filter(isOf('slab'));
  if (slabs.length > 0)
    return closed(
      outlineOf(
        federation,
        slabs.filter(({ seen }) => Math.abs(seen.box[5] - elevation) < REACH.floor),
      ),
    );
  const [west, south, , east, north] = federation.bounds.map((side, i) => side - federation.origin[i % 3]);
  return [[[[west, south], [east, south], [east, north], [west, north]]]]; // prettier-ignore
}

/** Each ceiling, and each part of the floor that walls close off from the rest. */
export function areasOf(federation: Federation, level: Level): Area[] {
  const ceilings = fabricOf(federation)
    .filter((thing) => thing.sort === 'ceiling' && leadersOf(thing).length === 0)
    .filter(({ seen }) => storeyAt(federation, footOfBox(seen.box)).elevation === level.elevation)
    .map((ceiling) => outlineOf(federation, [ceiling]));
  const height = level.elevation + LOWEST_OVERHEAD;
  const walls = fabricOf(federation).filter(
    (thing) => isOf('wall', 'door', 'curtain-wall')(thing) && thing.seen.box[2] < height && thing.seen.box[5] > height,
  );
  const open = partPolygons(floorOf(federation, level), closed([...ceilings.flat(), ...outlineOf(federation, walls)]))
    .outside.map((polygon) => [polygon])
    .filter((one) => areaOfPolygons(one) >= LEAST.squareMetres && shrink(one, LEAST.metresWide / 2).length > 0);
  const named = (noun: string) => (outline: Polygon[], index: number) => ({
    name: `${noun} ${index + 1}`,
    level,
    outline,
  });
  return [...ceilings.map(named('Ceiling')), ...open.map(named('Area'))];
}
