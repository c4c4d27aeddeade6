/** What the root causes of runs have in common. */
import { unique } from '../../../base/collections';
import { capitalize, counted } from '../../../base/text';
import type { UnitSystem } from '../../../base/units';
import { lineOf } from '../../../building/runs';
import { nameOfSystem } from '../../../building/sorts/names';
import type { Sort } from '../../../building/sorts/sorts';
import { isRun } from '../../../building/thing';
import { formatRange, leadIn, moversIn, nameMovers, nameSorts, type Case } from './kind';

export const isOfRun = (row: Case): boolean =>
  isRun(leadIn(row).mover) && row.every(({ contact }) => contact.kind !== 'clearance');

export const meetsOnly = (row: Case, ...sorts: Sort[]): boolean =>
  isOfRun(row) && row.every(({ obstacle }) => sorts.includes(obstacle.sort));

/** "Sewer pipes", where all are of one system. */
export function nameRuns(rows: readonly Case[]): string {
  const [system, ...others] = unique(moversIn(rows).map((run) => nameOfSystem(run.system)));
  return system && others.length === 0 ? capitalize(`${system} ${nameSorts(moversIn(rows))}`) : nameMovers(rows);
}

export const placesIn = (rows: readonly Case[]): string => `in ${counted(rows.length, 'place')}`;

export function describeSizes(rows: readonly Case[], units: UnitSystem): string {
  const widths = moversIn(rows).flatMap((run) => lineOf(run)?.size[0] ?? []);
  return widths.length ? `The ${nameSorts(moversIn(rows))} are ${formatRange(widths, units)} wide.` : '';
}
