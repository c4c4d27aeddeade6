/** One mistake that was made in many places. */
import { DisjointSets, groupBy, range, unique } from '../../../base/collections';
import { capitalize, counted, formatCount, listed } from '../../../base/text';
import { familyOf } from '../../../building/sorts/names';
import { RUNS, TERMINALS, type Sort } from '../../../building/sorts/sorts';
import { isProduct, isService, type Thing } from '../../../building/thing';
import { boxAround } from '../../../geometry/box';
import { BoxTree } from '../../../geometry/box-tree';
import { nameOf, tally } from '../rows/wording';
import {
  countSorts,
  formatDepth,
  leadIn,
  moversIn,
  nameMovers,
  nameSorts,
  obstaclesIn,
  type Case,
  type Kind,
} from './kind';

const productsIn = (rows: readonly Case[]): Thing[] => unique(rows.flat().map(({ mover }) => mover)).filter(isProduct);

function describeTypes(things: readonly Thing[]): string {
  const types = [...groupBy(things, familyOf)].filter(([name]) => name).sort((p, q) => q[1].length - p[1].length);
  return listed(types.map(([name, own]) => `${formatCount(own.length)} × ${name}`));
}

export const ON_ONE_TILE: Kind = {
  keyOf(row) {
    const { mover, obstacle } = leadIn(row);
    return [mover, obstacle].every(({ sort }) => TERMINALS.includes(sort))
      ? `${mover.sort} ${obstacle.sort} ${obstacle.company}`
      : undefined;
  },
  word(rows) {
    const [own, theirs] = [productsIn(rows), obstaclesIn(rows).filter(isProduct)];
    return {
      subject: `${nameMovers(rows)} and ${nameSorts(theirs)} are laid out on the same spots`,
      figures: `${formatCount(own.length)} sit on ${countSorts(theirs)}`,
      account: [describeTypes(own), describeTypes(theirs)].every(Boolean)
        ? `The types are ${describeTypes(own)}, on ${describeTypes(theirs)}.`
        : '',
      request: `Agree one ceiling plan, and move the ${nameSorts(own)} to free places in it. What feeds them goes with them.`,
    };
  },
};

/** What a layout of products is checked against. */
const LAYOUTS: Sort[][] = [['beam', 'column', 'foundation', 'slab', 'roof'], ['wall', 'curtain-wall', 'door', 'finish'], [...RUNS, 'equipment']]; // prettier-ignore

const layoutOf = ({ sort }: Thing): string => String(LAYOUTS.find((sorts) => sorts.includes(sort)) ?? sort);

export const FITS_NOWHERE: Kind = {
  keyOf(row) {
    const { mover, obstacle, contact } = leadIn(row);
    return isProduct(mover) && contact.kind !== 'clearance'
      ? `${mover.sort === 'device'} ${layoutOf(obstacle)}`
      : undefined;
  },
  word(rows, units) {
    const [own, met] = [productsIn(rows), nameSorts(obstaclesIn(rows))];
    return {
      subject: `${nameMovers(rows)} are placed in ${met}`,
      figures: `${countSorts(own)}, ${formatDepth(rows, units)} deep`,
      account: describeTypes(own) && `The types are ${describeTypes(own)}.`,
      request: `Set the ${nameSorts(own)} clear of the ${met}, or choose a type that fits.`,
    };
  },
};

/** Metres in plan. */
const SAME_SPOT = 0.3;

/** For rows that have the like of themselves straight above or below: the same key for each stack. */
export function onEveryFloor(rows: readonly Case[]): Kind {
  const spots = rows.flatMap((row, index) => row.map((clash) => ({ clash, index })));
  const boxOf = ({ clash: { contact } }: (typeof spots)[number], reach: number) =>
    boxAround([contact.point[0], contact.point[1], 0], reach);
  const [tree, sets] = [BoxTree.of(spots.map((spot) => boxOf(spot, 0))), new DisjointSets(rows.length)];
  const likenessOf = ({ mover, obstacle }: Case[number]) => [mover.sort, mover.company, obstacle.sort].join();
  for (const spot of spots)
    for (const other of tree.search(boxOf(spot, SAME_SPOT)).map((index) => spots[index]))
      if (other.clash.level !== spot.clash.level && likenessOf(other.clash) === likenessOf(spot.clash))
        sets.join(spot.index, other.index);
  const keys = new Map<Case, string>();
  for (const stack of groupBy(range(rows.length), (index) => sets.find(index)).values())
    for (const index of stack) keys.set(rows[index], stack.map((own) => rows[own][0].id).sort()[0]);
  return {
    keyOf: (row) => keys.get(row),
    word(own, units) {
      const { mover, obstacle } = leadIn(own[0]);
      const storeys = unique(own.map(([{ level }]) => level)).length;
      return {
        subject: `${capitalize(tally([mover], false))} in ${tally([obstacle], false)}, at the same place on each floor`,
        figures: `${counted(storeys, 'time')}, ${formatDepth(own, units)} deep`,
        account: 'The floors repeat here, so one change settles all of them.',
        request: `Move or change the ${tally([mover], false)} on each of these floors, so that it clears the ${tally([obstacle], false)}.`,
      };
    },
  };
}

/** Parts of the building that meet in the same wrong way, such as a supplier's frames in their walls. */
export const ONE_DETAIL: Kind = {
  keyOf(row) {
    const { mover, obstacle } = leadIn(row);
    if (isService(mover)) return undefined;
    // A stair's well is one matter, be it of walls or of floors, and a column that stands in it another.
    const met = mover.sort === 'stair' ? obstacle.sort === 'column' : obstacle.sort === 'door' || layoutOf(obstacle);
    return `${nameOf(mover)} ${met}`;
  },
  word(rows, units) {
    const [own, met] = [nameSorts(moversIn(rows)), nameSorts(obstaclesIn(rows))];
    const { sort } = moversIn(rows)[0];
    const figures = `by ${formatDepth(rows, units)}`;
    if (sort === 'furniture')
      return {
        subject: `Furniture is placed in ${met}`,
        figures,
        account: '',
        request: `Set the furniture clear of the ${met}.`,
      };
    return {
      subject: `${capitalize(own)} overlap ${met}`,
      figures,
      account: '',
      request:
        sort === 'wall'
          ? `Shorten or move the walls, so that they clear the ${met}.`
          : `Agree how the ${own} are to meet the ${met}, and change the ${own} to that.`,
    };
  },
};
