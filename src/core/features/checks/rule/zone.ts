/** A box that stands upright at any angle in plan, given as the map from the unit cube to the world. */
import { boxCorners } from '../../../geometry/box';
import { column, fromAxes, transformPoints, type Matrix } from '../../../geometry/matrix';
import type { PlainMesh } from '../../../geometry/mesh';
import { Body } from '../../../geometry/solid/body';
import { PlacedSolid } from '../../../geometry/solid/placed-solid';
import { Solid } from '../../../geometry/solid/solid';
import { length, normalize } from '../../../geometry/vector';

/** Corners as `boxCorners` numbers them, anticlockwise from outside. */
// prettier-ignore
const TRIANGLES = [
  0, 2, 3, 0, 3, 1,  4, 5, 7, 4, 7, 6,  0, 1, 5, 0, 5, 4,
  2, 6, 7, 2, 7, 3,  0, 4, 6, 0, 6, 2,  1, 3, 7, 1, 7, 5,
];

export function bodyOfZone(zone: Matrix): Body {
  const edges = [column(zone, 0), column(zone, 1), column(zone, 2)];
  const [x, y, z] = edges.map(length);
  const mesh: PlainMesh = { positions: boxCorners([0, 0, 0, x, y, z]), indices: TRIANGLES };
  const [xAxis, yAxis, zAxis] = edges.map(normalize);
  return new Body([new PlacedSolid(new Solid(mesh, true), fromAxes(xAxis, yAxis, zAxis, column(zone, 3)))]);
}

/** Nine world coordinates a triangle. */
export function trianglesOfZone(zone: Matrix): number[] {
  const corners = transformPoints(zone, boxCorners([0, 0, 0, 1, 1, 1]));
  return TRIANGLES.flatMap((corner) => corners.slice(3 * corner, 3 * corner + 3));
}
