/** Finds what one model shows of another: twins, or the pieces that a supplier makes of a design's elements. */
import { addTo, getOrCreate, groupBy, maxBy, sumOf } from '../../base/collections';
import { boxAt, boxHolds } from '../../geometry/box';
import { classOf, solidRowsOf } from '../../model/element';
import type { Member } from '../../model/federation/federation';
import { reachOf, shareWithin } from '../../model/federation/form';
import type { Category } from './category';
import { familyOf, isRun, isService, otherIn, type Contact, type Thing } from './contact';

/** Metres by which a piece may stand out of the element that it is a piece of. */
const MARGIN = 0.03;
/** Shares of an element: that lie within its twin, within its namesake or its whole, and that its pieces span. */
const SHARES = { twin: 0.8, within: 0.5, spanned: 0.6 };
/** A model details another if these shares of its clashing elements, and of all its elements, are pieces of that. */
const DETAILS = { ofClashing: 0.5, ofAll: 0.15 };
/** Metres from a model's origin within which a shapeless twin is a marker. */
const AT_ORIGIN = 2;

/** A supplier's tool may write these as beams and plates. */
const ASSEMBLED: Category[] = ['door', 'curtain-wall', 'stair', 'railing'];
const SHEETS: Category[] = ['slab', 'roof', 'finish', 'ceiling'];

export const areAlike = (p: Thing, q: Thing): boolean =>
  p.category === q.category || (SHEETS.includes(p.category) && SHEETS.includes(q.category));

export function areTwins({ things: [p, q], kind }: Contact): boolean {
  if (kind === 'clearance' || p.category !== q.category) return false;
  // Two pipes that take nearly the same route are a real clash, and runs all have much the same names.
  if (kind === 'duplicate' || isRun(p)) return kind === 'duplicate';
  const share = Math.min(shareWithin(p.form, q.form, 0.005), shareWithin(q.form, p.form, 0.005));
  if (share < SHARES.within) return false;
  const areNamesakes = familyOf(p) !== '' && familyOf(p) === familyOf(q);
  // Two terminals of unknown sorts in one ceiling tile are a real clash.
  return areNamesakes || (share >= SHARES.twin && !['terminal', 'device', 'equipment'].includes(p.category));
}

/** Whether its class may hide that it is a piece of `whole`. A bar of some length in a wall or a slab is a real beam. */
function mayBeDisguised({ category, form: { size } }: Thing, whole: Thing): boolean {
  if (category === 'other' || category === 'fixing') return true;
  if (category === 'slab') return whole.category === 'stair';
  if (category !== 'beam' && category !== 'column') return false;
  return ASSEMBLED.includes(whole.category) || whole.category === 'finish' || size[1] > 3 * size[0] || size[2] < 1;
}

/** Whether pieces reach over most of the length and the breadth of a whole, and are more than a few bolts. */
function makeUp(pieces: Thing[], { form }: Thing): boolean {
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
  wholes: Map<Thing, Thing[]>;
  /** Whether that is most of what this model is for. */
  isDetailing: boolean;
}

/** Bolts clash with whatever a supplier's product is fixed to, and so tell nothing of what it is. */
const countLarge = (things: Thing[]): number => things.filter(({ category }) => category !== 'fixing').length;

/** A detailing model's pieces are what their wholes are, and so are their siblings that happen to lie in no whole. */
export function unmask(own: Thing[], showings: Showing[]): void {
  const wholes = showings.flatMap(({ wholes, isDetailing }) => (isDetailing ? [...wholes] : []));
  const [typical] = maxBy(groupBy(wholes, ([whole]) => whole.category).values(), ({ length }) => length) ?? [];
  if (!typical) return;
  for (const [whole, pieces] of [...wholes, [typical[0], own] as const])
    for (const piece of pieces) {
      if (
        piece.isPiece ||
        piece.category === 'fixing' ||
        piece.category === whole.category ||
        !mayBeDisguised(piece, whole)
      )
        continue;
      piece.category = whole.category;
      piece.isPiece = true;
    }
}

export function findMarkers(contact: Contact): void {
  const isAtOrigin = ({ model, row }: Thing) =>
    boxHolds(boxAt(model.shapes.boxes, row), [0, 0, 0], AT_ORIGIN) &&
    classOf(model, row).lineage[0] === 'IfcBuildingElementProxy';
  const isSmall = ({ form }: Thing) => form.size[2] < 2 * AT_ORIGIN;
  if (contact.kind === 'duplicate' && contact.things.every((thing) => isAtOrigin(thing) && isSmall(thing)))
    for (const thing of contact.things) thing.category = 'marker';
}

/** The things of other models that it may be a piece of. */
const wholesFor = (piece: Thing): Thing[] =>
  piece.contacts.flatMap((contact) => {
    const whole = otherIn(contact, piece);
    if (whole.member === piece.member || contact.kind === 'clearance' || piece.category === 'marker') return [];
    if (isService(piece) || isService(whole)) return areTwins(contact) ? whole : [];
    const mayBe = areAlike(piece, whole) || mayBeDisguised(piece, whole);
    return mayBe && shareWithin(piece.form, whole.form, MARGIN) >= SHARES.within ? whole : [];
  });

/** `own` are the model's things that clash with another model's. */
export function findShowings(member: Member, own: Thing[]): Map<Member, Showing> {
  const candidates = new Map<Member, Map<Thing, Thing[]>>();
  for (const piece of own) {
    const wholes = wholesFor(piece);
    // A beam that is a piece of a beam is no piece of the slab that both lie in.
    const alike = wholes.filter((whole) => areAlike(piece, whole));
    for (const whole of alike.length ? alike : wholes)
      addTo(
        getOrCreate(candidates, whole.member, () => new Map<Thing, Thing[]>()),
        whole,
        piece,
      );
  }
  const solids = candidates.size ? solidRowsOf(member.model).length : 0;
  const showings = new Map<Member, Showing>();
  for (const [other, byWhole] of candidates) {
    const showing: Showing = { wholes: new Map(), isDetailing: false };
    for (const [whole, pieces] of byWhole) if (makeUp(pieces, whole)) showing.wholes.set(whole, pieces);
    const pieces = new Set([...showing.wholes.values()].flat());
    showing.isDetailing =
      countLarge([...pieces]) >= Math.max(1, DETAILS.ofClashing * countLarge(own)) &&
      pieces.size >= DETAILS.ofAll * solids;
    // In a model that is about something else, only what is plainly the same sort of thing counts.
    for (const [whole, pieces] of showing.isDetailing ? [] : showing.wholes) {
      const alike = pieces.filter((piece) => areAlike(piece, whole));
      if (makeUp(alike, whole)) showing.wholes.set(whole, alike);
      else showing.wholes.delete(whole);
    }
    if (showing.wholes.size) showings.set(other, showing);
  }
  return showings;
}
