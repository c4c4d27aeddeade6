/** What is over and under a place. Heights are world Z, in metres. */
import { maxBy } from '../../base/collections';
import { seenNear } from '../../building/across/seen';
import { levelOfThing } from '../../building/describe';
import { storeyAt } from '../../building/places/levels';
import type { Sort } from '../../building/sorts/sorts';
import { isFloor, isObstacle, isService, thingOf, type Thing } from '../../building/thing';
import { dot, subtract, Z_AXIS, type Vec3 } from '../../geometry/vector';
import { bodyOf } from '../../model/federation/bodies';
import type { Federation } from '../../model/federation/federation';

export interface Layer {
  thing: Thing;
  bottom: number;
  top: number;
}

function layerOf(thing: Thing, x: number, y: number): Layer | undefined {
  const start = thing.seen.box[2] - 1;
  const heights = bodyOf(thing)
    .faces([x, y, start], Z_AXIS)
    .map(({ distance }) => start + distance);
  return heights.length ? { thing, bottom: heights[0], top: heights[heights.length - 1] } : undefined;
}

/** The fabric that an upright line passes between two heights, lowest first. */
export function layersAt(
  federation: Federation,
  [x, y]: readonly number[],
  [from, to]: [number, number],
  holds: (thing: Thing) => boolean,
): Layer[] {
  return seenNear(federation.members, 'fabric', [x, y, from, x, y, to])
    .map(thingOf)
    .filter((thing) => holds(thing) && isObstacle(thing))
    .flatMap((thing) => layerOf(thing, x, y) ?? [])
    .filter(({ bottom, top }) => top >= from && bottom <= to)
    .sort((p, q) => p.bottom - q.bottom);
}

export const isOf =
  (...sorts: Sort[]) =>
  ({ sort }: Thing): boolean =>
    sorts.includes(sort);

/** A finished floor is at most this far from its storey's height. */
const FINISHES = 0.3;

/** The top of the floor of the storey that the point is on, or the storey's own height where none is drawn. */
export function floorAt(federation: Federation, point: Vec3, { elevation } = storeyAt(federation, point)): number {
  const floors = layersAt(federation, point, [elevation - FINISHES, elevation + FINISHES], isFloor);
  const tops = floors.filter(({ thing, top }) => thing.sort !== 'stair' && top <= elevation + FINISHES);
  return maxBy(tops, ({ top }) => top)?.top ?? elevation;
}

/** Nobody walks under what is lower than this above the floor. */
export const LOWEST_OVERHEAD = 1.2;

/** The highest that starts under `below`. */
export const ceilingAt = (federation: Federation, point: Vec3, floor: number, below: number): Layer | undefined =>
  layersAt(federation, point, [floor + LOWEST_OVERHEAD, below], isOf('ceiling')).at(-1);

/** From where to where a thing reaches in height, beside a point. That is less than its box if it slopes. */
export function spanAt(thing: Thing, point: Vec3): [bottom: number, top: number] {
  const layer = isOf('slab', 'roof', 'ceiling', 'stair')(thing) && layerOf(thing, point[0], point[1]);
  // On an edge, the line meets one face alone.
  if (layer && layer.top > layer.bottom + 0.001) return [layer.bottom, layer.top];
  const [{ centre, size, axes }, { box }] = [thing.form, thing.seen];
  const slope = Math.abs(axes[2][2]);
  if (slope < 0.005 || slope > 0.7) return [box[2], box[5]];
  const middle = centre[2] + axes[2][2] * dot(subtract(point, centre), axes[2]);
  const half = (size[0] * Math.abs(axes[0][2]) + size[1] * Math.abs(axes[1][2])) / 2;
  return [middle - half, middle + half];
}

/** Walls and frames stand on the bare slab, under the finished floor by which their storey goes. */
export function aboveFeet(things: readonly Thing[], point: Vec3): Vec3 {
  const standsThere = ({ sort, seen: { box } }: Thing) =>
    sort === 'wall' && point[2] - box[2] < FINISHES && box[5] - box[2] > 1;
  const isAtFoot = things.some(standsThere) && things.every(isOf('wall', 'door', 'curtain-wall'));
  return isAtFoot ? [point[0], point[1], point[2] + FINISHES] : point;
}

/** The point by which a meeting is filed. What lies in a slab belongs to the floor above, unless it hangs out below. */
export function standpointOf(things: readonly Thing[], point: Vec3): Vec3 {
  const [slab, service] = [things.find(isOf('slab')), things.find(isService)];
  if (!slab || !service) return aboveFeet(things, point);
  const [under, over] = spanAt(slab, point);
  if (spanAt(service, point)[0] < under) return point;
  return [point[0], point[1], Math.max(over, levelOfThing(slab)?.elevation ?? over)];
}
