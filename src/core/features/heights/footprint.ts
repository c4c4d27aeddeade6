import { maxBy, range } from '../../base/collections';
import type { Thing } from '../../building/thing';
import { boxOfPoints, type Box } from '../../geometry/box';
import { crossSegments, distanceToSegment, inPlan, loopsHold, planarDistance, type Vec2 } from '../../geometry/planar';
import { Z_AXIS, type Vec3 } from '../../geometry/vector';
import { bodyOf } from '../../model/federation/bodies';
import { shrink, type Polygon } from '../../picture/cut/unite';
import { trianglesFrom } from '../take-off/rooms/outlines';

/** Metres. What reaches no further into a room is in its wall. */
const RIM = 0.02;
/** Points along each side, among which its middle is looked for. */
const TRIES = 15;

/** A zone in plan, in metres from `origin`, less its rim. */
export class Footprint {
  /** Far from all its edges. Undefined if nothing is left of it. */
  readonly middle: Vec2 | undefined;
  private readonly loops: Vec2[][];
  private readonly edges: [Vec2, Vec2][];
  private readonly box: Box;

  constructor(
    outline: Polygon[],
    private readonly origin: Vec3,
  ) {
    this.loops = shrink(outline, RIM).flat();
    this.edges = this.loops.flatMap((loop) => loop.map((from, i): [Vec2, Vec2] => [from, loop[(i + 1) % loop.length]]));
    const [west, south, , east, north] = (this.box = boxOfPoints(this.loops.flat().flatMap((point) => [...point, 0])));
    const tries = range(TRIES * TRIES)
      .map((i): Vec2 => [((i % TRIES) + 0.5) / TRIES, (Math.floor(i / TRIES) + 0.5) / TRIES])
      .map(([u, v]): Vec2 => [west + u * (east - west), south + v * (north - south)])
      .filter((point) => loopsHold(this.loops, point));
    const centre: Vec2 = [(west + east) / 2, (south + north) / 2];
    const depthOf = (point: Vec2) =>
      this.edges.reduce((least, edge) => Math.min(least, distanceToSegment(point, ...edge)), Infinity);
    this.middle =
      maxBy(tries, (point) => depthOf(point) - 0.01 * planarDistance(point, centre)) ?? this.loops.at(0)?.[0];
  }

  /** In the world. */
  boxBetween(bottom: number, top: number): Box {
    const { box, origin } = this;
    return [box[0] + origin[0], box[1] + origin[1], bottom, box[3] + origin[0], box[4] + origin[1], top];
  }

  /** The world Z of the lowest point of a thing that is over it. Infinity if none is. */
  undersideOf(thing: Thing): number {
    const { origin, loops, middle } = this;
    const [west, south, bottom, east, north] = thing.seen.box.map((side, i) => side - origin[i % 3]);
    const edges = this.edges.filter(
      ([p, q]) =>
        Math.max(p[0], q[0]) >= west &&
        Math.min(p[0], q[0]) <= east &&
        Math.max(p[1], q[1]) >= south &&
        Math.min(p[1], q[1]) <= north,
    );
    if (edges.length === 0) return loopsHold(loops, [west, south]) ? bottom + origin[2] : Infinity;
    let lowest = Infinity;
    for (const corners of trianglesFrom(origin, [thing]))
      corners.forEach((from, i) => {
        const to = corners[(i + 1) % 3];
        if (Math.min(from[2], to[2]) >= lowest) return;
        if (from[2] < lowest && loopsHold(loops, inPlan(from))) lowest = from[2];
        for (const edge of edges) {
          const at = crossSegments(inPlan(from), inPlan(to), ...edge);
          if (at)
            lowest = Math.min(
              lowest,
              from[2] +
                ((to[2] - from[2]) * planarDistance(inPlan(from), at)) / planarDistance(inPlan(from), inPlan(to)),
            );
        }
      });
    // One face of a slab may cover it all.
    const start = bottom + origin[2] - 1;
    const hit =
      middle &&
      bodyOf(thing)
        .hits([middle[0] + origin[0], middle[1] + origin[1], start], Z_AXIS)
        .at(0);
    return Math.min(lowest + origin[2], hit ? start + hit.distance : Infinity);
  }
}
