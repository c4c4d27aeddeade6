import { resolveAll } from '../federation/element-ref';
import { withDescendants, type Federation } from '../federation/federation';
import { boxDiagonal, growBox } from '../geometry/box';
import { column, invert, transformPoint } from '../geometry/matrix';
import { along, negate, type Vec3 } from '../geometry/vector';
import { boxIn, boxOfHole, linesOfRim, rimOf, sizeOfHole, trianglesOfHole } from '../openings/hole';
import { codeOf, isRequest, type Opening } from '../openings/opening';
import { levelOfOpening } from '../openings/schedule';
import { areParallel } from '../openings/sizing';
import type { Mark } from '../overlay/mark';
import type { Elevation } from '../section/drawing';
import { formatDistance, formatSize, type UnitSystem } from '../units';
import { SIDE_COLORS } from './appearance';
import { framing, HOME, looking } from './camera';
import { spotlit, type FindingView } from './finding-view';
import { volumeOf } from './look';

/** Metres by which a drawn hole stands out of its host. */
export const PROUD = 0.01;

function heightsOf(federation: Federation, opening: Opening, units: UnitSystem): FindingView['facts'] {
  const box = boxOfHole(opening.hole);
  const level = levelOfOpening(federation, opening);
  const show = (z: number) =>
    formatDistance(z, units) + (level ? `, ${formatSize(z - level.elevation, units)} from ${level.name}` : '');
  return [
    ['Top', show(box[5])],
    ['Bottom', show(box[2])],
  ];
}

export function viewOfOpening(
  federation: Federation,
  opening: Opening,
  aspect: number,
  units: UnitSystem,
  warnings: string[] = [],
): FindingView {
  const { hole, elements, others, flag, point } = opening;
  const [hosts, services] = [[elements[0], ...others], elements.slice(1)].map((refs) =>
    withDescendants(federation, resolveAll(federation, refs)),
  );
  const colors = new Map([
    ...Array.from(hosts, (id) => [id, SIDE_COLORS.a] as const),
    ...Array.from(services, (id) => [id, SIDE_COLORS.b] as const),
  ]);
  const toEye = along(
    along(column(hole.frame, 2), column(hole.frame, 0), 0.7),
    column(hole.frame, 1),
    Math.abs(hole.frame[8]) > 0.7 ? -0.8 : 0.4,
  );
  const camera = framing(
    looking(HOME, negate(toEye)),
    growBox(boxOfHole(hole), 0.35 + boxDiagonal(boxOfHole(hole)) / 4),
    aspect,
  );
  const look = spotlit({ colors, veiled: hosts, within: { centre: point, radius: 0.9 * camera.distance } });
  const volumes = [volumeOf(trianglesOfHole(hole, PROUD), SIDE_COLORS.shared, { opacity: 0.3 })];
  const marks: Mark[] = [{ kind: 'lines', lines: linesOfRim(rimOf(hole, hole.depth / 2)) }];
  if (flag)
    return {
      camera,
      look: { ...look, volumes },
      facts: [['No hole', 'Reroute the service, or ask for a chase or a recess']],
    };
  const facts: FindingView['facts'] = [
    ['Opening', `${codeOf(opening)}, ${sizeOfHole(hole, units)}`],
    ['Depth', formatSize(hole.depth, units)],
    ['Trade', opening.trade],
    ...heightsOf(federation, opening, units),
    ...warnings.map((warning): [string, string] => ['Warning', warning]),
  ];
  return { camera, look: { ...look, volumes, marks }, facts };
}

/** The requests that an elevation looks through, from left to right. */
export function openingsIn({ frame, crop }: Elevation, openings: readonly Opening[]): Opening[] {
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
  const line = face[1] - 0.25;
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
      ? `Middle ${formatSize(y - face[1], units)} from the lower edge`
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
        text: `${codeOf(opening)}, ${sizeOfHole(opening.hole, units)}\n${height}`,
        color: SIDE_COLORS.shared,
      },
    ];
  });
  return openings.length ? [...chain, ...own] : [];
}
