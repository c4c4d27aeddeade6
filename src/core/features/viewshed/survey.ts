/** What a project keeps of viewsheds, and how a result is put in words. */
import { formatArea, formatDistance, type UnitSystem } from '../../base/units';
import type { Color } from '../../geometry/color';
import { labelOf } from '../../model/element';
import { locate, type Federation } from '../../model/federation/federation';
import type { Level } from '../../building/places/levels';
import type { Areas, Coverage, RoomCoverage } from './coverage';
import type { Observer } from './observer';
import { SITE_DEFAULTS, STOREY_DEFAULTS, type SurfaceSettings } from './plan';

export interface NamedObserver extends Observer {
  id: string;
  name: string;
}

/** The observers on one surface: the site, or a storey. */
export interface Survey extends SurfaceSettings {
  observers: readonly NamedObserver[];
  /** Whether real triangles replace the height map, once the observers are at rest. */
  isExact?: boolean;
}

/** The same for a level and for the survey of it, even if a new revision has renamed the storey. */
export const keyOfSurface = (level: Level | undefined): string => level?.elevation.toFixed(2) ?? 'site';

export const newSurvey = (level: Level | undefined): Survey => ({
  ...(level ? STOREY_DEFAULTS : SITE_DEFAULTS),
  level,
  observers: [],
});

/** Hidden is orange, and the blues darken with the number who see. */
export const COVERAGE_COLORS: Color[] = ['#f08a3c', '#6cc3ec', '#2f8fdd', '#2459b8', '#232f7d'];

export const percentOf = (part: number, whole: number): string =>
  whole ? `${Math.round((100 * part) / whole)} %` : '–';

/** One for each colour that these observers can give. */
export function classesOf({ byCount }: Areas): { color: Color; label: string; area: number }[] {
  const last = COVERAGE_COLORS.length - 1;
  return byCount.slice(0, last + 1).map((area, count) => {
    const isOpenEnded = count === last && byCount.length > last + 1;
    const seen = byCount.length === 2 ? 'Seen' : `Seen by ${count}${isOpenEnded ? ' or more' : ''}`;
    return {
      color: COVERAGE_COLORS[count],
      label: count ? seen : 'Hidden',
      area: isOpenEnded ? byCount.slice(last).reduce((sum, more) => sum + more) : area,
    };
  });
}

export function nameOfRoom(federation: Federation, { room }: RoomCoverage): string {
  const { model, row } = locate(federation, room);
  return labelOf(model, row);
}

/** The least seen first. Those with no floor to see are left out. */
export const roomsByCoverage = ({ rooms }: Coverage): RoomCoverage[] =>
  rooms.filter(({ total }) => total > 0).sort((p, q) => p.seen / p.total - q.seen / q.total);

export function describeCoverage(
  federation: Federation,
  survey: Survey,
  coverage: Coverage,
  units: UnitSystem,
): string {
  const [length, area] = [formatDistance, formatArea].map((format) => (value: number) => format(value, units));
  const share = (part: number, whole: number) => `${area(part)} (${percentOf(part, whole)})`;
  const observers = survey.observers.map(({ name, eyeHeight, targetHeight, range, heading, fieldOfView }, index) =>
    [
      `${index + 1}. ${name}: eye ${length(eyeHeight)}`,
      `target ${length(targetHeight)}`,
      ...(range ? [`range ${length(range)}`] : []),
      ...(fieldOfView < 360 ? [`${fieldOfView}° toward ${Math.round(heading)}°`] : []),
      `sees ${area(coverage.seenBy[index])}`,
    ].join(', '),
  );
  const rooms = roomsByCoverage(coverage).map(
    (room) => `${nameOfRoom(federation, room)}: ${share(room.seen, room.total)} seen`,
  );
  const blocks = (name: string, doBlock: boolean) => `${name} ${doBlock ? 'block' : 'do not block'}`;
  return [
    classesOf(coverage.areas).map(({ label, area: part }) => `${label}: ${share(part, coverage.areas.total)}`),
    observers,
    rooms,
    [
      `Cells of ${length(survey.cellSize)}. ${blocks('Windows', survey.glassBlocks)}, and ${blocks('doors', survey.doorsBlock)}.`,
    ],
  ]
    .flatMap((lines) => (lines.length ? lines.join('\n') : []))
    .join('\n\n');
}
