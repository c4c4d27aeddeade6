/** An element's own frame, and the faces that a box is set against. Metres. */
import { boxAround, boxOfPoints } from '../../../geometry/box';
import { column, fromAxes, transformDirection, transformPoint, type Matrix } from '../../../geometry/matrix';
import type { Vec2 } from '../../../geometry/planar';
import { cross, dot, normalize, Z_AXIS, type Vec3 } from '../../../geometry/vector';
import type { Located } from '../../../model/federation/federation';
import { formOf, reachOf, type Form } from '../../../model/federation/form';
import { isOneOf, isShaped, isWithin, withParts } from '../../../model/federation/located';
import { Site } from '../../../model/federation/site';

/** Metres. What is deeper than this through a door is a wall that meets the door's own. */
const THICKEST_WALL = 1;

export const solidsOf = (element: Located): Located[] => withParts(element).filter(isShaped);

/** A door or window that is this many times deeper than wide has been measured the wrong way. */
const ASKEW = 1.5;

/** A unit vector in plan. Some exporters write shapes in the building's axes, so a door's own X may cross its wall. */
function wayOf(element: Located, form: Form): Vec3 {
  const turn = element.model.elements.turn[element.row];
  const [x, y] = form.axes.findLast((axis) => Math.abs(axis[2]) < 0.9) as Vec3;
  const lengthwise = normalize([x, y, 0]);
  if (Number.isNaN(turn)) return lengthwise;
  const own = transformDirection(element.member.placement, [Math.cos(turn), Math.sin(turn), 0]);
  if (!isOneOf(element, 'IfcDoor', 'IfcWindow') || element.model.elements.handle[element.row]) return own;
  const [width, depth] = [own, cross(Z_AXIS, own)].map((way) => reachOf(form, way, form.centre)[1]);
  const isSquareToIt = form.axes.some((axis) => Math.abs(dot(axis, own)) > 0.999);
  return isSquareToIt && depth < ASKEW * width ? own : lengthwise;
}

/** Upright, at its middle. */
export function frameOf(element: Located): Matrix {
  const form = formOf(solidsOf(element)[0]);
  const way = wayOf(element, form);
  return fromAxes(way, cross(Z_AXIS, way), Z_AXIS, form.centre);
}

type Faces = [back: number, front: number];

/** Those of the walls that a line along the frame's Y axis meets at `x` and `z`, level with the element's own. */
function wallFacesAt(site: Site, frame: Matrix, x: number, z: number, [back, front]: Faces): number[] {
  const [start, end] = [back - THICKEST_WALL, front + THICKEST_WALL];
  const [from, to] = [start, end].map((y) => transformPoint(frame, [x, y, z]));
  return site
    .near(boxOfPoints([...from, ...to]))
    .filter((one) => isWithin(one, 'IfcWall'))
    .flatMap((wall) => {
      const ys = site
        .bodyOf(wall)
        .hits(from, column(frame, 1), end - start)
        .map(({ distance }) => start + distance);
      const [first, last] = [Math.min(...ys), Math.max(...ys)];
      return first < last && first < front && last > back && last - first < THICKEST_WALL ? [first, last] : [];
    });
}

/** The front and back of a door or window are those of the wall there, else of its host. Many files name no host. */
export function facesOf(site: Site, element: Located, frame: Matrix, [x, z]: Vec2, own: Faces): Faces {
  const host = { ...element, row: element.model.elements.host[element.row] };
  const inWall = host.row >= 0 || isOneOf(element, 'IfcDoor', 'IfcWindow') ? wallFacesAt(site, frame, x, z, own) : [];
  const reaches =
    inWall.length || host.row < 0
      ? inWall
      : solidsOf(host).flatMap((one) => reachOf(formOf(one), column(frame, 1), column(frame, 3)));
  const [back, front] = [Math.min(...reaches), Math.max(...reaches)];
  return reaches.length && front - back < THICKEST_WALL ? [back, front] : own;
}

export const isInWall = (site: Site, point: Vec3): boolean =>
  site
    .near(boxAround(point, 0))
    .some((one) => isWithin(one, 'IfcWall', 'IfcColumn') && site.bodyOf(one).contains(point));
