/** A storey's outline as shapes, for the corner of the view and for topics. */
import { boxOfPoints, growBox, unionOfBoxes } from '../../geometry/box';
import { framing, HOME, looking, type Camera } from '../../geometry/camera';
import { planarDistance, type Vec2 } from '../../geometry/planar';
import { clipSegment, growRect, rectAround } from '../../geometry/rect';
import type { Vec3 } from '../../geometry/vector';
import type { Federation } from '../../model/federation/federation';
import { gridAxesOf } from '../../building/places/grids';
import { headingOf, INK, labelAt, sizeOfText, toward, WHITE } from '../../picture/overlay/shapes';
import { spriteOf, type Shape, type Sketch } from '../../picture/overlay/sprite';
import { SIDE_COLORS } from '../../picture/view/appearance';
import { Screen } from '../../picture/view/screen';
import type { StoreyPlan } from './storey-plan';

const INKS = {
  light: { floor: '#eceef2', wall: '#5c6474', grid: '#c3c8d2', tag: '#5c6474' },
  dark: { floor: '#30343f', wall: '#a2a9b8', grid: '#4a5060', tag: '#a2a9b8' },
};

/** Pixels. */
const TAG = { size: 8, inset: 7, apart: 11 };

/** It takes in the storey and the points. The size is in CSS pixels. */
export function screenOfPlan(
  { bounds, hasGrid }: StoreyPlan,
  width: number,
  height: number,
  points: Vec3[] = [],
): Screen {
  const box = growBox(unionOfBoxes([bounds, boxOfPoints(points.flat())]), 0.5);
  const above = looking({ ...HOME, isOrthographic: true }, [0, 0, -1]);
  return new Screen(framing(above, box, width / height, hasGrid ? 0.82 : 0.9), width, height);
}

const pixelOf = (screen: Screen, [x, y]: Vec2 | Vec3): Vec2 => screen.pixelOf([x, y, 0]) as Vec2;

/** A tag that would crowd the one before it is left out. */
function gridShapes(federation: Federation, screen: Screen, inks: typeof INKS.light): Shape[] {
  const tagged: Vec2[] = [];
  return gridAxesOf(federation).flatMap(({ tag, points }): Shape[] => {
    const pixels = points.map((point) => pixelOf(screen, point));
    const runs = pixels
      .slice(1)
      .map((to, i) => clipSegment([pixels[i], to], growRect(screen.bounds, -2 * TAG.inset)))
      .filter((run) => run !== undefined);
    if (runs.length === 0) return [];
    const [first, last] = [runs[0], runs[runs.length - 1].toReversed()];
    const [end, inward] = first[0][0] + first[0][1] <= last[0][0] + last[0][1] ? first : last;
    const at = toward(end, headingOf(inward, end), TAG.inset);
    const line: Shape = { kind: 'path', runs, stroke: inks.grid, width: 0.6 };
    if (tagged.some((other) => planarDistance(other, at) < TAG.apart)) return [line];
    tagged.push(at);
    return [line, { kind: 'label', box: rectAround(at, TAG.apart), text: tag, size: TAG.size, color: inks.tag }];
  });
}

/** `under` goes between the floor and the walls. */
export function storeyShapes(
  federation: Federation,
  plan: StoreyPlan,
  screen: Screen,
  isDark = false,
  under: Shape[] = [],
): Shape[] {
  const inks = INKS[isDark ? 'dark' : 'light'];
  const filled = (loops: Vec2[][], color: string): Shape => {
    const runs = loops.map((loop) => [...loop, loop[0]].map((point) => pixelOf(screen, point)));
    return { kind: 'path', runs, fill: color, stroke: color, width: 0.35 };
  };
  return [
    filled(plan.floors, inks.floor),
    ...gridShapes(federation, screen, inks),
    ...under,
    filled(plan.walls, inks.wall),
  ];
}

/** One dot for all the points that would lie under it. With `casing`, they are outlined together. */
export function dotShapes(
  points: readonly Vec3[],
  screen: Screen,
  radius: number,
  color: string,
  casing?: string,
): Shape[] {
  const dots = new Map(
    points
      .map((point) => pixelOf(screen, point))
      .map((at) => [at.map((value) => Math.round(value / radius)).join(), at]),
  );
  const discs = (fill: string, size: number) =>
    Array.from(dots.values(), (at): Shape => ({ kind: 'disc', at, radius: size, fill, stroke: fill }));
  return [...(casing ? discs(casing, radius + 1.25) : []), ...discs(color, radius)];
}

const SKETCH = { width: 300, height: 200, ratio: 2 };

/** The storey with some places marked on it, and the camera that sees just that. */
export function sketchOfKeyPlan(federation: Federation, plan: StoreyPlan, points: Vec3[]): Sketch & { camera: Camera } {
  const screen = screenOfPlan(plan, SKETCH.width, SKETCH.height, points);
  const { name } = plan.level;
  const [width, height] = sizeOfText(screen, name, 10);
  const shapes = [
    ...storeyShapes(federation, plan, screen),
    ...dotShapes(points, screen, points.length > 3 ? 2 : 4.5, SIDE_COLORS.shared, WHITE),
    labelAt(screen, [width / 2, SKETCH.height - height / 2], name, { size: 10, color: INK, casing: WHITE }),
  ];
  return { ...SKETCH, sprites: [spriteOf(shapes)], camera: screen.camera };
}
