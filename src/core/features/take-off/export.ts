/** A take-off as CSV, a workbook and IFC. */
import { InputError } from '../../base/errors';
import { writeCsv } from '../../base/files/csv';
import { plainSheet, writeWorkbook, type Workbook } from '../../base/files/workbook';
import type { UnitSystem } from '../../base/units';
import { column } from '../../geometry/matrix';
import { subtract } from '../../geometry/vector';
import { globalIdFor } from '../../ifc/write/global-id';
import { extrusion } from '../../ifc/write/shapes';
import { WriterBeside } from '../../ifc/write/writer-beside';
import { refOf } from '../../model/federation/element-ref';
import { boxOf, locate, type Federation } from '../../model/federation/federation';
import { levelAt } from '../../building/places/levels';
import { TAKE_OFF_SET } from './common/sources';
import { TAKE_OFF_TITLES, type Listing, type TakeOff } from './common/take-off';
import { describeTotal, headingOf, unitOf } from './figures';

function gridOf({ columns, lines }: Listing, units: UnitSystem): [string[], ...(string | number)[][]] {
  const ofColumn = columns.map((one) => unitOf(one, units));
  const rows = lines.map(({ values }) =>
    values.map((value, i) =>
      typeof value === 'number' ? +(value / ofColumn[i].size).toFixed(ofColumn[i].decimals + 1) : (value ?? ''),
    ),
  );
  return [columns.map((one) => headingOf(one, units)), ...rows];
}

export function listingToCsv(listing: Listing, units: UnitSystem): string {
  const [headings, ...rows] = gridOf(listing, units);
  return writeCsv(headings, rows);
}

/** A sheet for each listing, and one with the totals and the notes. */
export function takeOffToXlsx(
  { listings, totals, notes }: Pick<TakeOff, 'listings' | 'totals' | 'notes'>,
  units: UnitSystem,
): Promise<Workbook> {
  const sheets = listings.map((listing) => ({
    ...plainSheet(listing.name, gridOf(listing, units)),
    widths: listing.columns.map(([, measure]) => (measure ? 16 : 32)),
  }));
  const remarks = [...totals.map((total) => describeTotal(total, units)), ...notes].map((value) => [{ value }]);
  return writeWorkbook([...sheets, { name: 'Notes', rows: remarks, widths: [110] }]);
}

/** In the coordinates of the models that imply it. `note` says whose, if those disagree. */
export function takeOffToIfc(
  federation: Federation,
  { kind, derived }: TakeOff,
  projectName: string,
): { text: string; note?: string } {
  const title = TAKE_OFF_TITLES[kind];
  if (derived.length === 0) throw new InputError(`${title}: nothing has a shape, so there is no IFC to write.`);
  const sources = derived.map(({ source }) => locate(federation, source));
  const beside = new WriterBeside(
    federation,
    derived.map(({ prisms }, index) => ({ model: sources[index].member.name, point: column(prisms[0].frame, 3) })),
    title,
    projectName,
  );
  derived.forEach(({ key, name, ifcClass, predefinedType, prisms, properties }, index) => {
    const [, , bottom, , , top] = boxOf(sources[index]);
    const [x, y, z] = column(prisms[0].frame, 3);
    const level = levelAt(federation, [x, y, Math.min(z, (bottom + top) / 2)]);
    const { origin } = beside.placementOf(prisms[0].frame);
    const shapes = prisms.map(({ frame, polygon: [outline, ...holes], depth }) => {
      const own = beside.placementOf(frame);
      return extrusion(outline, depth, { holes, placement: { ...own, origin: subtract(own.origin, origin) } });
    });
    beside.element(
      {
        ...{ ifcClass, predefinedType, name, globalId: globalIdFor(`${kind}/${key}`), placement: { origin }, shapes },
        properties: { [TAKE_OFF_SET]: { Kind: kind, For: refOf(sources[index]).guid, ...properties } },
      },
      level,
    );
  });
  const note = `The models have different coordinates. The IFC is in those of ${beside.file?.name}.`;
  return { text: beside.toText(), note: beside.isDisputed ? note : undefined };
}
