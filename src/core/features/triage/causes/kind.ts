import { groupBy, memoize, unique } from '../../../base/collections';
import { capitalize, compareText, counted, listed } from '../../../base/text';
import { formatSize, type UnitSystem } from '../../../base/units';
import { nounsOf } from '../../../building/nouns';
import { wholeOf, type Thing } from '../../../building/thing';
import type { RootCause } from '../../../findings/agenda';
import { leadOf, type Judged } from '../meetings/judged';

/** The clashes that are left of a row to fix. */
export type Case = readonly Judged[];

type Words = Pick<RootCause, 'subject' | 'figures' | 'account' | 'request'> & {
  worst?: Judged;
  /** Whether the subject ends in slabs, which are named by their storeys. */
  ofStoreys?: true;
};

/** One kind of root cause. */
export interface Kind {
  /** Rows of one company that get the same key have one cause. Undefined if this kind is not true of the row. */
  keyOf(row: Case): string | undefined;
  /** Who has to act, if that is not the one who would give way. */
  companyOf?(row: Case): string | undefined;
  word(rows: readonly Case[], units: UnitSystem): Words;
}

export const leadIn = memoize(leadOf);

/** "300 mm", or "150 to 300 mm". */
export function formatRange(metres: readonly number[], units: UnitSystem): string {
  const sorted = metres.map((value) => Math.round(1000 * value) / 1000).sort((p, q) => p - q);
  const [least, most] = [sorted[0], sorted[sorted.length - 1]].map((value) => formatSize(value, units));
  return least === most ? most : `${least.replace(/\s\S+$/, '')} to ${most}`;
}

/** "up to 120 mm", or "120 mm" if all are as deep. */
export function formatDepth(rows: readonly Case[], units: UnitSystem): string {
  const range = formatRange(
    rows.map((row) => row.reduce((most, { contact }) => Math.max(most, contact.size), 0)),
    units,
  );
  return range.replace(/^.* to /, 'up to ');
}

const asRigid = (noun: string): string => noun.replace(/^flexible (?=duct|pipe)/, '');

const nounsFor = (thing: Thing): readonly string[] =>
  thing.sort === 'equipment'
    ? ['unit', 'units']
    : thing.sort === 'flexible'
      ? nounsOf(thing).map(asRigid)
      : nounsOf(thing);

/** The commonest first. */
const bySort = (things: readonly Thing[]): Thing[][] =>
  [...groupBy(things, (thing) => nounsFor(thing)[1])]
    .sort((p, q) => q[1].length - p[1].length || compareText(p[0], q[0]))
    .map(([, own]) => own);

/** "ducts and pipes". */
export const nameSorts = (things: readonly Thing[]): string =>
  listed(bySort(things).map(([first]) => nounsFor(first)[1]));

/** "12 beams and 1 column". A curtain wall counts once, however many of its parts are among them. */
export const countSorts = (things: readonly Thing[]): string =>
  listed(
    bySort(things).map((own) => {
      const { size } = new Set(own.map((thing) => `${thing.member.id} ${wholeOf(thing)}`));
      return counted(size, nounsFor(own[0])[0], nounsFor(own[0])[1]);
    }),
  );

export const moversIn = (rows: readonly Case[]): Thing[] => unique(rows.map((row) => leadIn(row).mover));

export const obstaclesIn = (rows: readonly Case[]): Thing[] => unique(rows.flat().map(({ obstacle }) => obstacle));

export const nameMovers = (rows: readonly Case[]): string => capitalize(nameSorts(moversIn(rows)));
