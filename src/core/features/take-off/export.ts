/** A take-off as CSV, a workbook and IFC. */
import writeExcelFile from 'write-excel-file/universal';
import { InputError } from '../../base/errors';
import { cellOf, HEADING_CELL } from '../../base/files/cells';
import { writeCsv } from '../../base/files/csv';
import type { UnitSystem } from '../../base/units';
import { column } from '../../geometry/matrix';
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
export async function takeOffToXlsx(
  { listings, totals, notes }: Pick<TakeOff, 'listings' | 'totals' | 'notes'>,
  units: UnitSystem,
): Promise<Uint8Array> {
  const sheets = listings.map((listing) => ({
    sheet: listing.name,
    data: gridOf(listing, units).map((row, down) =>
      row.map((value) => ({ ...cellOf(value), ...(down === 0 && HEADING_CELL) })),
    ),
    columns: listing.columns.map(([, measure]) => ({ width: measure ? 16 : 32 })),
    stickyRowsCount: 1,
  }));
  const remarks = [...totals.map((total) => describeTotal(total, units)), ...notes].map((line) => [cellOf(line)]);
  const blob = await writeExcelFile([...sheets, { sheet: 'Notes', data: remarks, columns: [{ width: 110 }] }]).toBlob();
  return new Uint8Array(await blob.arrayBuffer());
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
    sources.map(({ member }) => member.name),
    title,
    projectName,
  );
  derived.forEach(({ key, name, ifcClass, predefinedType, prisms, properties }, index) => {
    const [, , bottom, , , top] = boxOf(sources[index]);
    const [x, y, z] = column(prisms[0].frame, 3);
    const level = levelAt(federation, [x, y, Math.min(z, (bottom + top) / 2)]);
    beside.writer.element({
      ...{ ifcClass, predefinedType, name, globalId: globalIdFor(`${kind}/${key}`), container: beside.storeyOf(level) },
      shapes: prisms.map(({ frame, polygon: [outline, ...holes], depth }) =>
        extrusion(outline, depth, { holes, placement: beside.placementOf(frame) }),
      ),
      properties: {
        ...beside.properties,
        [TAKE_OFF_SET]: { Kind: kind, For: refOf(sources[index]).guid, ...properties },
      },
    });
  });
  const note = `The models have different coordinates. The IFC is in those of ${beside.file?.name}.`;
  return { text: beside.writer.toText(`${title}.ifc`), note: beside.isDisputed ? note : undefined };
}
