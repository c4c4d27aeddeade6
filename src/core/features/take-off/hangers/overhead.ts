/** What a rod would meet on its way up. Lengths are metres. */
import { isObstacle, isService, thingOf } from '../../../building/thing';
import { boxHolds, type Box } from '../../../geometry/box';
import { BoxIndex } from '../../../geometry/box-index';
import { add, Z_AXIS, type Vec3 } from '../../../geometry/vector';
import { idOf } from '../../../model/federation/element-ref';
import type { Located } from '../../../model/federation/federation';
import { isSolid } from '../../../model/federation/located';
import type { Site } from '../../../model/federation/site';
import { sourcesIn } from '../common/sources';

export type Sighting =
  /** `foot` is how far above the centre line the rod leaves the service or its insulation. */
  | { is: 'free'; host: Located; rod: number; foot: number }
  | { is: 'blocked'; by: Located }
  /** Nothing is above it. */
  | { is: 'open' }
  /** In a wall or a slab, which carries it. */
  | { is: 'embedded' };

export const ROD_RADIUS = 0.005;
/** Rays round the rod keep it clear of what it would graze, and are too close for a pipe to pass between them. */
const RAYS = [[0, 0], [1, 1], [1, -1], [-1, 1], [-1, -1]].map(([x, y]): Vec3 => [0.01 * x, 0.01 * y, 0]); // prettier-ignore
/** A host is looked for within the first of these, and only then further up. */
const REACHES = [3, 12, Infinity];

const isHost = (element: Located): boolean => ['slab', 'beam', 'roof'].includes(thingOf(element).sort);
const isWall = (element: Located): boolean => ['wall', 'column', 'foundation'].includes(thingOf(element).sort);

const columnOver = ([x, y, z]: Vec3, height: number, half = 0): Box => [
  x - half,
  y - half,
  z,
  x + half,
  y + half,
  z + height,
];

export class Overhead {
  private readonly hosts: BoxIndex<Located>;
  private readonly obstacles: BoxIndex<Located>;

  constructor(private readonly site: Site) {
    const indexOf = (admits: (element: Located) => boolean) =>
      site.indexOf(
        sourcesIn(site.federation, (element) => isSolid(element) && admits(element) && isObstacle(thingOf(element))),
      );
    this.hosts = indexOf(isHost);
    this.obstacles = indexOf((element) => isService(thingOf(element)) || isWall(element));
  }

  hasHostOver([x0, y0, z0, x1, y1]: Box): boolean {
    return this.hosts.near([x0, y0, z0, x1, y1, Infinity]).length > 0;
  }

  /** From a point on the centre line of `service`, whose top is `top` above that. */
  lookUp(point: Vec3, service: Located, top: number): Sighting {
    const { site } = this;
    const found = this.firstHost(point);
    if (found && site.bodyOf(found.host).contains(point)) return { is: 'embedded' };
    const near = this.obstacles.near(columnOver(point, found?.rod ?? 0, 2 * RAYS[1][0]));
    const isAround = (element: Located) => boxHolds(site.boxOf(element), point);
    if (near.some((one) => isAround(one) && isWall(one) && site.bodyOf(one).contains(point))) return { is: 'embedded' };
    if (!found) return { is: 'open' };
    let foot = top;
    for (const other of near) {
      if (idOf(other) === idOf(service)) continue;
      const body = site.bodyOf(other);
      if (thingOf(other).wrapped && isAround(other))
        foot = Math.max(foot, body.hits(point, Z_AXIS).at(-1)?.distance ?? 0);
      else if (RAYS.some((ray) => body.hits(add(point, ray), Z_AXIS, found.rod).length))
        return { is: 'blocked', by: other };
    }
    return { is: 'free', host: found.host, rod: found.rod, foot };
  }

  private firstHost(point: Vec3): { host: Located; rod: number } | undefined {
    for (const reach of REACHES) {
      let first: { host: Located; rod: number } | undefined;
      for (const host of this.hosts.near(columnOver(point, reach))) {
        const hit = this.site
          .bodyOf(host)
          .hits(point, Z_AXIS, first?.rod ?? reach)
          .at(0);
        if (hit) first = { host, rod: hit.distance };
      }
      if (first) return first;
    }
    return undefined;
  }
}
