/** Moves, and what blocks them, in a coordinator's words. */
import { groupBy, unique } from '../../base/collections';
import { capitalize, counted, listed } from '../../base/text';
import { formatSize, type UnitSystem } from '../../base/units';
import { northOf } from '../../building/places/whereabouts';
import { isRun, type Thing } from '../../building/thing';
import { normalize, type Vec3 } from '../../geometry/vector';
import { nounOf } from '../../model/element';
import type { Federation } from '../../model/federation/federation';
import { nameOfSpace } from '../clash/spaces';
import { nameOf, tally } from '../triage/rows/wording';
import type { Underneath } from './heights';
import type { MoveSettings } from './settings';
import type { Aim, Obstruction } from './trial';
import { isUpright } from './ways';

const COMPASS = ['north', 'north-east', 'east', 'south-east', 'south', 'south-west', 'west', 'north-west'];

/** "down", "north-east". */
export function nameOfWay(federation: Federation, way: Vec3): string {
  if (isUpright(normalize(way))) return way[2] < 0 ? 'down' : 'up';
  const [x, y] = northOf(federation);
  const bearing = Math.atan2(way[0] * y - way[1] * x, way[0] * x + way[1] * y);
  return COMPASS[(Math.round((4 * bearing) / Math.PI) + 8) % 8];
}

/** "Lower 180 mm", or "Raise 50 mm and move 100 mm north". */
export function describeOffset(federation: Federation, [x, y, z]: Vec3, units: UnitSystem): string {
  const parts = [
    z !== 0 && `${z < 0 ? 'lower' : 'raise'} ${formatSize(Math.abs(z), units)}`,
    (x !== 0 || y !== 0) && `move ${formatSize(Math.hypot(x, y), units)} ${nameOfWay(federation, [x, y, 0])}`,
  ];
  return capitalize(parts.filter(Boolean).join(' and ') || 'leave it where it is');
}

export function describeGain(aims: readonly Aim[], underneath: Underneath | undefined, units: UnitSystem): string {
  const obstacles = unique(aims.map(({ obstacle }) => obstacle));
  const cleared = aims.every(({ isSpace }) => isSpace)
    ? 'frees the space'
    : `clears ${obstacles.length === 1 ? `the ${nameOf(obstacles[0])}` : tally(obstacles, true)}`;
  return underneath ? `${cleared}, ${formatSize(underneath.height, units)} above the ${underneath.what}` : cleared;
}

export function describeObstruction({ why, thing }: Obstruction, settings: MoveSettings, units: UnitSystem): string {
  const name = nameOf(thing);
  switch (why) {
    case 'uncleared':
      return `does not clear the ${name}`;
    case 'in-the-way':
      return `${/^[aeiou]/i.test(name) ? 'an' : 'a'} ${name} is in the way`;
    case 'deeper':
      return `goes deeper into the ${name}`;
    case 'through':
      return `goes through the ${name}`;
    case 'ceiling':
      return 'hangs below the ceiling';
    case 'headroom':
      return `leaves under ${formatSize(settings.headroomMm / 1000, units)} of headroom`;
    case 'seat':
      return `leaves the ${name} that holds it`;
    case 'space':
      return `enters ${nameOfSpace(thing)}`;
  }
}

export const DRAIN_WARNING = 'This is a gravity drain: check that it still falls all the way.';

/** "2 duct fittings and 1 × Supply Diffuser". */
export const countSorts = (things: readonly Thing[]): string =>
  listed(
    Array.from(
      groupBy(things, (thing) => (isRun(thing) ? nounOf(thing.model, thing.row) : nameOf(thing))),
      ([name, own]) => (isRun(own[0]) ? counted(own.length, name) : `${own.length} × ${name}`),
    ),
  );
