/** How a door or a cabinet stands, told from its shape alone: exporters do not agree on its axes. */
import { maxBy } from '../../base/collections';
import { boxCorners, boxOfPoints, unionOfBoxes } from '../box';
import { fromAxes, transformPoints, type Matrix } from '../matrix';
import { convexHull, type Vec2 } from '../planar';
import { cross, dot, normalize, type Vec3 } from '../vector';
import type { Body } from './body';

export interface Upright {
  /** Its x runs along it, y through it and z up, from the lowest corner. */
  frame: Matrix;
  /** Metres. */
  width: number;
  thickness: number;
  height: number;
}

const UP: Vec3 = [0, 0, 1];

/** The thinnest upright box around the bodies. Undefined if they have no extent in plan. */
export function uprightOf(bodies: Body[]): Upright | undefined {
  const corners = bodies
    .flatMap(({ solids }) => solids)
    .flatMap(({ solid, matrix }) => transformPoints(matrix, boxCorners(solid.box)));
  const plan: Vec2[] = [];
  for (let at = 0; at < corners.length; at += 3) plan.push([corners[at], corners[at + 1]]);
  const hull = convexHull(plan).map(([x, y]): Vec3 => [x, y, 0]);
  const fits = hull.map((from, i) => {
    const to = hull[(i + 1) % hull.length];
    const along = normalize([to[0] - from[0], to[1] - from[1], 0]);
    const through = cross(UP, along);
    return { along, through, box: boxOfPoints(hull.flatMap((point) => [dot(point, along), dot(point, through), 0])) };
  });
  const thinnest = maxBy(fits, ({ box }) => box[1] - box[4]);
  if (!thinnest) return undefined;
  const { along, through, box } = thinnest;
  const [, , bottom, , , top] = unionOfBoxes(bodies.map((body) => body.box));
  const origin: Vec3 = [along[0] * box[0] + through[0] * box[1], along[1] * box[0] + through[1] * box[1], bottom];
  const [width, thickness] = [box[3] - box[0], box[4] - box[1]];
  return { frame: fromAxes(along, through, UP, origin), width, thickness, height: top - bottom };
}
