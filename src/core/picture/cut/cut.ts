/** Cuts elements with a plane, into true polygons with holes. */
import { range, sumOf } from '../../base/collections';
import { boxCorners, growBox, transformBox } from '../../geometry/box';
import { uprightFor } from '../../geometry/camera';
import { keptStretch, type CutPlane } from '../../geometry/clipping';
import { fromAxes, invert, transformDirection, transformPoint, type Matrix } from '../../geometry/matrix';
import { areaOfLoop, type Vec2 } from '../../geometry/planar';
import { Plane } from '../../geometry/plane';
import { polygonBehind } from '../../geometry/polygon';
import { along, cross, dot, negate, subtract, type Vec3 } from '../../geometry/vector';
import type { ElementId } from '../../model/federation/federation';
import type { Scene } from '../../model/federation/scene';
import { sliceSolid } from './slice';
import { unite, type Polygon } from './unite';

export interface Cut {
  element: ElementId;
  polygons: Polygon[];
  /** Where a surface that encloses nothing is cut. */
  lines: Vec2[][];
  /** Square metres. */
  area: number;
}

/** Right, up, and toward the side that is cut away, from which the cut is seen. Its origin is the plane's point nearest `near`. */
export function frameOf({ location, direction }: CutPlane, near: Vec3): Matrix {
  const up = uprightFor(negate(direction));
  return fromAxes(
    cross(up, direction),
    up,
    direction,
    along(near, direction, dot(subtract(location, near), direction)),
  );
}

function clipLine(line: Vec2[], limits: CutPlane[]): Vec2[][] {
  if (limits.length === 0) return [line];
  return line.slice(1).flatMap(([x, y], i) => {
    const [start, step]: Vec3[] = [
      [...line[i], 0],
      [x - line[i][0], y - line[i][1], 0],
    ];
    const { from, to } = keptStretch(limits, start, step);
    return from < Math.min(1, to)
      ? [[from, Math.min(1, to)].map((share): Vec2 => [start[0] + share * step[0], start[1] + share * step[1]])]
      : [];
  });
}

/** In the frame's coordinates. What the `others` cut away is left out. */
export function cutElements(
  scene: Scene,
  elements: Iterable<ElementId>,
  frame: Matrix,
  others: readonly CutPlane[] = [],
): Cut[] {
  const toPlane = invert(frame);
  const limits = others.map(({ location, direction }) => ({
    location: transformPoint(toPlane, location),
    direction: transformDirection(toPlane, direction),
  }));
  const cuts: Cut[] = [];
  for (const element of elements) {
    const box = growBox(transformBox(toPlane, scene.boxOf(element)), 1e-3);
    if (!(box[2] <= 0 && box[5] >= 0)) continue;
    const crossing = limits.filter(
      ({ location, direction }) => Plane.through(location, direction).highestOf(boxCorners(box)) > 0,
    );
    const around = [box[0], box[1], 0, box[3], box[1], 0, box[3], box[4], 0, box[0], box[4], 0];
    const kept = polygonBehind(
      around,
      crossing.map(({ location, direction }) => Plane.through(location, direction)),
    );
    if (!kept) continue;
    const window =
      kept === around
        ? undefined
        : range(kept.length / 3).map((corner): Vec2 => [kept[3 * corner], kept[3 * corner + 1]]);
    const slices = scene.bodyOf(element).solids.map((solid) => sliceSolid(solid, frame, toPlane));
    const polygons = unite(
      slices.flatMap(({ loops }) => loops),
      window,
    );
    const lines = slices.flatMap((slice) => slice.lines).flatMap((line) => clipLine(line, crossing));
    const area = sumOf(polygons.flat(), areaOfLoop);
    if (polygons.length + lines.length > 0) cuts.push({ element, polygons, lines, area });
  }
  return cuts;
}
