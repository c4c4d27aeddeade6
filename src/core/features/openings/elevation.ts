/** A host seen square on, with its openings tagged and dimensioned. */
import { groupBy } from '../../base/collections';
import { formatDistance, formatSize, type UnitSystem } from '../../base/units';
import { nameOfRef } from '../../findings/grouping';
import { boxOfPlacedPoints, isEmptyBox } from '../../geometry/box';
import { invert, transformPoint } from '../../geometry/matrix';
import type { Vec3 } from '../../geometry/vector';
import { keyOfRef, resolveAll } from '../../model/federation/element-ref';
import { withDescendants } from '../../model/federation/element-set';
import { locate, type Federation } from '../../model/federation/federation';
import { SIDE_COLORS } from '../../picture/view/appearance';
import { trianglesOf } from '../../picture/view/look';
import type { Mark } from '../../picture/view/mark';
import { elevationOf, type Elevation } from '../section/drawing';
import { boxIn, boxOfHole, linesOfRim, rimOf, sizeOfHole } from './hole';
import { isRequest, type Opening } from './opening';
import { levelOfOpening } from './schedule';
import { areParallel } from './sizing';

/** Facing the opening, which in a curved wall is one of many ways. Undefined if the host is in no open model. */
export function elevationOfHost(federation: Federation, { elements: [host], hole }: Opening): Elevation | undefined {
  const parts = Array.from(withDescendants(federation, resolveAll(federation, [host])), (id) => locate(federation, id));
  const box = boxOfPlacedPoints(trianglesOf(parts), invert(hole.frame));
  if (isEmptyBox(box)) return undefined;
  const own = boxIn(hole.frame, hole);
  return elevationOf(nameOfRef(host), { frame: hole.frame, box: box.with(2, own[2]).with(5, own[5]) as typeof box });
}

/** Each list is the requests that one elevation shows. */
export const byFace = (openings: readonly Opening[]): Opening[][] =>
  [...groupBy(openings, ({ elements }) => keyOfRef(elements[0])).values()].flatMap((own) => [
    ...groupBy(own, ({ hole }) => own.find((other) => areParallel(hole, other.hole))).values(),
  ]);

/** The requests that an elevation looks through, from left to right. */
function openingsIn({ frame, crop }: Elevation, openings: readonly Opening[]): Opening[] {
  const facing = { shape: 'round' as const, frame, width: 0, height: 0, depth: 0 };
  const placeOf = ({ point }: Opening) => transformPoint(invert(frame), point);
  return openings
    .filter(
      (opening) =>
        isRequest(opening) &&
        areParallel(facing, opening.hole) &&
        placeOf(opening).every((value, axis) => value >= crop[axis] && value <= crop[axis + 3]),
    )
    .sort((p, q) => placeOf(p)[0] - placeOf(q)[0]);
}

const DIMENSION_COLOR = '#3f3bb8';

/** Each opening outlined and tagged, with a chain of dimensions from the host's left edge through their middles. */
export function marksOfOpenings(
  federation: Federation,
  elevation: Elevation,
  all: readonly Opening[],
  units: UnitSystem,
): Mark[] {
  const { frame, face } = elevation;
  const openings = openingsIn(elevation, all);
  const at = (x: number, y: number): Vec3 => transformPoint(frame, [x, y, face[5]]);
  const middles = openings
    .map(({ hole }) => boxIn(frame, hole))
    .map((box) => [(box[0] + box[3]) / 2, (box[1] + box[4]) / 2]);
  const line = elevation.crop[1] - 0.2;
  const stops = [face[0], ...middles.map(([x]) => x), face[3]].filter((x, i, xs) => i === 0 || x - xs[i - 1] > 1e-3);
  const chain = stops.slice(1).map((x, i): Mark => ({
    kind: 'dimension',
    ends: [at(stops[i], line), at(x, line)],
    label: formatSize(x - stops[i], units),
    color: DIMENSION_COLOR,
    lane: i % 2,
  }));
  const own = openings.flatMap((opening, i): Mark[] => {
    const [x, y] = middles[i];
    const level = levelOfOpening(federation, opening);
    const bottom = boxOfHole(opening.hole)[2];
    const isUpright = Math.abs(frame[8]) < 0.5;
    const height = !isUpright
      ? `${formatSize(y - face[1], units)} from lower edge`
      : level
        ? `Bottom ${formatSize(bottom - level.elevation, units)}`
        : `Bottom ${formatDistance(bottom, units)}`;
    return [
      { kind: 'lines', lines: [...at(x, y), ...at(x, line)], color: DIMENSION_COLOR, isDashed: true },
      { kind: 'lines', lines: linesOfRim(rimOf(opening.hole)) },
      {
        kind: 'tag',
        id: opening.id,
        at: at(x, y),
        text: `${opening.code}, ${sizeOfHole(opening.hole, units)}\n${height}`,
        color: SIDE_COLORS.shared,
      },
    ];
  });
  const isTag = ({ kind }: Mark) => kind === 'tag';
  return openings.length ? [...own.filter((mark) => !isTag(mark)), ...chain, ...own.filter(isTag)] : [];
}
