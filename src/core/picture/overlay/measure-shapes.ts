/** Dimensions, angles, lines, pins and gizmos. */
import { range } from '../../base/collections';
import { planarDistance, type Vec2 } from '../../geometry/planar';
import { rectAround } from '../../geometry/rect';
import { along, lerp, pointAt, type Vec3 } from '../../geometry/vector';
import { SIDE_COLORS } from '../view/appearance';
import type { MarkOf } from '../view/mark';
import type { Screen } from '../view/screen';
import { arrowRuns, casedPath, headingOf, labelAt, sizeOfText, toward, WHITE } from './shapes';
import type { Shape } from './sprite';

/** Pixels. */
const TICK = 7;
const ARC = 28;
const ARROW = 46;

/** Clear of `from`, in the direction of the angle. */
function labelBeside(screen: Screen, from: Vec2, angle: number, gap: number, text: string, fill: string): Shape {
  const [width, height] = sizeOfText(screen, text);
  return labelAt(
    screen,
    toward(from, angle, gap + (Math.abs(Math.cos(angle)) * width + Math.abs(Math.sin(angle)) * height) / 2),
    text,
    { fill },
  );
}

const AXIS_COLORS = ['#d63a3a', '#17944f', '#2f6fdd'];

function legShapes([from, to]: readonly [Vec3, Vec3], screen: Screen): Shape[] {
  const corners: Vec3[] = [from, [to[0], from[1], from[2]], [to[0], to[1], from[2]], to];
  return AXIS_COLORS.flatMap((stroke, axis): Shape[] => {
    const leg = screen.segmentOf(corners[axis], corners[axis + 1]);
    return leg && planarDistance(...leg) > 1 ? [{ kind: 'path', runs: [leg], stroke, width: 1.5, dash: [5, 4] }] : [];
  });
}

export function dimensionShapes(
  { ends, label, lane, hasLegs, inSight = [true], color = SIDE_COLORS.shared }: MarkOf<'dimension'>,
  screen: Screen,
): Shape[] {
  const [from, to] = screen.segmentOf(...ends) ?? [];
  if (!from || !to) return [];
  const upward = headingOf(from, to) + (to[0] < from[0] !== (lane === 1) ? 1 : -1) * (Math.PI / 2);
  const tick = (end: Vec2) => [toward(end, upward, -TICK), toward(end, upward, TICK)];
  const middle: Vec2 = [(from[0] + to[0]) / 2, (from[1] + to[1]) / 2];
  const isWhole = inSight.every(Boolean);
  const pointOf = (step: number) => lerp(...ends, step / inSight.length);
  const stretches = inSight.map((isSeen, step) => isSeen && screen.segmentOf(pointOf(step), pointOf(step + 1)));
  const dotted: Shape = { kind: 'path', runs: [[from, to]], stroke: color, width: 1, dash: [1, 5] };
  return [
    ...(isWhole ? (hasLegs ? legShapes(ends, screen) : []) : [dotted]),
    casedPath([...(isWhole ? [[from, to]] : stretches.filter((run) => !!run)), tick(from), tick(to)], color),
    labelBeside(screen, middle, upward, TICK + 2, label, color),
  ];
}

export function angleShapes({ points, label, color = SIDE_COLORS.shared }: MarkOf<'angle'>, screen: Screen): Shape[] {
  const [first, vertex, last] = points.map((point) => screen.pixelOf(point));
  if (!first || !vertex || !last) return [];
  const start = headingOf(vertex, first);
  const turn = headingOf(vertex, last) - start;
  const sweep = Math.atan2(Math.sin(turn), Math.cos(turn));
  const arc = range(13).map((step) => toward(vertex, start + (sweep * step) / 12, ARC));
  return [
    casedPath([[first, vertex, last], arc], color),
    labelBeside(screen, vertex, start + sweep / 2, ARC + 4, label, color),
  ];
}

export function lineShapes({ lines, color, isDashed }: MarkOf<'lines'>, screen: Screen): Shape[] {
  const runs: Vec2[][] = [];
  for (let end = 0; end < lines.length / 3; end += 2) {
    const segment = screen.segmentOf(pointAt(lines, end), pointAt(lines, end + 1));
    if (segment) runs.push(segment);
  }
  if (runs.length === 0) return [];
  return [
    isDashed
      ? { kind: 'path', runs, stroke: color ?? SIDE_COLORS.shared, width: 1.25, dash: [6, 5] }
      : casedPath(runs, color),
  ];
}

export function pinShapes(
  { at: point, label, symbol, color = SIDE_COLORS.shared }: MarkOf<'pin'>,
  screen: Screen,
): Shape[] {
  const at = screen.pixelOf(point);
  if (!at) return [];
  const radius = symbol ? 10 : 5;
  const shapes: Shape[] = [{ kind: 'disc', at, radius, fill: color, stroke: WHITE }];
  if (symbol) shapes.push({ kind: 'label', box: rectAround(at, 2 * radius), text: symbol, size: 11, color: WHITE });
  if (label) shapes.push(labelBeside(screen, at, -Math.PI / 2, radius + 5, label, color));
  return shapes;
}

export function gizmoShapes(
  { at: point, direction, label, color = SIDE_COLORS.shared }: MarkOf<'gizmo'>,
  screen: Screen,
): Shape[] {
  const [at, tip] = [point, along(point, direction, ARROW * screen.metresPerPixel(point))].map((one) =>
    screen.pixelOf(one),
  );
  if (!at || !tip) return [];
  return [
    ...(planarDistance(at, tip) > 2 * TICK && !label ? [casedPath(arrowRuns(at, tip, 9), color)] : []),
    { kind: 'disc', at, radius: 8, fill: color, stroke: WHITE },
    ...(label ? [labelBeside(screen, at, 0, 12, label, color)] : []),
  ];
}
