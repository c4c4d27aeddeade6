/** What is seen of the slabs and beams over a room from below, and the insulation on that. Metres and square metres. */
import { groupBy, maxBy, sumOf } from '../../../base/collections';
import { boxesMeet, boxOfPoints, growBox, unionOfBoxes, type Box } from '../../../geometry/box';
import { compose, fromAxes, invert, transformPoint, translation } from '../../../geometry/matrix';
import { areaOfLoop, type Vec2 } from '../../../geometry/planar';
import { normalOf } from '../../../geometry/triangle';
import { along, cross, dot, negate, normalize, Z_AXIS, type Vec3 } from '../../../geometry/vector';
import type { Located } from '../../../model/federation/federation';
import { isOpenWeb } from '../../../model/federation/form';
import { isOneOf, isWithin } from '../../../model/federation/located';
import type { Site } from '../../../model/federation/site';
import { partPolygons, type Polygon } from '../../../picture/cut/unite';
import type { Prism } from '../common/take-off';
import { areaOfPolygons, edgesOf, pointOn, shadowOf, sharedStretch, trianglesFrom, type Edge } from './outlines';

/** How far over a space its slab may be, as above a false ceiling. */
const HIGHEST_VOID = 2.5;
/** How far over its floor the lowest underside may be. */
const LOWEST = 1;
/** How far under its slab a beam may end, and still be insulated with it. */
const BEDDING = 0.15;
/** The upward share of the normal of a face that is no side. */
const LYING = 0.3;
/** A recess narrower than this is a joint, which is bridged. */
const JOINT = 0.03;
const SAME_EDGE = 1e-4;

/** A flat part of the underside. */
interface Terrace {
  polygons: Polygon[];
  /** Upward, of unit length. */
  normal: Vec3;
  /** Of its plane, along the normal. */
  offset: number;
  /** How high the structure over it reaches. Beside a hole in a slab there is nothing to cover above that. */
  top: number;
}

const heightOf = ({ normal, offset }: Pick<Terrace, 'normal' | 'offset'>, [x, y]: Vec2): number =>
  (offset - normal[0] * x - normal[1] * y) / normal[2];

/** Each slab and beam, with the world z of its top. That of a beam is the top of the slabs that it bears. */
function structureOver(site: Site, [x0, y0, z0, x1, y1, z1]: Box): Map<Located, number> {
  const near = site.near([x0, y0, z0 + Math.min(LOWEST, (z1 - z0) / 2), x1, y1, z1 + HIGHEST_VOID]);
  const slabs = near.filter((one) => isWithin(one, 'IfcSlab', 'IfcRoof') && !isOneOf(one, 'IfcBeam'));
  const tops = new Map(slabs.map((slab) => [slab, site.boxOf(slab)[5]]));
  for (const beam of near.filter((one) => isWithin(one, 'IfcBeam'))) {
    const borne = slabs
      .map((slab) => site.boxOf(slab))
      .filter((box) => boxesMeet(growBox(site.boxOf(beam), BEDDING), box));
    if (borne.length && !isOpenWeb(beam)) tops.set(beam, unionOfBoxes(borne)[5]);
  }
  return tops;
}

/** Lowest first, each plane takes what it covers of the outline, so a rolled section is boxed in. */
function terracesOf(structure: Map<Located, number>, box: Box, outline: Polygon[]): Terrace[] {
  const [width, depth, height] = [0, 1, 2].map((axis) => box[axis + 3] - box[axis]);
  const over: Box = [0, 0, Math.min(LOWEST, height / 2), width, depth, height + HIGHEST_VOID];
  const triangles = [...structure].flatMap(([element, top]) =>
    trianglesFrom([box[0], box[1], box[2]], [element]).map((corners) => ({ corners, top: top - box[2] })),
  );
  const faces = triangles.flatMap(({ corners, top }) => {
    const own = normalOf(corners);
    const normal = own[2] < 0 ? negate(own) : own;
    return normal[2] > LYING && boxesMeet(boxOfPoints(corners.flat()), over)
      ? { corners, top, normal, offset: dot(normal, corners[0]) }
      : [];
  });
  const planes = groupBy(faces, ({ normal, offset }) => [...normal, offset].map((n) => Math.round(2000 * n)).join());
  const middle: Vec2 = [width / 2, depth / 2];
  const terraces: Terrace[] = [];
  let left = outline;
  for (const own of [...planes.values()].sort(([p], [q]) => heightOf(p, middle) - heightOf(q, middle))) {
    if (left.length === 0) break;
    const { inside, outside } = partPolygons(left, shadowOf(own.map(({ corners }) => corners)));
    const { normal, offset, top } = maxBy(own, (face) => face.top) ?? own[0];
    if (inside.length) terraces.push({ polygons: inside, normal, offset, top });
    left = outside;
  }
  return terraces;
}

function boardsUnder(terrace: Terrace, thickness: number): Prism[] {
  const { normal, offset, polygons } = terrace;
  const across = normalize(cross([0, 1, 0], normal));
  const frame = fromAxes(across, cross(normal, across), normal, along([0, 0, 0], normal, offset - thickness));
  const toPlane = invert(frame);
  const inPlane = (point: Vec2): Vec2 => {
    const [x, y] = transformPoint(toPlane, [...point, heightOf(terrace, point)]);
    return [x, y];
  };
  return polygons.map((polygon) => ({ frame, polygon: polygon.map((loop) => loop.map(inPlane)), depth: thickness }));
}

/** On the step from `low` up to `high`. It is set down by its thickness, to close the corner and butt under the soffit's. */
function boardsBeside(edge: Edge, other: Edge, low: Terrace, high: Terrace, thickness: number): Prism[] {
  const stretch = sharedStretch(edge, other, SAME_EDGE);
  if (!stretch) return [];
  const [bottom, top] = [low, high].map((terrace) =>
    stretch.map((at): Vec2 => [at, Math.min(low.top, heightOf(terrace, pointOn(edge, at))) - thickness]),
  );
  const loop = [...bottom, ...top.reverse()];
  const way: Vec3 = [...edge.way, 0];
  const frame = fromAxes(way, Z_AXIS, cross(way, Z_AXIS), [...edge.from, 0]);
  return areaOfLoop(loop) > 0.001 * (stretch[1] - stretch[0]) ? [{ frame, polygon: [loop], depth: thickness }] : [];
}

/** The area is that of the faces which are covered. `outline` is from the lowest corner of the room's box. */
export function insulate(
  site: Site,
  room: Located,
  outline: Polygon[],
  thickness: number,
): { area: number; prisms: Prism[] } {
  const box = site.boxOf(room);
  const terraces = terracesOf(structureOver(site, box), box, outline);
  const isWide = (polygon: Polygon) =>
    2 * areaOfPolygons([polygon]) > JOINT * sumOf(edgesOf([polygon]), ({ length }) => length);
  const edges = terraces.flatMap((terrace) =>
    edgesOf(terrace.polygons.filter(isWide)).map((edge) => ({ terrace, edge })),
  );
  const sides = edges.flatMap((low) =>
    edges.flatMap((high) =>
      low.terrace === high.terrace ? [] : boardsBeside(low.edge, high.edge, low.terrace, high.terrace, thickness),
    ),
  );
  const toWorld = translation([box[0], box[1], box[2]]);
  const prisms = [...terraces.flatMap((terrace) => boardsUnder(terrace, thickness)), ...sides]
    .filter(({ polygon }) => areaOfPolygons([polygon]) > SAME_EDGE)
    .map((prism) => ({ ...prism, frame: compose(toWorld, prism.frame) }));
  return { area: areaOfPolygons(prisms.map(({ polygon }) => polygon)), prisms };
}
