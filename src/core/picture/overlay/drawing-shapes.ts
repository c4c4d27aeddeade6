/** Grid lines, levels, room names, the north arrow and the camera. */
import { eyeOf, slopeOf } from '../../geometry/camera';
import type { Vec2 } from '../../geometry/planar';
import { clipSegment, growRect, rectAround } from '../../geometry/rect';
import { aheadOf } from '../../geometry/standing';
import { along } from '../../geometry/vector';
import type { MarkOf } from '../view/mark';
import type { Screen } from '../view/screen';
import { headingOf, INK, labelAt, sizeOfText, toward, WHITE } from './shapes';
import type { Shape } from './sprite';

const DATUM_COLOR = '#7a8397';
/** Pixels. */
const BUBBLE = 11;
const NORTH = { inset: 44, radius: 17 };

/** The bubble sits at the upper or left end of what can be seen of the line, so that it stays in the picture. */
export function datumShapes({ tag, points, isLevel, hasTwoBubbles }: MarkOf<'datum'>, screen: Screen): Shape[] {
  const within = growRect(screen.bounds, -BUBBLE - 8);
  const runs = points.slice(1).flatMap((to, i) => {
    const segment = screen.segmentOf(points[i], to);
    const seen = segment && clipSegment(segment, within);
    return seen ? [seen] : [];
  });
  if (runs.length === 0) return [];
  const [first, last] = [runs[0][0], runs[runs.length - 1][1]];
  const at = first[0] + first[1] <= last[0] + last[1] ? first : last;
  const line: Shape = {
    kind: 'path',
    runs,
    stroke: DATUM_COLOR,
    width: 1,
    dash: runs.length === 1 ? [14, 5, 2, 5] : undefined,
  };
  if (isLevel)
    return [
      line,
      labelAt(screen, [at[0] + sizeOfText(screen, tag, 11)[0] / 2, at[1] + 11], tag, {
        size: 11,
        color: INK,
        casing: WHITE,
      }),
    ];
  const radius = Math.max(BUBBLE, screen.measure(tag, 11) / 2 + 3);
  const bubbles = (hasTwoBubbles ? [first, last] : [at]).flatMap((end): Shape[] => [
    { kind: 'disc', at: end, radius, fill: WHITE, stroke: DATUM_COLOR },
    { kind: 'label', box: rectAround(end, 2 * radius), text: tag, size: 11, color: INK },
  ]);
  return [line, ...bubbles];
}

/** On one line if there is room, else on two. Of a text that has several lines, the last may stand alone. */
export function nameShapes({ at: point, text, span }: MarkOf<'name'>, screen: Screen): Shape[] {
  const at = screen.visiblePixelOf(point);
  const room = span / screen.metresPerPixel(point) + 16;
  const fitting = [text, text.replace(' ', '\n'), text.replace(/^.*\n/s, '')].find(
    (lines) => sizeOfText(screen, lines, 11)[0] <= room,
  );
  return at && fitting ? [labelAt(screen, at, fitting, { size: 11, color: INK, casing: WHITE })] : [];
}

export function northShapes({ direction }: MarkOf<'north'>, screen: Screen): Shape[] {
  const { target } = screen.camera;
  const [from, to] = screen.segmentOf(target, along(target, direction, screen.metresPerPixel(target))) ?? [];
  if (!from || !to) return [];
  const angle = headingOf(from, to);
  const at: Vec2 = [screen.width - NORTH.inset, NORTH.inset];
  const needle = [
    [0, 13],
    [2.5, 11],
    [Math.PI, 4],
    [-2.5, 11],
    [0, 13],
  ].map(([turn, reach]) => toward(at, angle + turn, reach));
  return [
    { kind: 'disc', at, radius: NORTH.radius, fill: WHITE, stroke: DATUM_COLOR },
    { kind: 'path', runs: [needle], stroke: INK, fill: INK, width: 1 },
    labelAt(screen, toward(at, angle, NORTH.radius + 10), 'N', { color: INK, casing: WHITE }),
  ];
}

const EYE = { color: '#5450d8', radius: 4, reach: 20, inset: 7 };

/** A camera that is off the plan is shown at its edge, on the line from what it looks at. */
export function eyeShapes({ camera, aspect }: MarkOf<'eye'>, screen: Screen): Shape[] {
  const ahead = aheadOf(camera);
  const [eye, target] = [eyeOf(camera), camera.target].map((point) => screen.pixelOf(point));
  const at = eye && target && clipSegment([eye, target], growRect(screen.bounds, -EYE.inset))?.[0];
  if (!at) return [];
  const [heading, half] = [Math.atan2(-ahead[1], ahead[0]), Math.atan(aspect * slopeOf(camera))];
  const fan = [toward(at, heading - half, EYE.reach), at, toward(at, heading + half, EYE.reach)];
  return [
    { kind: 'path', runs: [fan], stroke: EYE.color, width: 1.75, casing: WHITE },
    { kind: 'disc', at, radius: EYE.radius, fill: EYE.color, stroke: WHITE },
  ];
}
