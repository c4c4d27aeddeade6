import { memoizeLast, range } from '../../../base/collections';
import { fromAxes, transformPoint } from '../../../geometry/matrix';
import type { Vec2 } from '../../../geometry/planar';
import { triangulate } from '../../../geometry/triangulate';
import { cross, perpendicular, type Vec3 } from '../../../geometry/vector';
import type { Prism } from './take-off';

const ROUND = range(6).map((corner): Vec2 => [Math.cos((corner * Math.PI) / 3), Math.sin((corner * Math.PI) / 3)]);

/** Shared by tens of thousands of rods. */
const sectionOf = memoizeLast((radius: number) => [ROUND.map(([x, y]): Vec2 => [radius * x, radius * y])]);

/** Six-sided, along a unit vector. */
export function rod(from: Vec3, direction: Vec3, length: number, radius: number): Prism {
  const across = perpendicular(direction);
  const polygon = sectionOf(radius);
  return { frame: fromAxes(across, cross(direction, across), direction, from), polygon, depth: length };
}

export const rectangle = (left: number, bottom: number, right: number, top: number): Vec2[] => [
  [left, bottom],
  [right, bottom],
  [right, top],
  [left, top],
];

/** Nine world coordinates a triangle. */
export function trianglesOfPrisms(prisms: readonly Prism[]): number[] {
  const corners: number[] = [];
  for (const { frame, polygon, depth } of prisms) {
    const points = polygon.flat();
    const [near, far] = [0, depth].map((z) => points.map(([x, y]) => transformPoint(frame, [x, y, z])));
    const cap = triangulate(polygon);
    for (const corner of cap) corners.push(...far[corner]);
    for (const corner of cap.reverse()) corners.push(...near[corner]);
    let first = 0;
    for (const { length } of polygon) {
      for (let i = 0; i < length; i++) {
        const [p, q] = [first + i, first + ((i + 1) % length)];
        corners.push(...near[p], ...near[q], ...far[q], ...near[p], ...far[q], ...far[p]);
      }
      first += length;
    }
  }
  return corners;
}
