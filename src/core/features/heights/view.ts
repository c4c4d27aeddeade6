/** Clear heights in the page. */
import { groupBy } from '../../base/collections';
import { formatSize, type UnitSystem } from '../../base/units';
import { boxOfPoints, boxSize, growBox, moveBox, type Box } from '../../geometry/box';
import { translation } from '../../geometry/matrix';
import type { Vec2 } from '../../geometry/planar';
import type { Vec3 } from '../../geometry/vector';
import { locate, type Federation } from '../../model/federation/federation';
import { INK } from '../../picture/overlay/shapes';
import { trianglesOf, volumeOf, type Look } from '../../picture/view/look';
import type { Mark } from '../../picture/view/mark';
import { trianglesOfPrisms } from '../take-off/common/prisms';
import type { Listing } from '../take-off/common/take-off';
import { colorOfZone, lowestIn, spareIn, type MappedZone } from './map';

export const extentOfLoops = (loops: readonly Vec2[][]): Box =>
  boxOfPoints(loops.flat().flatMap((point) => [...point, 0]));

/** Metres across. */
export const spanOf = ({ outline }: MappedZone): number => boxSize(extentOfLoops(outline.flat()))[0];

/** Its name, and on a second line its lowest height. */
export function labelOfZone(zone: MappedZone, units: UnitSystem): string {
  const lowest = lowestIn(zone);
  return [zone.room && zone.name, lowest && formatSize(lowest.height, units).replace(/ mm$/, '')]
    .filter(Boolean)
    .join('\n');
}

/** A line for each zone, in their order. */
export const listingOfHeights = (zones: readonly MappedZone[], asked: number | undefined): Listing => ({
  name: 'Clear heights',
  columns: [['Room'], ['Ceiling', 'size'], ['Structure', 'size'], ['Services', 'size'], ['Spare', 'size'], ['Lowest'], ['Storey'], ['GlobalId']], // prettier-ignore
  unshown: 3,
  lines: zones.map((zone) => ({
    title: zone.name,
    values: [
      zone.name,
      ...[zone.ceiling?.height, zone.structure?.height, zone.services?.height, spareIn(zone, asked)].map(
        (metres) => metres ?? null,
      ),
      ...[lowestIn(zone)?.noun ?? '', zone.level.name, zone.room?.guid ?? ''],
    ],
    elements: [lowestIn(zone)?.element ?? []].flat(),
  })),
});

/** Metres. The colours lie just over the floor. */
const OVER_FLOOR = 0.05;

/** The zones in their colours, each with its lowest height, and of the chosen one its outline and what is lowest in it. */
export function lookOfZones(
  zones: readonly MappedZone[],
  asked: number | undefined,
  federation: Federation,
  units: UnitSystem,
  chosen?: MappedZone,
): Pick<Look, 'volumes' | 'marks'> {
  const { origin } = federation;
  const volumes = Array.from(
    groupBy(zones, (zone) => colorOfZone(zone, asked)),
    ([color, own]) => {
      const prisms = own.flatMap(({ outline, floor }) =>
        outline.map((polygon) => ({ polygon, frame: translation([origin[0], origin[1], floor]), depth: OVER_FLOOR })),
      );
      return volumeOf(trianglesOfPrisms(prisms), color);
    },
  );
  const marks = zones.map((zone): Mark => {
    const at: Vec3 = [origin[0] + zone.middle[0], origin[1] + zone.middle[1], zone.floor + OVER_FLOOR];
    return { kind: 'name', at, span: spanOf(zone), text: labelOfZone(zone, units) };
  });
  const lines = (chosen && zones.includes(chosen) ? chosen.outline.flat() : []).flatMap((loop) =>
    loop
      .flatMap((from, i) => [from, loop[(i + 1) % loop.length]])
      .flatMap(([x, y]) => [origin[0] + x, origin[1] + y, (chosen?.floor ?? 0) + OVER_FLOOR]),
  );
  const lowest = chosen && zones.includes(chosen) && lowestIn(chosen);
  if (lowest)
    volumes.push(volumeOf(trianglesOf([locate(federation, lowest.element)]), INK, { isOnTop: true, opacity: 0.7 }));
  return { volumes, marks: [...marks, ...(lines.length ? [{ kind: 'lines', lines, color: INK } as const] : [])] };
}

/** In the world, with a margin. */
export const boundsOfZones = (zones: readonly MappedZone[], { origin }: Federation): Box =>
  growBox(
    moveBox(extentOfLoops(zones.flatMap(({ outline }) => outline.flat())), [origin[0], origin[1], zones[0].floor]),
    2,
  );
