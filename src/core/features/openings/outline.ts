/** The outline of a service over a stretch of depth, in a host's frame. */
import { memoize, range } from '../../base/collections';
import { boxOfPoints, boxSize, growBox, type Box } from '../../geometry/box';
import { column, compose, transformPoint, transformPoints, type Matrix } from '../../geometry/matrix';
import { circleAround } from '../../geometry/planar';
import { Plane } from '../../geometry/plane';
import { polygonBehind } from '../../geometry/polygon';
import type { PlacedSolid } from '../../geometry/solid/placed-solid';
import type { Solid } from '../../geometry/solid/solid';
import { along, cross, normalize, perpendicular, type Vec3 } from '../../geometry/vector';
import { clumpsOf, joinClumps, type Clump } from './clumps';

/** A straight round run, in the solid's own frame. */
interface Cylinder {
  axis: number;
  centre: Vec3;
  radius: number;
}

/** Its corners are on the true circle, whose flats are up to 3 % narrower. */
const cylinderOf = memoize(({ points, box }: Solid): Cylinder | null => {
  for (let axis = 0; axis < 3; axis++) {
    const [u, v] = [(axis + 1) % 3, (axis + 2) % 3];
    const corners = range(points.length / 3);
    const isAtEnd = (corner: number) =>
      [0, 3].some((end) => Math.abs(points[3 * corner + axis] - box[axis + end]) < 1e-4);
    if (Math.abs(boxSize(box)[u] / boxSize(box)[v] - 1) > 0.1 || !corners.every(isAtEnd)) continue;
    const circle = circleAround(corners.map((corner) => [points[3 * corner + u], points[3 * corner + v]]));
    if (!circle) continue;
    const centre = [0, 0, 0].with(u, circle.centre[0]).with(v, circle.centre[1]).with(axis, box[axis]);
    return { axis, centre: [centre[0], centre[1], centre[2]], radius: circle.radius };
  }
  return null;
});

const ELLIPSE_SIDES = 16;

/** Points on the true ellipses in which it meets both faces, with their extremes among them. Undefined unless it reaches both. */
function cylinderOutline({ solid }: PlacedSolid, matrix: Matrix, from: number, to: number): number[] | undefined {
  const cylinder = cylinderOf(solid);
  if (!cylinder) return undefined;
  const [start, direction] = [transformPoint(matrix, cylinder.centre), column(matrix, cylinder.axis)];
  const ends = [from, to].map((z) => (z - start[2]) / direction[2]);
  if (!ends.every((end) => end >= -1e-4 && end <= boxSize(solid.box)[cylinder.axis] + 1e-4)) return undefined;
  const first = perpendicular(direction);
  const second = cross(direction, first);
  const around = range(ELLIPSE_SIDES)
    .map((side) => (2 * Math.PI * side) / ELLIPSE_SIDES)
    .map((turn) => along(along([0, 0, 0], first, Math.cos(turn)), second, Math.sin(turn)));
  // The way out from the axis that gets farthest along x, or y, once it is slid back to the face.
  const widest = [0, 1].map((axis) => normalize([axis === 0 ? 1 : 0, axis, -direction[axis] / direction[2]]));
  const spokes = [...around, ...widest, ...widest.map((spoke) => along([0, 0, 0], spoke, -1))];
  const points: number[] = [];
  for (const end of ends) {
    for (const spoke of spokes) {
      const onAxis = along(start, direction, end - (cylinder.radius * spoke[2]) / direction[2]);
      points.push(...along(onAxis, spoke, cylinder.radius));
    }
  }
  return points;
}

const overlapsInPlan = (a: Box, b: Box): boolean => a[0] <= b[3] && b[0] <= a[3] && a[1] <= b[4] && b[1] <= a[4];

/** The solids' points between two depths, in the frame that `toFrame` maps the world to. `near` is in that frame too. */
export function outlineOf(solids: PlacedSolid[], toFrame: Matrix, from: number, to: number, near: Box): number[] {
  const faces = [new Plane(0, 0, -1, -from), new Plane(0, 0, 1, to)];
  const exact: number[][] = [];
  const clumps: Clump<number[]>[] = [];
  for (const placed of solids) {
    const matrix = compose(toFrame, placed.matrix);
    const points = cylinderOutline(placed, matrix, from, to);
    const corners = points ? [] : transformPoints(matrix, placed.solid.surface.corners);
    if (points && overlapsInPlan(boxOfPoints(points), near)) exact.push(points);
    const clipped: number[][] = [];
    for (let at = 0; at < corners.length; at += 9) {
      const piece = polygonBehind(corners.slice(at, at + 9), faces);
      if (piece) clipped.push(piece);
    }
    clumps.push(...clumpsOf(clipped, (piece) => growBox(boxOfPoints(piece), 1e-4)));
  }
  // A bent service may be in the slab in several places. Only those count that hang together with what is `near`.
  const isOnePiece = solids.length === 1 && solids[0].solid.isConvex;
  const kept = joinClumps(clumps).filter(({ box }) => isOnePiece || overlapsInPlan(box, near));
  const points: number[] = [];
  for (const piece of [...exact, ...kept.flatMap(({ pieces }) => pieces)]) points.push(...piece);
  return points;
}
