/** The shapes that the writer can express, as plain data. Lengths are metres, angles radians, Z is up. */
import type { Vec2 } from '../../geometry/planar';
import { distance, normalize, perpendicular, subtract, type Vec3 } from '../../geometry/vector';

export type { Vec2 };

/** A right-handed frame. Whatever is left out is as in the parent frame. */
export interface Placement {
  origin?: Vec3;
  xAxis?: Vec3;
  zAxis?: Vec3;
}

/** sRGB channels from 0 to 1. Transparency 0 is opaque. */
export type Colour = readonly [red: number, green: number, blue: number, transparency?: number];

export type Profile =
  | { kind: 'rectangle'; width: number; height: number }
  | { kind: 'circle'; radius: number; innerRadius?: number }
  | { kind: 'polygon'; outline: readonly Vec2[]; holes: readonly (readonly Vec2[])[] };

export interface Extrusion {
  kind: 'extrusion';
  profile: Profile;
  depth: number;
  placement: Placement;
  colour?: Colour;
}

export interface Mesh {
  kind: 'mesh';
  points: readonly Vec3[];
  /** Indices from 0, anticlockwise seen from outside. */
  triangles: readonly (readonly [number, number, number])[];
  colour?: Colour;
}

export type Solid = Extrusion | Mesh;

export interface Instance {
  kind: 'instance';
  solids: readonly Solid[];
  placement: Placement;
  mirrored: boolean;
}

export type Shape = Solid | Instance;

/** A frame at `origin`, turned anticlockwise about Z. */
export const turned = (origin: Vec3, angle: number): Placement => ({
  origin,
  xAxis: [Math.cos(angle), Math.sin(angle), 0],
});

export function box(min: Vec3, max: Vec3): Extrusion {
  const [width, height, depth] = subtract(max, min);
  const origin: Vec3 = [min[0] + width / 2, min[1] + height / 2, min[2]];
  return { kind: 'extrusion', profile: { kind: 'rectangle', width, height }, depth, placement: { origin } };
}

/** A polygon in the placement's XY plane, swept along its Z axis. Loops do not repeat their first point. */
export function extrusion(
  outline: readonly Vec2[],
  depth: number,
  { holes = [], placement = {} }: { holes?: readonly (readonly Vec2[])[]; placement?: Placement } = {},
): Extrusion {
  return { kind: 'extrusion', profile: { kind: 'polygon', outline, holes }, depth, placement };
}

/** Hollow if it has an inner radius. */
export function cylinder(from: Vec3, to: Vec3, radius: number, innerRadius?: number): Extrusion {
  const zAxis = normalize(subtract(to, from));
  return {
    kind: 'extrusion',
    profile: { kind: 'circle', radius, innerRadius },
    depth: distance(from, to),
    placement: { origin: from, zAxis, xAxis: perpendicular(zAxis) },
  };
}

/** It need not be closed. */
export const mesh = (points: Mesh['points'], triangles: Mesh['triangles']): Mesh => ({
  kind: 'mesh',
  points,
  triangles,
});

/** A mapped item: equal solids are written once per file. Mirroring negates their x before they are placed. */
export const instance = (
  solids: readonly Solid[],
  { mirrored = false, ...placement }: Placement & { mirrored?: boolean } = {},
): Instance => ({ kind: 'instance', solids, placement, mirrored });

export const painted = <T extends Solid>(solid: T, colour: Colour): T => ({ ...solid, colour });

/** Whether every edge is used equally often in both directions. */
export function isClosed({ triangles }: Mesh): boolean {
  const balance = new Map<string, number>();
  for (const triangle of triangles) {
    triangle.forEach((from, corner) => {
      const to = triangle[(corner + 1) % 3];
      const edge = `${Math.min(from, to)} ${Math.max(from, to)}`;
      balance.set(edge, (balance.get(edge) ?? 0) + Math.sign(to - from));
    });
  }
  return [...balance.values()].every((count) => count === 0);
}
