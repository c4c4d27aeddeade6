/** Cross-sections of ducts, pipes and trays, and the solids of straight lengths and fittings made from them. */
import { add, along, cross, dot, negate, scale, type Vec3 } from '../../../core/geometry/vector';
import {
  mesh,
  type Extrusion,
  type Mesh,
  type Placement,
  type Profile,
  type Solid,
  type Vec2,
} from '../../../core/ifc/write/shapes';
import { range } from '../plan';
import { around, circle, rectangle } from '../solids';

export interface Section {
  shape: 'round' | 'rectangular' | 'channel';
  width: number;
  height: number;
  /** The thickness of the insulation on straight lengths. Round sections only. */
  lagging?: number;
}

/** One way out of a fitting. The direction is a unit vector along an axis. */
export interface Arm {
  direction: Vec3;
  section: Section;
}

export const round = (diameter: number, lagging?: number): Section => ({
  shape: 'round',
  width: diameter,
  height: diameter,
  lagging,
});
export const rectangular = (width: number, height: number): Section => ({ shape: 'rectangular', width, height });
export const channel = (width: number, height: number): Section => ({ shape: 'channel', width, height });

const SHEET = 0.004;
const COLLAR = 0.05;
const BEND_STEPS = 4;
const BEND_CORNERS = 16;

export function sizeOf({ shape, width, height }: Section): string {
  const [across, high] = [width, height].map((metres) => Math.round(1000 * metres));
  return shape === 'round' ? `Ø${across}` : `${across} x ${high}`;
}

/** The axes of a length that runs in this direction. Its width lies level, and along X where it is upright. */
export function axesAlong(zAxis: Vec3): Required<Omit<Placement, 'origin'>> {
  return { zAxis, xAxis: Math.abs(zAxis[2]) > 0.5 ? [1, 0, 0] : cross([0, 0, 1], zAxis) };
}

function outlineOf({ shape, width, height }: Section): Vec2[] {
  const [x, y] = [width / 2, height / 2];
  if (shape === 'round') return circle([0, 0], x, BEND_CORNERS);
  if (shape === 'rectangular') return rectangle(around(0, x), around(0, y));
  const [side, floor] = [x - SHEET, SHEET - y];
  // prettier-ignore
  return [[-x, -y], [x, -y], [x, y], [side, y], [side, floor], [-side, floor], [-side, y], [-x, y]];
}

function profileOf(section: Section): Profile {
  const { shape, width, height } = section;
  if (shape === 'round') return { kind: 'circle', radius: width / 2 };
  if (shape === 'rectangular') return { kind: 'rectangle', width, height };
  return { kind: 'polygon', outline: outlineOf(section), holes: [] };
}

export function straight(section: Section, depth: number, placement: Placement = {}): Extrusion {
  return { kind: 'extrusion', profile: profileOf(section), depth, placement };
}

/** A channel is joined by a junction even at a corner: a bend's ends are fans, which need a convex section. */
export const isBend = ([first, second, ...rest]: readonly Arm[]): boolean =>
  rest.length === 0 &&
  first.section.shape !== 'channel' &&
  first.section.width === second.section.width &&
  dot(first.direction, second.direction) === 0;

const widest = (arms: readonly Arm[]) =>
  arms.reduce((best, arm) => (arm.section.width > best.section.width ? arm : best));

/** How far a fitting extends from its centre along each arm. */
export function reachOf(arms: readonly Arm[]): number {
  const half = widest(arms).section.width / 2;
  return Math.max(half + COLLAR, isBend(arms) ? 1.5 * half : 0);
}

/** A quarter turn between two arms that meet at the origin, as a closed mesh. */
function bend([{ direction: from, section }, { direction: to }]: readonly Arm[], radius: number): Mesh {
  const { xAxis, zAxis } = axesAlong(negate(from));
  const [yAxis, centre, outline] = [cross(zAxis, xAxis), scale(add(from, to), radius), outlineOf(section)];
  const points = range(BEND_STEPS + 1).flatMap((step) => {
    const angle = (step / BEND_STEPS) * (Math.PI / 2);
    const outwards = along(scale(to, -Math.cos(angle)), from, -Math.sin(angle));
    return outline.map(([x, y]) => {
      const offset = along(scale(xAxis, x), yAxis, y);
      const inwards = dot(offset, to);
      return along(add(centre, along(offset, to, -inwards)), outwards, radius - inwards);
    });
  });
  const corners = outline.length;
  const last = BEND_STEPS * corners;
  const sides = range(last).flatMap((a): Mesh['triangles'] => {
    const b = a - (a % corners) + ((a + 1) % corners);
    return [
      [a, b, b + corners],
      [a, b + corners, a + corners],
    ];
  });
  const ends = range(corners - 2).flatMap((index): Mesh['triangles'] => [
    [0, index + 2, index + 1],
    [last, last + index + 1, last + index + 2],
  ]);
  return mesh(points, [...sides, ...ends]);
}

/** A straight body of the widest section, with a stub for each arm that leaves its side. */
function junction(arms: readonly Arm[], reach: number): Extrusion[] {
  const body = widest(arms);
  const piece = ({ direction, section }: Arm, start: number) =>
    straight(section, reach - start, { origin: scale(direction, start), ...axesAlong(direction) });
  const { shape, width, height } = body.section;
  const isSideways = (arm: Arm) => dot(arm.direction, axesAlong(body.direction).xAxis) !== 0;
  const surface = (arm: Arm) => (shape === 'round' ? 0 : (isSideways(arm) ? width : height) / 2);
  const branches = arms.filter((arm) => dot(arm.direction, body.direction) === 0);
  return [piece(body, -reach), ...branches.map((arm) => piece(arm, surface(arm)))];
}

export const fitting = (arms: readonly Arm[]): Solid[] =>
  isBend(arms) ? [bend(arms, reachOf(arms))] : junction(arms, reachOf(arms));
