/** What is cut away from the 3D view. Metres, in world coordinates. */
import { boxCorners, type Box } from './box';
import { Cell } from './cell';
import { Plane, planesOfBox } from './plane';
import { along, dot, pointAt, scale, subtract, type Vec3 } from './vector';

/** As in BCF, the unit direction points to the side that is cut away. */
export interface CutPlane {
  location: Vec3;
  direction: Vec3;
}

/** All the planes that apply. */
export interface Clipping {
  planes: readonly CutPlane[];
  /** Metres beyond the first plane within which edges are still drawn, dashed: what is overhead in a plan. */
  overhead: number;
}

export const NO_CLIPPING: Clipping = { planes: [], overhead: 0 };

export const heightOver = ({ location, direction }: CutPlane, point: Vec3): number =>
  dot(subtract(point, location), direction);

export const cutPlanesOfBox = (box: Box): CutPlane[] =>
  planesOfBox(box).map(({ normal }, side) => ({ location: pointAt(box, side < 3 ? 0 : 1), direction: normal }));

/** Metres. What lies in a plane is kept. */
const ON_PLANE = 1e-4;

/** Overhead counts as kept, since a plan shows it. */
export const isKept = ({ planes, overhead }: Clipping, point: Vec3): boolean =>
  planes.every((plane, index) => heightOver(plane, point) <= ON_PLANE + (index ? 0 : overhead));

/** Whether some of the box may be kept. */
export function mayKeep({ planes, overhead }: Clipping, box: Box): boolean {
  const corners = boxCorners(box);
  return planes.every(
    ({ location, direction }, index) => Plane.through(location, direction).lowestOf(corners) <= (index ? 0 : overhead),
  );
}

/** How far along a ray it is kept, and the plane through which it comes in, if it does. */
export function keptStretch(
  planes: readonly CutPlane[],
  origin: Vec3,
  direction: Vec3,
): { from: number; to: number; entry?: CutPlane } {
  let stretch: ReturnType<typeof keptStretch> = { from: 0, to: Infinity };
  for (const plane of planes) {
    const [height, rate] = [heightOver(plane, origin), dot(direction, plane.direction)];
    if (rate === 0 && height > 0) return { from: Infinity, to: 0 };
    if (rate < 0 && -height / rate > stretch.from) stretch = { ...stretch, from: -height / rate, entry: plane };
    if (rate > 0) stretch.to = Math.min(stretch.to, -height / rate);
  }
  return stretch;
}

/** The corners, in order, of where the plane meets the box. */
export function outlineIn(box: Box, plane: CutPlane): Vec3[] {
  const cell = Cell.ofBox(box).behind(Plane.through(plane.location, plane.direction));
  const faces = cell?.faces().map((face) => face.map((vertex) => pointAt(cell.points, vertex)));
  return (
    faces?.find(
      (corners) => corners.length > 2 && corners.every((corner) => Math.abs(heightOver(plane, corner)) < ON_PLANE),
    ) ?? []
  );
}

/** Its greatest part is positive, so that a plane and its flip are measured the same way. */
const axisOf = ({ direction }: CutPlane): Vec3 =>
  scale(direction, Math.sign(direction.reduce((a, b) => (Math.abs(b) > Math.abs(a) ? b : a))));

/** The plane's distance from the origin. For a level plane that is its elevation. */
export const positionOf = (plane: CutPlane): number => dot(plane.location, axisOf(plane));

export const atPosition = (plane: CutPlane, position: number): CutPlane => ({
  ...plane,
  location: along(plane.location, axisOf(plane), position - positionOf(plane)),
});
