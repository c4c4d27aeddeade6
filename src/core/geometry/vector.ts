export type Vec3 = readonly [x: number, y: number, z: number];

export const X_AXIS: Vec3 = [1, 0, 0];
export const Y_AXIS: Vec3 = [0, 1, 0];
export const Z_AXIS: Vec3 = [0, 0, 1];

export const add = (a: Vec3, b: Vec3): Vec3 => [a[0] + b[0], a[1] + b[1], a[2] + b[2]];
export const subtract = (a: Vec3, b: Vec3): Vec3 => [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
export const scale = (a: Vec3, factor: number): Vec3 => [a[0] * factor, a[1] * factor, a[2] * factor];
export const negate = (a: Vec3): Vec3 => [-a[0], -a[1], -a[2]];
export const dot = (a: Vec3, b: Vec3): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
export const length = (a: Vec3): number => Math.sqrt(dot(a, a));
export const distance = (a: Vec3, b: Vec3): number => length(subtract(a, b));

export const cross = (a: Vec3, b: Vec3): Vec3 => [
  a[1] * b[2] - a[2] * b[1],
  a[2] * b[0] - a[0] * b[2],
  a[0] * b[1] - a[1] * b[0],
];

/** The point `steps` times `direction` away from `origin`. */
export const along = (origin: Vec3, direction: Vec3, steps: number): Vec3 => [
  origin[0] + direction[0] * steps,
  origin[1] + direction[1] * steps,
  origin[2] + direction[2] * steps,
];

export const lerp = (a: Vec3, b: Vec3, share: number): Vec3 => along(a, subtract(b, a), share);

/** The zero vector stays zero. */
export const normalize = (a: Vec3): Vec3 => scale(a, 1 / (length(a) || 1));

/** Some unit vector at right angles to `a`. */
export const perpendicular = (a: Vec3): Vec3 =>
  normalize(Math.abs(a[0]) > Math.abs(a[2]) ? [-a[1], a[0], 0] : [0, -a[2], a[1]]);

/** Point number `index` of a flat x, y, z array. */
export const pointAt = (coordinates: ArrayLike<number>, index: number): Vec3 => [
  coordinates[3 * index],
  coordinates[3 * index + 1],
  coordinates[3 * index + 2],
];
