/** What one model shows of another's fabric: twins, or the pieces that a supplier makes of a design's elements. */
import { addTo, getOrCreate, groupBy, maxBy, memoize, sumOf } from '../../base/collections';
import { growBox } from '../../geometry/box';
import { transformPoint } from '../../geometry/matrix';
import { pointAt } from '../../geometry/vector';
import { solidRowsOf } from '../../model/element';
import { bodyOf } from '../../model/federation/bodies';
import type { Member } from '../../model/federation/federation';
import { reachOf, shareWithin } from '../../model/federation/form';
import { areDifferent } from '../../model/federation/rulings';
import { countTriangles, meshAt, partsOf } from '../../model/shapes';
import { NO_MATTER, SERVICES, SORT_NOUNS, type Sort } from '../sorts/sorts';
import { takenInContext } from './in-context';
import { rowsOn, seenAt, seenNear, type Seen, type Taken } from './seen';

/** Metres by which a piece may stand out of the element that it is a piece of, and by which two boxes must overlap. */
const [MARGIN, OVERLAP] = [0.03, 0.01];
/** Shares of an element: that lie within its whole, and that its pieces span. */
const SHARES = { within: 0.5, spanned: 0.6 };
/** A model details another if these shares of its elements that meet any other model, and of all, are pieces of that. */
const DETAILS = { ofMeeting: 0.5, ofAll: 0.15 };

/** A supplier's tool may write these as beams and plates. */
const ASSEMBLED: Sort[] = ['door', 'curtain-wall', 'stair', 'railing'];
const SHEETS: Sort[] = ['slab', 'roof', 'finish', 'ceiling'];
/** An architect's ground beam is the engineer's beam, and a strip footing their wall. */
const BEARERS: Sort[] = ['beam', 'wall'];
const DISGUISES: Sort[] = ['other', 'slab', 'beam', 'column'];

export const areAlike = (p: Sort, q: Sort): boolean => p === q || (SHEETS.includes(p) && SHEETS.includes(q));

const ownSortOf = (one: Seen): Sort => takenInContext(one).sort;

/** Whether its class may hide that it is a piece of a `whole`. A bar of some length in a wall or a slab is a real beam. */
function mayBeDisguised(piece: Seen, sort: Sort, whole: Sort): boolean {
  if (sort === 'other' || sort === 'fixing') return true;
  if (sort === 'slab') return whole === 'stair';
  if (sort !== 'beam' && sort !== 'column') return false;
  const { size } = piece.form;
  return ASSEMBLED.includes(whole) || whole === 'finish' || size[1] > 3 * size[0] || size[2] < 1;
}

function areOneFooting(p: Seen, q: Seen): boolean {
  const sorts = [ownSortOf(p), ownSortOf(q)];
  const isMixed = sorts.includes('foundation') && sorts.some((sort) => BEARERS.includes(sort));
  return isMixed && Math.min(shareWithin(p.form, q.form, MARGIN), shareWithin(q.form, p.form, MARGIN)) > 0.7;
}

/** The box of an L-shaped slab holds much that is nowhere near the slab. */
function liesIn(piece: Seen, whole: Seen): boolean {
  if (shareWithin(piece.form, whole.form, MARGIN) < SHARES.within) return false;
  if (countTriangles(whole.model.shapes, whole.row) <= 12) return true;
  const [{ mesh, matrix }] = partsOf(piece.model.shapes, piece.row);
  const { positions } = meshAt(piece.model.shapes.meshes, mesh);
  const corners = [0, positions.length / 6, positions.length / 3 - 1].map((at) =>
    transformPoint(piece.member.placement, transformPoint(matrix, pointAt(positions, Math.floor(at)))),
  );
  const body = bodyOf(whole);
  const reach = MARGIN + Math.min(piece.form.size[0], whole.form.size[0]) / 2;
  return body.covers(piece.form.centre, reach) || corners.every((corner) => body.covers(corner, reach));
}

const isMatter = (one: Seen): boolean => ![...NO_MATTER, ...SERVICES, 'soil'].includes(ownSortOf(one));

/** For each element that meets another model's fabric: the elements of that which it may be a piece of. */
const candidatesOf = memoize((member: Member): Map<Seen, Seen[]> => {
  const others = member.federation.members.filter((other) => other !== member);
  const candidates = new Map<Seen, Seen[]>();
  for (const row of others.length ? rowsOn(member, 'fabric') : []) {
    const piece = seenAt(member, row);
    const near = seenNear(others, 'fabric', growBox(piece.box, -OVERLAP));
    if (near.length === 0 || !isMatter(piece)) continue;
    const mayBe = (whole: Seen) =>
      areAlike(ownSortOf(piece), ownSortOf(whole)) ||
      mayBeDisguised(piece, ownSortOf(piece), ownSortOf(whole)) ||
      areOneFooting(piece, whole);
    candidates.set(
      piece,
      near.filter((whole) => mayBe(whole) && isMatter(whole) && liesIn(piece, whole)),
    );
  }
  return candidates;
});

/** Whether pieces reach over most of the length and the breadth of a whole, and are more than a few bolts. */
function makeUp(pieces: Seen[], { form }: Seen): boolean {
  const spans = (axis: number) => {
    const reaches = pieces.map((piece) => reachOf(piece.form, form.axes[axis], form.centre));
    const low = reaches.reduce((least, reach) => Math.min(least, reach[0]), Infinity);
    return reaches.some((reach) => reach[1] - low >= SHARES.spanned * form.size[axis]);
  };
  const length = sumOf(pieces, (piece) => piece.form.size[2]);
  return spans(2) && spans(1) && length >= SHARES.spanned * form.size[2];
}

/** What one model shows of another. */
export interface Showing {
  /** The other's elements, each with this model's pieces of it. */
  wholes: Map<Seen, Seen[]>;
  /** Whether that is most of what this model is for. */
  isDetailing: boolean;
}

function findShowings(member: Member, sortOf: (one: Seen) => Sort): Map<Member, Showing> {
  const isAlike = (p: Seen, q: Seen) => areAlike(sortOf(p), sortOf(q)) || areOneFooting(p, q);
  // Bolts clash with whatever a supplier's product is fixed to, and so tell nothing of what it is.
  const countLarge = (some: Iterable<Seen>) => sumOf(some, (one) => Number(sortOf(one) !== 'fixing'));
  const byModel = new Map<Member, Map<Seen, Seen[]>>();
  for (const [piece, wholes] of candidatesOf(member)) {
    // A beam that is a piece of a beam is no piece of the slab that both lie in.
    const alike = wholes.filter((whole) => isAlike(piece, whole));
    for (const whole of alike.length
      ? alike
      : wholes.filter((one) => mayBeDisguised(piece, sortOf(piece), sortOf(one))))
      addTo(
        getOrCreate(byModel, whole.member, () => new Map<Seen, Seen[]>()),
        whole,
        piece,
      );
  }
  const showings = new Map<Member, Showing>();
  for (const [other, byWhole] of byModel) {
    const wholes = new Map([...byWhole].filter(([whole, pieces]) => makeUp(pieces, whole)));
    const pieces = new Set([...wholes.values()].flat());
    const isDetailing =
      countLarge(pieces) >= Math.max(1, DETAILS.ofMeeting * countLarge(candidatesOf(member).keys())) &&
      pieces.size >= DETAILS.ofAll * solidRowsOf(member.model).length;
    // In a model that is about something else, only what is plainly the same sort of thing counts.
    for (const [whole, own] of isDetailing ? [] : wholes) {
      const alike = own.filter((piece) => isAlike(piece, whole));
      if (makeUp(alike, whole)) wholes.set(whole, alike);
      else wholes.delete(whole);
    }
    if (wholes.size) showings.set(other, { wholes, isDetailing });
  }
  return showings;
}

/** A detailing model's pieces are what their wholes are, and so are their siblings that happen to lie in no whole. */
const unmaskedIn = memoize((member: Member): Map<Seen, Taken> => {
  const wholes = [...findShowings(member, ownSortOf)].flatMap(([other, showing]) =>
    showing.isDetailing && !areDifferent(member, other) ? [...showing.wholes] : [],
  );
  const [typical] = maxBy(groupBy(wholes, ([whole]) => ownSortOf(whole)).values(), ({ length }) => length) ?? [];
  const unmasked = new Map<Seen, Taken>();
  if (!typical) return unmasked;
  const shownSorts = new Set(wholes.map(([whole]) => ownSortOf(whole)));
  const siblings = rowsOn(member, 'fabric').map((row) => seenAt(member, row));
  // A frame lies in its wall too, so what most pieces are of comes first.
  const inTurn = wholes.toSorted(
    ([p], [q]) => Number(ownSortOf(q) === ownSortOf(typical[0])) - Number(ownSortOf(p) === ownSortOf(typical[0])),
  );
  for (const [whole, pieces] of [...inTurn, [typical[0], siblings] as const])
    for (const piece of pieces) {
      // A model that shows beams too has its own.
      if (pieces === siblings && ownSortOf(piece) !== 'other' && shownSorts.has(ownSortOf(piece))) continue;
      const [own, sort] = [ownSortOf(piece), ownSortOf(whole)];
      if (unmasked.has(piece) || own === 'fixing' || own === sort || !mayBeDisguised(piece, own, sort)) continue;
      const why = `Its model details the ${SORT_NOUNS[sort][1]} of ${whole.member.name}`;
      unmasked.set(piece, { sort, why, isSure: pieces !== siblings, isPiece: true });
    }
  return unmasked;
});

/** The last word on what it is. */
export function takenOf(one: Seen): Taken {
  const own = takenInContext(one);
  return (!one.reading.isSaid && DISGUISES.includes(own.sort) && unmaskedIn(one.member).get(one)) || own;
}

/** By the model that it shows something of. */
export const showingsOf = memoize((member: Member) => findShowings(member, (one) => takenOf(one).sort));
