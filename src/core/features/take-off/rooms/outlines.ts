/** Outlines in plan, in metres from a nearby origin. */
import { range, sumOf } from '../../../base/collections';
import { transformPoints, translation } from '../../../geometry/matrix';
import { areaOfLoop, inPlan, planarDistance, type Vec2 } from '../../../geometry/planar';
import { cornersOf } from '../../../geometry/triangle';
import { negate, type Vec3 } from '../../../geometry/vector';
import type { Located } from '../../../model/federation/federation';
import { unite, type Polygon } from '../../../picture/cut/unite';
import { trianglesOf } from '../../../picture/view/look';

export type Triangle = [Vec3, Vec3, Vec3];

export function trianglesFrom(origin: Vec3, elements: readonly Located[]): Triangle[] {
  const corners = transformPoints(translation(negate(origin)), trianglesOf(elements));
  return range(corners.length / 9).map((index) => cornersOf(corners, index));
}

/** What they cover, seen from above. */
export const shadowOf = (triangles: readonly Triangle[]): Polygon[] =>
  unite(
    triangles.map((corners) => corners.map(inPlan)).map((loop) => (areaOfLoop(loop) < 0 ? loop.reverse() : loop)),
    undefined,
  );

export const areaOfPolygons = (polygons: readonly Polygon[]): number => sumOf(polygons.flat(), areaOfLoop);

/** With its polygon on the left. */
export interface Edge {
  from: Vec2;
  /** A unit vector. */
  way: Vec2;
  length: number;
}

export const edgesOf = (polygons: readonly Polygon[]): Edge[] =>
  polygons.flat().flatMap((loop) =>
    loop.map((from, i): Edge => {
      const to = loop[(i + 1) % loop.length];
      const length = planarDistance(from, to);
      return { from, way: [(to[0] - from[0]) / length, (to[1] - from[1]) / length], length };
    }),
  );

export const pointOn = ({ from, way }: Edge, along: number, out = 0): Vec2 => [
  from[0] + along * way[0] + out * way[1],
  from[1] + along * way[1] - out * way[0],
];

/** How far along the edge a point is, and how far outside it. */
export const seenFrom = ({ from, way }: Edge, [x, y]: readonly number[]): [along: number, out: number] => [
  (x - from[0]) * way[0] + (y - from[1]) * way[1],
  (x - from[0]) * way[1] - (y - from[1]) * way[0],
];

/** From where to where along `edge` the other lies against it, within `gap`. */
export function sharedStretch(edge: Edge, other: Edge, gap: number): [start: number, end: number] | undefined {
  if (edge.way[0] * other.way[0] + edge.way[1] * other.way[1] > -0.999) return undefined;
  const [[end, farOut], [start, nearOut]] = [0, other.length].map((along) => seenFrom(edge, pointOn(other, along)));
  const stretch: [number, number] = [Math.max(0, start), Math.min(edge.length, end)];
  return Math.max(Math.abs(farOut), Math.abs(nearOut)) <= gap && stretch[1] - stretch[0] > gap ? stretch : undefined;
}
