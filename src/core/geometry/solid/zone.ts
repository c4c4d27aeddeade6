/** A box that stands upright at any angle in plan, given as the map from the unit cube to the world. */
import { boxCorners } from '../box';
import { column, fromAxes, transformPoints, type Matrix } from '../matrix';
import type { PlainMesh } from '../mesh';
import { length, normalize } from '../vector';
import { Body } from './body';
import { PlacedSolid } from './placed-solid';
import { Solid } from './solid';

/** Corners as `boxCorners` numbers them, anticlockwise from outside. */
// prettier-ignore
const TRIANGLES = [
  0, 2, 3, 0, 3, 1,  4, 5, 7, 4, 7, 6,  0, 1, 5, 0, 5, 4,
  2, 6, 7, 2, 7, 3,  0, 4, 6, 0, 6, 2,  1, 3, 7, 1, 7, 5,
];

/** The box at its true size, and where that stands. */
export function meshOfZone(zone: Matrix): { mesh: PlainMesh; matrix: Matrix } {
  const edges = [column(zone, 0), column(zone, 1), column(zone, 2)];
  const [x, y, z] = edges.map(length);
  const [xAxis, yAxis, zAxis] = edges.map(normalize);
  return {
    mesh: { positions: boxCorners([0, 0, 0, x, y, z]), indices: TRIANGLES },
    matrix: fromAxes(xAxis, yAxis, zAxis, column(zone, 3)),
  };
}

export function bodyOfZone(zone: Matrix): Body {
  const { mesh, matrix } = meshOfZone(zone);
  return new Body([new PlacedSolid(new Solid(mesh, true), matrix)]);
}

/** Nine world coordinates a triangle. */
export function trianglesOfZone(zone: Matrix): number[] {
  const corners = transformPoints(zone, boxCorners([0, 0, 0, 1, 1, 1]));
  return TRIANGLES.flatMap((corner) => corners.slice(3 * corner, 3 * corner + 3));
}
