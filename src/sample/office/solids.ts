/** Coloured solids that recur throughout the office. */
import type { Vec3 } from '../../core/geometry/vector';
import { box, cylinder, extrusion, painted, type Colour, type Extrusion, type Vec2 } from '../../core/ifc/write/shapes';
import type { Area } from './dimensions';
import { range } from './plan';

export type Span = readonly [from: number, to: number];
type Loop = readonly Vec2[];

export const block = (colour: Colour, x: Span, y: Span, z: Span): Extrusion =>
  painted(box([x[0], y[0], z[0]], [x[1], y[1], z[1]]), colour);

/** An upright cylinder. */
export const post = (colour: Colour, [x, y]: Vec2, radius: number, z: Span): Extrusion =>
  painted(cylinder([x, y, z[0]], [x, y, z[1]], radius), colour);

export const around = (centre: number, half: number): Span => [centre - half, centre + half];

export const rectangle = ([left, right]: Span, [bottom, top]: Span): Vec2[] => [
  [left, bottom],
  [right, bottom],
  [right, top],
  [left, top],
];

export const outlineOf = ({ u, v }: Area): Vec2[] => rectangle(u, v);

export const circle = ([x, y]: Vec2, radius: number, corners = 12): Vec2[] =>
  range(corners).map((corner) => {
    const angle = (2 * Math.PI * corner) / corners;
    return [x + radius * Math.cos(angle), y + radius * Math.sin(angle)];
  });

export const areaOf = (loop: Loop): number =>
  loop.reduce((sum, [x, y], index) => {
    const [nextX, nextY] = loop[(index + 1) % loop.length];
    return sum + (x * nextY - nextX * y) / 2;
  }, 0);

function prism(colour: Colour, loops: readonly Loop[], span: Span, origin: Vec3, xAxis?: Vec3, zAxis?: Vec3) {
  const [outline, ...holes] = loops;
  return painted(extrusion(outline, span[1] - span[0], { holes, placement: { origin, xAxis, zAxis } }), colour);
}

/** An outline in (x, y), then its holes. */
export const prismAlongZ = (colour: Colour, loops: readonly Loop[], z: Span): Extrusion =>
  prism(colour, loops, z, [0, 0, z[0]]);

/** An outline in (x, z), then its holes. */
export const prismAlongY = (colour: Colour, loops: readonly Loop[], y: Span): Extrusion =>
  prism(colour, loops, y, [0, y[1], 0], [1, 0, 0], [0, -1, 0]);

/** An outline in (y, z), then its holes. */
export const prismAlongX = (colour: Colour, loops: readonly Loop[], x: Span): Extrusion =>
  prism(colour, loops, x, [x[0], 0, 0], [0, 1, 0], [1, 0, 0]);
