import { groupBy } from '../../base/collections';
import type { Steps } from '../../base/steps';
import { formatDistance, formatSize, type UnitSystem } from '../../base/units';
import { statusOf, type Decisions, type Status } from '../../findings/decision';
import { lookAt, viewOfFindings, type FindingView } from '../../findings/finding-view';
import { boxDiagonal, growBox } from '../../geometry/box';
import { framing, HOME, looking } from '../../geometry/camera';
import type { Color } from '../../geometry/color';
import { column } from '../../geometry/matrix';
import { along, negate } from '../../geometry/vector';
import { resolveAll } from '../../model/federation/element-ref';
import { withDescendants } from '../../model/federation/element-set';
import type { Federation } from '../../model/federation/federation';
import { SIDE_COLORS } from '../../picture/view/appearance';
import { volumeOf, type Volume } from '../../picture/view/look';
import type { Mark } from '../../picture/view/mark';
import { boxOfHole, linesOfRim, rimOf, sizeOfHole, trianglesOfHole } from './hole';
import { isRequest, type Opening } from './opening';
import { levelOfOpening } from './schedule';

/** Metres by which a drawn hole stands out of its host. */
const PROUD = 0.01;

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

const volumeOfHoles = (openings: readonly Opening[], opacity: number): Volume =>
  volumeOf(
    openings.flatMap(({ hole }) => trianglesOfHole(hole, PROUD)),
    SIDE_COLORS.shared,
    { opacity, label: openings.some(isRequest) ? 'The hole that is asked for' : 'Where they meet' },
  );

function viewOfOpening(
  federation: Federation,
  opening: Opening,
  aspect: number,
  units: UnitSystem,
  warnings: string[] = [],
): FindingView {
  const { hole, elements, others, flag } = opening;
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
  const marks: Mark[] = flag ? [] : [{ kind: 'lines', lines: linesOfRim(rimOf(hole, hole.depth / 2)) }];
  const volumes = [volumeOfHoles([opening], 0.3)];
  const look = lookAt(federation, camera, { colors, veiled: hosts, spread: boxOfHole(hole), volumes, marks });
  if (flag) return { camera, look, facts: [['No hole', 'Reroute the service, or ask for a chase or a recess']] };
  const facts: FindingView['facts'] = [
    ['Size', sizeOfHole(hole, units)],
    ['Depth', formatSize(hole.depth, units)],
    ['Trade', opening.trade],
    ...heightsOf(federation, opening, units),
    ...warnings.map((warning): [string, string] => ['Warning', warning]),
  ];
  return { camera, look, facts };
}

/** One opening or many. */
export function viewOfOpenings(
  federation: Federation,
  openings: readonly Opening[],
  aspect: number,
  units: UnitSystem,
  warnings?: ReadonlyMap<string, string[]>,
): FindingView {
  const [first] = openings;
  if (openings.length === 1) return viewOfOpening(federation, first, aspect, units, warnings?.get(first.id));
  const spots = openings.map(({ hole }) => boxOfHole(hole));
  return viewOfFindings(federation, openings, aspect, { spots, volumes: [volumeOfHoles(openings, 0.8)] });
}

const STATUS_COLORS: Partial<Record<Status, Color>> = { approved: '#1fa463', rejected: '#8d5fd3' };
/** Few enough to build without holding up the page. */
const PER_VOLUME = 200;

/** The requests as solids, in the colours of their statuses. */
export function* volumesOfOpenings(openings: readonly Opening[], decisions: Decisions): Steps<Volume[]> {
  const volumes: Volume[] = [];
  const colorOf = (opening: Opening) => STATUS_COLORS[statusOf(opening, decisions)] ?? SIDE_COLORS.shared;
  for (const [color, own] of groupBy(openings.filter(isRequest), colorOf)) {
    for (let at = 0; at < own.length; at += PER_VOLUME) {
      const triangles = own.slice(at, at + PER_VOLUME).flatMap(({ hole }) => trianglesOfHole(hole, PROUD));
      volumes.push(volumeOf(triangles, color, { opacity: 0.6 }));
      yield;
    }
  }
  return volumes;
}
