import type { Vec2 } from '../../geometry/planar';
import { cross, normalize, subtract, type Vec3 } from '../../geometry/vector';

/** A surface as a function of two parameters. Angles are in radians. */
export interface ParametricSurface {
  at: (uv: Vec2) => Vec3;
  /** The parameters of the nearest point. */
  locate: (p: Vec3) => Vec2;
  /** For each parameter, how far it goes before it comes round again; 0 if it does not. */
  periods: Vec2;
  /** The values of v at which the whole of u is one point, at the low end and at the high end. */
  poles?: [low: number | undefined, high: number | undefined];
}

export function normalNear(surface: ParametricSurface, p: Vec3): Vec3 {
  const [[u, v], step] = [surface.locate(p), 1e-5];
  const across = (du: number, dv: number) => subtract(surface.at([u + du, v + dv]), surface.at([u - du, v - dv]));
  return normalize(cross(across(step, 0), across(0, step)));
}
