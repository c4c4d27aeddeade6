/** Who gives way: the one lower in the order, and between equals the smaller. */
import { memoize } from '../../base/collections';
import { isExternal, isLoadBearing } from '../../building/bearing';
import { sectionOf } from '../../building/runs';
import { TERMINALS, type Sort } from '../../building/sorts/sorts';
import { isRun, type Thing } from '../../building/thing';
import { keyOfRef, refOf } from '../../model/federation/element-ref';
import { shareWithin } from '../../model/federation/form';
import { otherIn, type Contact } from './meetings/contact';

/** In the default order: the first stays, and the last moves. */
export const STANDING_LABELS = {
  structure: 'Structure',
  envelope: 'Envelope',
  interior: 'Partitions, doors and ceilings',
  equipment: 'Equipment',
  drainage: 'Gravity drainage',
  'large-ducts': 'Large ducts (400 mm and over)',
  trays: 'Cable trays',
  'large-pipes': 'Large pipes (65 mm and over)',
  'small-ducts': 'Small ducts',
  'small-pipes': 'Small pipes',
  conduit: 'Conduit',
  flexible: 'Flexible runs',
  terminals: 'Terminals',
  loose: 'Furniture and fixings',
};
export type Standing = keyof typeof STANDING_LABELS;
export const STANDINGS = Object.keys(STANDING_LABELS) as Standing[];

/** Metres, a little under the round figure, since a faceted section is. */
const LARGE = { duct: 0.39, pipe: 0.063 };

export const standingOf = memoize((thing: Thing): Standing => {
  switch (thing.sort) {
    case 'beam':
    case 'column':
    case 'slab':
    case 'foundation':
    case 'reinforcement':
    case 'stair':
    case 'soil':
      return 'structure';
    case 'roof':
    case 'curtain-wall':
      return 'envelope';
    case 'wall':
      if (isLoadBearing(thing)) return 'structure';
      return isExternal(thing) ? 'envelope' : 'interior';
    case 'door':
      return isExternal(thing) ? 'envelope' : 'interior';
    case 'ceiling':
    case 'finish':
    case 'railing':
    case 'other':
      return 'interior';
    case 'duct':
      return sectionOf(thing)[0] >= LARGE.duct ? 'large-ducts' : 'small-ducts';
    case 'pipe':
      return thing.seen.reading.isDrain
        ? 'drainage'
        : sectionOf(thing)[0] >= LARGE.pipe
          ? 'large-pipes'
          : 'small-pipes';
    case 'tray':
      return 'trays';
    case 'equipment':
    case 'conduit':
    case 'flexible':
      return thing.sort;
    case 'furniture':
    case 'fixing':
    case 'marker':
    case 'sleeve':
    case 'void':
    case 'clearance':
    case 'volume':
      return 'loose';
    default:
      return 'terminals';
  }
});

/** A run is as large as its section, however long the piece. */
const bulkOf = (thing: Thing): number =>
  (isRun(thing) ? sectionOf(thing) : thing.form.size).reduce((product, side) => product * side, 1);

/** Between equals: a stair is fitted to its well, a slab to the frame, and a partition to its doors. */
const FITTED_TO: Partial<Record<Sort, Sort[]>> = {
  stair: ['beam', 'column', 'slab', 'wall', 'foundation'],
  slab: ['beam', 'column'],
  wall: ['door'],
};

const yieldOf = ({ sort }: Thing, other: Thing): number => Number(FITTED_TO[sort]?.includes(other.sort) ?? false);

/** Between equals of one size the names decide, so that the order of the models does not. */
function lowerOf({ things: [p, q] }: Contact, order: readonly Standing[]): Thing {
  const byOrder = order.indexOf(standingOf(p)) - order.indexOf(standingOf(q));
  const bySort = yieldOf(p, q) - yieldOf(q, p);
  const byBulk = Math.abs(bulkOf(p) - bulkOf(q)) > 0.01 * bulkOf(p) ? bulkOf(q) - bulkOf(p) : 0;
  return (byOrder || bySort || byBulk || (keyOfRef(refOf(p)) > keyOfRef(refOf(q)) ? 1 : -1)) > 0 ? p : q;
}

/** Where a diffuser has to leave a light, the duct that comes down to it goes with it, and the light stays. */
export function moverOf(contact: Contact, order: readonly Standing[]): Thing {
  const lower = lowerOf(contact, order);
  const other = otherIn(contact, lower);
  if (lower.sort === 'furniture' && other.sort === 'device') return other;
  if (!TERMINALS.includes(lower.sort) || !['duct', 'flexible'].includes(other.sort)) return lower;
  const isLeftByTerminal = contact.all.get(lower)?.some((next) => {
    const third = otherIn(next, lower);
    return (
      third.member === other.member &&
      TERMINALS.includes(third.sort) &&
      lowerOf(next, order) === third &&
      shareWithin(third.form, other.form, 0.3) > 0
    );
  });
  return isLeftByTerminal ? other : lower;
}
