import { along, cross, dot, length, scale, type Vec3 } from './vector';

/** An affine map as 12 numbers: its x axis, y axis, z axis and origin. */
export type Matrix = readonly number[];

export const IDENTITY: Matrix = [1, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0];

// prettier-ignore
export const fromAxes = (x: Vec3, y: Vec3, z: Vec3, origin: Vec3): Matrix => [x[0], x[1], x[2], y[0], y[1], y[2], z[0], z[1], z[2], origin[0], origin[1], origin[2]];

// prettier-ignore
export const translation = (offset: Vec3): Matrix => [1, 0, 0, 0, 1, 0, 0, 0, 1, offset[0], offset[1], offset[2]];

/** Scales, turns anticlockwise about Z by `angle` radians, then moves by `offset`. */
export function turnAboutZ(angle: number, offset: Vec3 = [0, 0, 0], factor = 1): Matrix {
  const cos = factor * Math.cos(angle);
  const sin = factor * Math.sin(angle);
  return [cos, sin, 0, -sin, cos, 0, 0, 0, factor, ...offset];
}

/** Column 0, 1 or 2 is an axis; column 3 is the origin. */
export const column = (m: Matrix, index: number): Vec3 => [m[3 * index], m[3 * index + 1], m[3 * index + 2]];

export function matrixAt(matrices: ArrayLike<number>, index: number): Matrix {
  const matrix: number[] = [];
  for (let i = 0; i < 12; i++) matrix.push(matrices[12 * index + i]);
  return matrix;
}

export const transformPoint = (m: Matrix, p: Vec3): Vec3 => [
  m[0] * p[0] + m[3] * p[1] + m[6] * p[2] + m[9],
  m[1] * p[0] + m[4] * p[1] + m[7] * p[2] + m[10],
  m[2] * p[0] + m[5] * p[1] + m[8] * p[2] + m[11],
];

export const transformDirection = (m: Matrix, d: Vec3): Vec3 => [
  m[0] * d[0] + m[3] * d[1] + m[6] * d[2],
  m[1] * d[0] + m[4] * d[1] + m[7] * d[2],
  m[2] * d[0] + m[5] * d[1] + m[8] * d[2],
];

/** For short results, which slicing makes with less garbage than growing does. */
const scratch: number[] = [];
while (scratch.length < 96) scratch.push(0.5);

/** Maps each point of a flat x, y, z array. */
export function transformPoints(m: Matrix, points: ArrayLike<number>): number[] {
  const mapped = points.length < scratch.length ? scratch : [];
  for (let i = 0; i < points.length; i += 3) {
    const x = points[i];
    const y = points[i + 1];
    const z = points[i + 2];
    mapped[i] = m[0] * x + m[3] * y + m[6] * z + m[9];
    mapped[i + 1] = m[1] * x + m[4] * y + m[7] * z + m[10];
    mapped[i + 2] = m[2] * x + m[5] * y + m[8] * z + m[11];
  }
  return mapped === scratch ? scratch.slice(0, points.length) : mapped;
}

/** The map that applies `n` first, and then `m`. */
export function compose(m: Matrix, n: Matrix): Matrix {
  return [
    m[0] * n[0] + m[3] * n[1] + m[6] * n[2],
    m[1] * n[0] + m[4] * n[1] + m[7] * n[2],
    m[2] * n[0] + m[5] * n[1] + m[8] * n[2],
    m[0] * n[3] + m[3] * n[4] + m[6] * n[5],
    m[1] * n[3] + m[4] * n[4] + m[7] * n[5],
    m[2] * n[3] + m[5] * n[4] + m[8] * n[5],
    m[0] * n[6] + m[3] * n[7] + m[6] * n[8],
    m[1] * n[6] + m[4] * n[7] + m[7] * n[8],
    m[2] * n[6] + m[5] * n[7] + m[8] * n[8],
    m[0] * n[9] + m[3] * n[10] + m[6] * n[11] + m[9],
    m[1] * n[9] + m[4] * n[10] + m[7] * n[11] + m[10],
    m[2] * n[9] + m[5] * n[10] + m[8] * n[11] + m[11],
  ];
}

export function invert(m: Matrix): Matrix {
  const x = cross(column(m, 1), column(m, 2));
  const y = cross(column(m, 2), column(m, 0));
  const z = cross(column(m, 0), column(m, 1));
  const origin = column(m, 3);
  const k = 1 / dot(column(m, 0), x);
  // prettier-ignore
  return [
    k * x[0], k * y[0], k * z[0],
    k * x[1], k * y[1], k * z[1],
    k * x[2], k * y[2], k * z[2],
    -k * dot(x, origin), -k * dot(y, origin), -k * dot(z, origin),
  ];
}

/** Splits a map into a stretch, applied first, and a placement that keeps lengths but may mirror (Gram-Schmidt). */
export function splitStretch(m: Matrix): { placement: Matrix; stretch: Matrix } {
  const [a, b, c] = [column(m, 0), column(m, 1), column(m, 2)];
  const x = scale(a, 1 / length(a));
  const restOfB = along(b, x, -dot(b, x));
  const y = scale(restOfB, 1 / length(restOfB));
  const restOfC = along(along(c, x, -dot(c, x)), y, -dot(c, y));
  const z = scale(restOfC, 1 / length(restOfC));
  return {
    placement: fromAxes(x, y, z, column(m, 3)),
    stretch: [length(a), 0, 0, dot(b, x), length(restOfB), 0, dot(c, x), dot(c, y), length(restOfC), 0, 0, 0],
  };
}
