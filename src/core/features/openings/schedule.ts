/** Requests as rows, for JSON, CSV and reports. */
import { gridOfTable, writeTable, type TableColumn } from '../../base/files/csv';
import { toMillimetres } from '../../base/units';
import { statusOf, type Decisions } from '../../findings/decision';
import { metresJson, pointJson } from '../../geometry/point-json';
import { elementJson } from '../../model/federation/element-ref';
import type { Federation } from '../../model/federation/federation';
import { gridAt } from '../../building/places/grids';
import { levelAt, nearestLevel } from '../../building/places/levels';
import { boxOfHole } from './hole';
import type { Opening } from './opening';

/** A hole in a floor belongs to the storey whose floor that is. */
export function levelOfOpening(federation: Federation, { hole, point }: Opening) {
  const isInFloor = Math.abs(hole.frame[8]) > 0.7;
  const top = boxOfHole(hole)[5];
  const nearest = nearestLevel(federation, [point[0], point[1], top]);
  return isInFloor && nearest && Math.abs(nearest.elevation - top) < 0.4 ? nearest : levelAt(federation, point);
}

export interface Listing {
  federation: Federation;
  decisions: Decisions;
  warnings: ReadonlyMap<string, string[]>;
}

export function openingJson(opening: Opening, { federation, decisions, warnings }: Listing) {
  const { id, title, hole, point, trade, elements } = opening;
  const [, , bottom, , , top] = boxOfHole(hole);
  const level = levelOfOpening(federation, opening);
  const [widthMm, heightMm, depthMm] = [hole.width, hole.height, hole.depth].map(toMillimetres);
  const [bottomFromStoreyMm, topFromStoreyMm] = level
    ? [bottom, top].map((z) => toMillimetres(z - level.elevation))
    : [];
  return {
    id,
    number: opening.code,
    title,
    host: elementJson(elements[0]),
    services: elements.slice(1).map(elementJson),
    shape: hole.shape,
    widthMm,
    heightMm,
    depthMm,
    centre: pointJson(point),
    trade,
    storey: level?.name,
    grid: gridAt(federation, point),
    bottom: metresJson(bottom),
    top: metresJson(top),
    bottomFromStoreyMm,
    topFromStoreyMm,
    status: statusOf(opening, decisions),
    note: decisions.get(id)?.note,
    warnings: warnings.get(id) ?? [],
  };
}

export type OpeningJson = ReturnType<typeof openingJson>;

export const flagJson = ({ id, title, flag, elements: [host, ...services], point }: Opening) => ({
  id,
  title,
  reason: flag,
  host: elementJson(host),
  services: services.map(elementJson),
  point: pointJson(point),
});

const COLUMNS: TableColumn<OpeningJson>[] = [
  ['Number', (row) => row.number],
  ['Status', (row) => row.status],
  ['Title', (row) => row.title],
  ['Trade', (row) => row.trade],
  ['Storey', (row) => row.storey],
  ['Grid', (row) => row.grid],
  ['Shape', (row) => row.shape],
  ['Width (mm)', (row) => row.widthMm],
  ['Height (mm)', (row) => row.heightMm],
  ['Depth (mm)', (row) => row.depthMm],
  ['Bottom (m)', (row) => row.bottom],
  ['Top (m)', (row) => row.top],
  ['Bottom from storey (mm)', (row) => row.bottomFromStoreyMm],
  ['Top from storey (mm)', (row) => row.topFromStoreyMm],
  ['X (m)', (row) => row.centre[0]],
  ['Y (m)', (row) => row.centre[1]],
  ['Z (m)', (row) => row.centre[2]],
  ['Host', (row) => row.host.name],
  ['Host GlobalId', (row) => row.host.guid],
  ['Host model', (row) => row.host.model],
  ['Services', (row) => row.services.map(({ name }) => name).join('; ')],
  ['Service GlobalIds', (row) => row.services.map(({ guid }) => guid).join('; ')],
  ['Warnings', (row) => row.warnings.join('; ')],
  ['Note', (row) => row.note],
];

export const openingsToCsv = (rows: OpeningJson[]): string => writeTable(COLUMNS, rows);

export const openingsToGrid = (rows: OpeningJson[]) => gridOfTable(COLUMNS, rows);
