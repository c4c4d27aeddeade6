/** Clear heights as a table and as a drawing. */
import { groupBy } from '../../base/collections';
import { finish } from '../../base/steps';
import type { Workbook } from '../../base/files/workbook';
import type { UnitSystem } from '../../base/units';
import { loopsHold, type Vec2 } from '../../geometry/planar';
import type { Federation } from '../../model/federation/federation';
import { planOfStorey } from '../key-plan/storey-plan';
import { fitName, type Sheet } from '../section/sheet';
import { writeSvg } from '../section/write-svg';
import { takeOffToXlsx } from '../take-off/export';
import { colorOfZone, legendOfHeights, type MappedZone } from './map';
import { extentOfLoops, labelOfZone, listingOfHeights, spanOf } from './view';

export const heightsToXlsx = (
  zones: readonly MappedZone[],
  asked: number | undefined,
  units: UnitSystem,
): Promise<Workbook> =>
  takeOffToXlsx(
    {
      listings: [listingOfHeights(zones, asked)],
      totals: [],
      notes: [`${legendOfHeights(asked, units).title}. Heights are above the floor.`],
    },
    units,
  );

const SCALE = 200;
/** Metres at that scale. */
const LAYOUT = { between: 6, swatch: 1, entry: 9 };
const WALL_COLOR = '#5c6474';

/** One plan for each storey, the highest on top, with the legend under them. */
export function heightsToSvg(
  federation: Federation,
  zones: readonly MappedZone[],
  asked: number | undefined,
  units: UnitSystem,
): string {
  const { title, entries } = legendOfHeights(asked, units);
  const [filled, walls]: Sheet['layers'][number][1][] = [[], []];
  const names: Sheet['names'] = [];
  entries.forEach(({ color, label }, i) => {
    const [x, side] = [i * LAYOUT.entry, LAYOUT.swatch];
    filled.push({ guid: '', color, lines: [], polygons: [[[[x, 0], [x + LAYOUT.entry - side, 0], [x + LAYOUT.entry - side, side], [x, side]]]] }); // prettier-ignore
    names.push({ text: label, at: [x + (LAYOUT.entry - side) / 2, 1.6 * side], size: 2.5 });
  });
  let foot = LAYOUT.between;
  for (const own of groupBy(zones, ({ level }) => level.elevation).values()) {
    const plan = finish(planOfStorey(federation, own[0].level));
    // A sloping roof is cut too, and would cover the rooms under it.
    const cut = plan.walls
      .map((loop) => loop.map(([x, y]): Vec2 => [x - federation.origin[0], y - federation.origin[1]]))
      .filter((loop) => !own.some(({ middle }) => loopsHold([loop], middle)));
    const [west, south, , east, north] = extentOfLoops([...cut, ...own.flatMap(({ outline }) => outline.flat())]);
    const place = ([x, y]: Vec2): Vec2 => [x - west, y - south + foot];
    for (const zone of own) {
      const polygons = zone.outline.map((polygon) => polygon.map((loop) => loop.map(place)));
      filled.push({ guid: zone.room?.guid ?? '', color: colorOfZone(zone, asked), polygons, lines: [] });
      names.push(...fitName(labelOfZone(zone, units).replace('\n', ' '), place(zone.middle), spanOf(zone), SCALE));
    }
    walls.push(...cut.map((loop) => ({ guid: '', color: WALL_COLOR, polygons: [[loop.map(place)]], lines: [] })));
    names.push({ text: own[0].level.name, at: place([(west + east) / 2, north + LAYOUT.between / 4]), size: 5 });
    foot += north - south + LAYOUT.between;
  }
  return writeSvg({
    title,
    scale: SCALE,
    layers: [
      ['Clear heights', filled],
      ['Walls', walls],
    ],
    datums: [],
    names,
    north: undefined,
  });
}
