/** How a moved element stands to the ceilings, floors and walls round it, by rays from its underside. */
import { maxBy } from '../../base/collections';
import type { Sort } from '../../building/sorts/sorts';
import { isFloor, type Thing } from '../../building/thing';
import { boxesMeet, growBox, rayEntersBox } from '../../geometry/box';
import { undersideOf } from '../../geometry/solid/underside';
import { add, along, length, negate, normalize, Z_AXIS, type Vec3 } from '../../geometry/vector';
import { Neighbourhood } from './neighbourhood';

/** Metres above a point within which a ceiling is its own storey's. */
const HIGHEST_CEILING = 6;
/** Metres above the floor. Nobody walks under what is lower. */
const LOWEST_OVERHEAD = 1.2;
/** Metres. */
const ROUNDING = 5e-4;
const DOWN = negate(Z_AXIS);
const PARTS_ROOMS: Sort[] = ['wall', 'slab', 'roof', 'ceiling', 'curtain-wall'];

export interface Underneath {
  what: 'ceiling' | 'floor';
  /** Metres. */
  height: number;
}

/** `reach` is the metres that it may be moved. */
export class Heights {
  private readonly points: Vec3[];
  private readonly fabric: Thing[];

  constructor(
    private readonly around: Neighbourhood,
    private readonly thing: Thing,
    reach: number,
  ) {
    const { solids } = around.bodyOf(thing);
    const lowest = maxBy(solids, ({ box }) => -box[2]);
    this.points = lowest ? undersideOf(lowest) : [];
    const [x0, y0, z0, x1, y1, z1] = growBox(around.boxOf(thing), reach);
    this.fabric = around
      .near([x0, y0, z0 - HIGHEST_CEILING, x1, y1, z1 + HIGHEST_CEILING])
      .filter((other) => other !== thing && (PARTS_ROOMS.includes(other.sort) || isFloor(other)));
  }

  /** A wall, floor or ceiling that it was clear of, and would have to pass through to get there. */
  barrierOn(offset: Vec3): Thing | undefined {
    const [direction, reach] = [normalize(offset), length(offset)];
    const barriers = this.fabric.filter((other) =>
      boxesMeet(growBox(this.around.boxOf(this.thing), reach), this.around.boxOf(other)),
    );
    return barriers.find(
      (other) =>
        this.points.some((point) => this.around.bodyOf(other).hits(point, direction, reach).length > 0) &&
        !this.around.touches(this.thing, other),
    );
  }

  /** What is in sight already may go lower, but nothing may come into sight, or out of the ceiling that it is in. */
  ceilingOver(offset: Vec3): Thing | undefined {
    for (const point of this.points) {
      const after = this.firstFrom(add(point, offset), Z_AXIS)?.thing;
      if (after?.sort !== 'ceiling') continue;
      if (this.firstFrom(point, Z_AXIS)?.thing.sort !== 'ceiling') return after;
      if (offset[2] < 0 && this.around.touches(this.thing, after)) return after;
    }
    return undefined;
  }

  /** The floor that it would come too near, having been overhead. */
  floorUnder(offset: Vec3, headroom: number): Thing | undefined {
    for (const point of this.points) {
      const after = this.firstFrom(add(point, offset), DOWN);
      if (!after || !isFloor(after.thing) || after.distance > headroom - ROUNDING) continue;
      const before = this.firstFrom(point, DOWN)?.distance ?? Infinity;
      if (before >= LOWEST_OVERHEAD && after.distance < before - ROUNDING) return after.thing;
    }
    return undefined;
  }

  underneath(offset: Vec3): Underneath[] {
    return this.points.flatMap((point): Underneath[] => {
      const first = this.firstFrom(add(point, offset), DOWN);
      if (first?.thing.sort === 'ceiling') return [{ what: 'ceiling', height: first.distance }];
      return first && isFloor(first.thing) ? [{ what: 'floor', height: first.distance }] : [];
    });
  }

  /** The nearest ceiling, floor or roof, straight up or down. */
  private firstFrom(point: Vec3, direction: Vec3): { thing: Thing; distance: number } | undefined {
    const start = along(point, Z_AXIS, ROUNDING);
    let first: { thing: Thing; distance: number } | undefined;
    for (const thing of this.fabric) {
      const reach = first?.distance ?? HIGHEST_CEILING;
      if (thing.sort === 'wall' || !(rayEntersBox(this.around.boxOf(thing), 0, start, direction) < reach)) continue;
      const hit = this.around.bodyOf(thing).hits(start, direction, reach).at(0);
      if (hit) first = { thing, distance: hit.distance + ROUNDING * direction[2] };
    }
    return first;
  }
}
