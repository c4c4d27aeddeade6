/** Gathers clashes into rows, each of which is one decision by one company. */
import { getOrCreate, groupBy, maxBy, unique } from '../../../base/collections';
import { hashText } from '../../../base/hash';
import { familyOf } from '../../../building/sorts/names';
import { isProduct, isRun, isService, type Thing } from '../../../building/thing';
import { leadOf, type Judged } from '../meetings/judged';
import { findPlaces, systemOf } from './places';

export interface Gathered {
  id: string;
  /** Whether it is one mistake in many places, rather than one place. */
  isRepeat: boolean;
  members: Judged[];
}

/** Places that are alike are one mistake, once there are this many of them. */
const REPEATS = 2;

/** A run goes under a beam and past a column, which are two decisions. */
const broadSortOf = (thing: Thing): string =>
  isService(thing) ? 'service' : thing.sort === 'foundation' ? 'beam' : thing.sort;

/** What all clashes of a row to fix have in common. */
const decisionOf = ({ mover, obstacle, level, contact }: Judged): string =>
  [mover.company, obstacle.company, broadSortOf(mover), broadSortOf(obstacle), level?.name, !contact.space].join('\n');

/** Products are told apart by their families, and runs and the building by what they are. */
const likenessOf = (thing: Thing): string => (isProduct(thing) ? `${thing.sort} ${familyOf(thing)}` : thing.sort);

/** A run is a decision of its own, however like the others it is. */
function mistakeOf(place: Judged[]): string | undefined {
  const { mover, obstacle, priority } = leadOf(place);
  if (priority === 'Critical' || isRun(mover)) return undefined;
  const products = place.flatMap(({ contact }) => contact.things).filter(isProduct);
  return [likenessOf(mover), ...unique([obstacle, ...products].map(likenessOf)).sort()].join('\n');
}

function gatherAfresh(clashes: Judged[]): Omit<Gathered, 'id'>[] {
  return [...groupBy(findPlaces(clashes), mistakeOf)].flatMap(([mistake, places]): Omit<Gathered, 'id'>[] =>
    mistake !== undefined && places.length >= REPEATS
      ? [{ isRepeat: true, members: places.flat() }]
      : places.map((members) => ({ isRepeat: false, members })),
  );
}

const leastIdOf = (members: Judged[]): string =>
  members.reduce((least, { id }) => (id < least ? id : least), members[0].id);

/**
 * A clash stays in the row that it was in, so that a row neither splits nor merges when others come and go. A new clash
 * joins the row of most of those that it belongs with.
 */
function gatherToFix(clashes: Judged[], remembered: ReadonlyMap<string, string>): Gathered[] {
  const places = [...groupBy(clashes, decisionOf).values()].flatMap(gatherAfresh);
  // Runs of different systems part, if they were once in one row. One that has lost its middle stays together.
  const matterOf = new Map(
    places.flatMap(({ members }) => {
      const { mover } = leadOf(members);
      const matter = `${decisionOf(members[0])}\n${isRun(mover) ? systemOf(mover) : ''}`;
      return members.map((member) => [member, matter] as const);
    }),
  );
  const keeps = new Map<Judged, string>();
  for (const [id, former] of groupBy(clashes, (clash) => remembered.get(clash.id))) {
    // Where they no longer make one decision, the largest part keeps the row.
    const parts = groupBy(former, (clash) => matterOf.get(clash));
    if (id !== undefined) for (const heir of maxBy(parts.values(), ({ length }) => length) ?? []) keeps.set(heir, id);
  }
  const taken = new Set(remembered.values());
  const rows = new Map<string, Gathered>();
  for (const { isRepeat, members } of places) {
    const former = groupBy(members, (member) => keeps.get(member));
    let home = maxBy(former, ([id, own]) => (id === undefined ? 0 : own.length))?.[0];
    if (home === undefined) for (home = hashText(`row ${leastIdOf(members)}`); taken.has(home);) home = hashText(home);
    for (const member of members) {
      const id = keeps.get(member) ?? home;
      getOrCreate(rows, id, () => ({ id, isRepeat, members: [] })).members.push(member);
    }
  }
  return [...rows.values()];
}

/** Openings are asked for storey by storey. What is set aside is one pile for each reason, and for those it concerns. */
function pileKeyOf({ verdict, reason, mover, obstacle, level }: Judged): string {
  const companies = [mover.company, obstacle.company];
  if (verdict === 'opening') return [verdict, ...companies, obstacle.sort, level?.name].join('\n');
  return [verdict, reason, ...(verdict === 'same' ? companies.sort() : verdict === 'tidy' ? [companies[0]] : [])].join(
    '\n',
  );
}

/** `remembered` gives, by the id of a clash, the row to fix that it was last in. */
export function gather(
  clashes: readonly Judged[],
  remembered: ReadonlyMap<string, string>,
  testId: string,
): Gathered[] {
  const piles = groupBy(
    clashes.filter(({ verdict }) => verdict !== 'fix'),
    pileKeyOf,
  );
  return [
    ...gatherToFix(
      clashes.filter(({ verdict }) => verdict === 'fix'),
      remembered,
    ),
    ...Array.from(piles, ([key, members]) => ({ id: hashText(`${testId}\n${key}`), isRepeat: true, members })),
  ];
}
