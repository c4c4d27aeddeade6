/** Finds the design decisions that would each settle several rows. See docs/triage.md. */
import { groupBy, sumOf, unique } from '../../../base/collections';
import { hashText } from '../../../base/hash';
import { compareText, counted, listed } from '../../../base/text';
import type { UnitSystem } from '../../../base/units';
import type { RootCause } from '../../../findings/agenda';
import type { Federation } from '../../../model/federation/federation';
import { leadOf } from '../meetings/judged';
import { levelOfPlace } from '../rows/wording';
import { TOO_HIGH, TOO_SHALLOW } from './beam-zone';
import type { Case, Kind } from './kind';
import { FITS_NOWHERE, ON_ONE_TILE, ONE_DETAIL, onEveryFloor } from './repeats';
import { AT_ONE_LEVEL, HOSES, IN_FOOTINGS, ON_COLUMNS, RISERS, THROUGH_GLAZING, UNDER_CEILINGS } from './routes';
import { IN_SLABS, IN_WALLS, RISERS_IN_SLABS, SUNK_IN_SLABS, UP_IN_SLABS } from './sheets';
import { shiftedModels } from './shifted';

function placeOf(rows: readonly Case[]): string {
  const levels = unique(rows.flatMap((row) => levelOfPlace(row) ?? [])).sort((p, q) => p.elevation - q.elevation);
  return levels.length > 2 ? counted(levels.length, 'storey') : listed(levels.map(({ name }) => name));
}

/** A row goes to the first kind that is true of it. One that is alone there is tried with the kinds that repeat. */
export function findCauses(
  federation: Federation,
  rows: readonly Case[],
  testId: string,
  units: UnitSystem,
): Map<Case, RootCause> {
  const causes = new Map<Case, RootCause>();
  const left = () => rows.filter((row) => !causes.has(row));
  function file(kinds: Record<string, Kind>): void {
    const claims = left().flatMap((row) => {
      for (const [name, kind] of Object.entries(kinds)) {
        const key = kind.keyOf(row);
        if (key === undefined) continue;
        const company = kind.companyOf?.(row) ?? row[0].mover.company;
        return { row, kind, company, id: hashText([testId, name, company, key].join('\n')) };
      }
      return [];
    });
    for (const [id, alike] of groupBy(claims, (claim) => claim.id)) {
      if (alike.length < 2) continue;
      const [{ kind, company }, own] = [alike[0], alike.map(({ row }) => row)];
      const concerned = unique(own.flat().flatMap(({ contact }) => contact.things.map((thing) => thing.company)));
      const others = concerned.filter((other) => other !== company).sort(compareText);
      const { worst = leadOf(own.flat()), account, ofStoreys, subject, ...words } = kind.word(own, units);
      const size = sumOf(own, ({ length }) => length);
      const cause = {
        ...words,
        id,
        company,
        others,
        size,
        account: account.trim(),
        ...(ofStoreys ? { subject: `${subject} of ${placeOf(own)}`, place: '' } : { subject, place: placeOf(own) }),
        worst: worst.id,
      };
      for (const row of own) causes.set(row, cause);
    }
  }
  if (rows.length < 2) return causes;
  file({ shifted: shiftedModels(federation, units) });
  file({
    ON_COLUMNS,
    IN_FOOTINGS,
    TOO_SHALLOW,
    TOO_HIGH,
    RISERS,
    HOSES,
    UP_IN_SLABS,
    SUNK_IN_SLABS,
    RISERS_IN_SLABS,
    IN_SLABS,
    IN_WALLS,
    AT_ONE_LEVEL,
    THROUGH_GLAZING,
    ON_ONE_TILE,
    UNDER_CEILINGS,
    FITS_NOWHERE,

    ONE_DETAIL,
  });
  file({ stacked: onEveryFloor(left()) });
  return causes;
}
