/** Plans and elevations: views with a fixed direction and planes of their own. */
import { maxBy } from '../../base/collections';
import { boxOfPoints, boxSize, transformBox, unionOfBoxes, type Box } from '../../geometry/box';
import { framing, HOME, looking, uprightFor, type Camera } from '../../geometry/camera';
import { cutPlanesOfBox, type Clipping, type CutPlane } from '../../geometry/clipping';
import {
  column,
  compose,
  fromAxes,
  invert,
  transformDirection,
  transformPoint,
  transformPoints,
  type Matrix,
} from '../../geometry/matrix';
import { cross, dot, negate, type Vec3 } from '../../geometry/vector';
import { bodyOf } from '../../model/federation/bodies';
import type { Located } from '../../model/federation/federation';
import type { Level } from '../../building/places/levels';

/** Metres above the storey. */
export interface ViewRange {
  top: number;
  cut: number;
  bottom: number;
}

export interface Plan {
  kind: 'plan';
  name: string;
  elevation: number;
  range: ViewRange;
  /** While the range is set from the side: the point through which the building is cut open for that. */
  sideView?: Vec3;
}

export interface Elevation {
  kind: 'elevation';
  name: string;
  /** Right, up, and toward the viewer. */
  frame: Matrix;
  /** Around the element, and around all that is shown, in that frame. */
  face: Box;
  crop: Box;
}

export type Drawing = Plan | Elevation;

/** Metres. */
const USUAL = { cut: 1.2, bottom: -0.3, storeyHeight: 3.5, underFloorAbove: 0.35 };
const AROUND_WALL = { edges: 0.4, faces: 0.25 };

export function planOf({ name, elevation }: Level, levels: Level[]): Plan {
  const above = levels.find((level) => level.elevation > elevation)?.elevation ?? elevation + USUAL.storeyHeight;
  const cut = Math.min(USUAL.cut, (above - elevation) / 2);
  return {
    kind: 'plan',
    name,
    elevation,
    range: { top: Math.max(cut, above - elevation - USUAL.underFloorAbove), cut, bottom: USUAL.bottom },
  };
}

/** The frame that faces a flat element from the side that `toViewer` points to, and the box around the elements in it. */
export function faceOf(elements: Located[], toViewer: Vec3): { frame: Matrix; box: Box } {
  const solids = elements.flatMap((element) => bodyOf(element).solids);
  const main = maxBy(solids, ({ solid }) =>
    boxSize(solid.box)
      .toSorted((p, q) => q - p)
      .slice(0, 2)
      .reduce((p, q) => p * q),
  );
  if (!main) throw new Error('An element with no shape has no face.');
  const sizes = boxSize(main.solid.box);
  const across = main.axes[sizes.indexOf(Math.min(...sizes))];
  const normal = dot(across, toViewer) < 0 ? negate(across) : across;
  const up = uprightFor(negate(normal));
  const frame = fromAxes(cross(up, normal), up, normal, column(main.matrix, 3));
  const boxes = solids.map(({ solid, matrix }) =>
    boxOfPoints(transformPoints(compose(invert(frame), matrix), solid.points)),
  );
  return { frame, box: unionOfBoxes(boxes) };
}

export function elevationOf(name: string, { frame, box }: ReturnType<typeof faceOf>): Elevation {
  const margins = [AROUND_WALL.edges, AROUND_WALL.edges, AROUND_WALL.faces];
  return {
    kind: 'elevation',
    name,
    frame,
    face: box,
    crop: box.map((value, i) => value + (i < 3 ? -1 : 1) * margins[i % 3]) as Box,
  };
}

export function clippingOfDrawing(drawing: Drawing): Clipping {
  if (drawing.kind === 'elevation') {
    const place = ({ location, direction }: CutPlane) => ({
      location: transformPoint(drawing.frame, location),
      direction: transformDirection(drawing.frame, direction),
    });
    return { planes: cutPlanesOfBox(drawing.crop).map(place).toReversed(), overhead: 0 };
  }
  const { elevation, range, sideView } = drawing;
  if (sideView) return { planes: [{ location: sideView, direction: [0, -1, 0] }], overhead: 0 };
  const level = (height: number, z: number): CutPlane => ({
    location: [0, 0, elevation + height],
    direction: [0, 0, z],
  });
  return { planes: [level(range.cut, 1), level(range.bottom, -1)], overhead: range.top - range.cut };
}

/** `bounds` is what a plan must show. */
export function cameraOfDrawing(drawing: Drawing, bounds: Box, aspect: number): Camera {
  const flat = { ...HOME, isOrthographic: true };
  if (drawing.kind === 'elevation') {
    const local = framing(looking(flat, [0, 0, -1]), drawing.crop, aspect, 0.8);
    const { frame } = drawing;
    return {
      ...local,
      target: transformPoint(frame, local.target),
      direction: negate(column(frame, 2)),
      up: column(frame, 1),
    };
  }
  const { elevation, range, sideView } = drawing;
  const slice: Box = [bounds[0], bounds[1], elevation + range.bottom, bounds[3], bounds[4], elevation + range.top];
  if (!sideView) return framing(looking(flat, [0, 0, -1]), slice, aspect, 0.82);
  return framing(
    looking(flat, [0, 1, 0]),
    transformBox(fromAxes([0, 0, 0], [0, 0, 0], [0, 0, 1], [sideView[0], sideView[1], 0]), slice),
    aspect,
    0.35,
  );
}
