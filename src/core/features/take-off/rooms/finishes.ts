/** A room's floor, walls, ceiling and skirting, from the shape of its space. Metres and square metres. */
import { sumOf } from '../../../base/collections';
import { boxCentre, boxHolds, growBox, type Box } from '../../../geometry/box';
import { BoxIndex } from '../../../geometry/box-index';
import { convexHull, type Vec2 } from '../../../geometry/planar';
import { add, cross, length, subtract, type Vec3 } from '../../../geometry/vector';
import type { Located } from '../../../model/federation/federation';
import { formOf } from '../../../model/federation/form';
import { extentOf, isOneOf, isShaped, isWithin, withParts } from '../../../model/federation/located';
import type { Site } from '../../../model/federation/site';
import { unite, type Polygon } from '../../../picture/cut/unite';
import { rectangle } from '../common/prisms';
import { sourcesIn } from '../common/sources';
import {
  areaOfPolygons,
  edgesOf,
  pointOn,
  seenFrom,
  shadowOf,
  sharedStretch,
  trianglesFrom,
  type Edge,
} from './outlines';

export interface Finishes {
  floor: number;
  walls: number;
  ceiling: number;
  skirting: number;
}

/** How far behind a room's side a door or window may start, and how far above its floor a door. */
const BEHIND = 0.35;
const THRESHOLD = 0.1;
/** Rooms this near each other have no wall between them, unless one is there. */
const ABUTS = 0.01;
/** The upward share of the normal of a face that is still a wall. */
const UPRIGHT = 0.2;

/** A door, a window or an opening, with the solids that give its outline. */
interface Gap {
  solids: Located[];
  /** A unit vector through its wall. */
  through: Vec3;
}

/** A door's trim is wider than its hole, so its opening counts in its place where the file has one. */
function gapsIn({ federation }: Site): BoxIndex<Gap & { box: Box }> {
  const openings = sourcesIn(federation, (one) => isOneOf(one, 'IfcOpeningElement') && isShaped(one));
  const holes = new BoxIndex(openings, extentOf);
  const fillings = sourcesIn(
    federation,
    (one) => isOneOf(one, 'IfcDoor', 'IfcWindow') && withParts(one).some(isShaped),
  );
  const isInOpening = (one: Located, centre = boxCentre(extentOf(one))) =>
    holes.near(extentOf(one)).some((hole) => boxHolds(extentOf(hole), centre, BEHIND / 2));
  const gaps = [...openings, ...fillings.filter((one) => !isInOpening(one))].map((element) => {
    const [solids, host] = [
      withParts(element).filter(isShaped),
      { ...element, row: element.model.elements.host[element.row] },
    ];
    return {
      solids,
      box: extentOf(element),
      through: formOf(host.row >= 0 && isShaped(host) ? host : solids[0]).axes[0],
    };
  });
  return new BoxIndex(gaps, ({ box }) => box);
}

/** What it takes out of a room's side, in metres along that and up from the origin. */
function outlineOn(edge: Edge, origin: Vec3, { solids, through }: Gap): Vec2[][] {
  if (Math.abs(through[0] * edge.way[1] - through[1] * edge.way[0]) < 0.7) return [];
  const points = trianglesFrom(origin, solids).flatMap((corners) => corners.map((p) => [...seenFrom(edge, p), p[2]]));
  const isAtSide = points.some(([, out]) => out <= BEHIND) && points.some(([, out]) => out >= -ABUTS);
  return isAtSide ? [convexHull(points.map(([along, , up]) => [along, up]))] : [];
}

export class RoomMeasurer {
  private readonly gaps: BoxIndex<Gap>;
  private readonly rooms: BoxIndex<Located>;

  constructor(
    private readonly site: Site,
    rooms: Located[],
  ) {
    this.gaps = gapsIn(site);
    this.rooms = site.indexOf(rooms);
  }

  /** The outline is from the lowest corner of the room's box. */
  measure(room: Located): Finishes & { outline: Polygon[] } {
    const box = this.site.boxOf(room);
    const [origin, height]: [Vec3, number] = [[box[0], box[1], box[2]], box[5] - box[2]];
    const triangles = trianglesFrom(origin, [room]);
    const outline = shadowOf(triangles);
    const normals = triangles.map(([a, b, c]) => cross(subtract(b, a), subtract(c, a)));
    const upright = sumOf(normals, (normal) =>
      Math.abs(normal[2]) <= UPRIGHT * length(normal) ? length(normal) / 2 : 0,
    );
    const gaps = this.gaps.near(growBox(box, BEHIND));
    const neighbours = this.rooms.near(growBox(box, ABUTS)).flatMap((other) => {
      const [, , bottom, , , top] = this.site.boxOf(other);
      const edges = other === room ? [] : edgesOf(shadowOf(trianglesFrom(origin, [other])));
      return edges.map((edge) => ({ edge, bottom: bottom - box[2], top: top - box[2] }));
    });
    const sides = edgesOf(outline).map((edge) => {
      const open = neighbours.flatMap(({ edge: other, bottom, top }) => {
        const [start, end] = sharedStretch(edge, other, ABUTS) ?? [];
        if (start === undefined || end === undefined) return [];
        const middle = add(origin, [...pointOn(edge, (start + end) / 2), height / 2]);
        return this.isInWall(middle) ? [] : [rectangle(start, bottom, end, top)];
      });
      const holes = [...open, ...gaps.flatMap((gap) => outlineOn(edge, origin, gap))];
      const areaIn = (low: number, high: number) => areaOfPolygons(unite(holes, rectangle(0, low, edge.length, high)));
      return { holes: areaIn(0, height), skirting: edge.length - areaIn(THRESHOLD, THRESHOLD + ABUTS) / ABUTS };
    });
    const floor = areaOfPolygons(outline);
    return {
      ...{ outline, floor, walls: Math.max(0, upright - sumOf(sides, ({ holes }) => holes)) },
      ceiling: Math.max(floor, sumOf(normals, length) / 2 - upright - floor),
      skirting: sumOf(sides, ({ skirting }) => skirting),
    };
  }

  private isInWall(point: Vec3): boolean {
    return this.site
      .near(growBox([...point, ...point], ABUTS))
      .some((one) => isWithin(one, 'IfcWall') && this.site.bodyOf(one).covers(point, ABUTS));
  }
}
