/** Which supplied pieces stand for which elements of the design. */
import { DisjointSets, getOrCreate, groupBy, maxBy, memoize, unique } from '../../base/collections';
import { growBox, unionOfBoxes } from '../../geometry/box';
import { SLACK } from '../../geometry/contact/limits';
import { transformDirection } from '../../geometry/matrix';
import { length, pointAt, type Vec3 } from '../../geometry/vector';
import { buildOf } from './build';
import { displacedFrom, FARTHEST_SHIFT, withPiecesPutBack } from './displaced';
import { bestFits, fitOf, isDetailedBy, totalOf, type Fit } from './fit';
import { boxIn, bulkOfBox, frameOf, ownBoxOf, PieceIndex, type Piece } from './pieces';

/** Design elements, and the pieces that stand for them, that cannot be told apart: one floor of planks, one window. */
export interface Lot {
  designs: Piece[];
  pieces: Piece[];
  /** For each piece, the design element that holds most of it. */
  homes: Map<Piece, Piece>;
  /** Metres by which all its pieces are out of place, if they are. */
  shift?: Vec3;
}

/** Along each axis on which both ends are out the same way: in full if by as much, and across its thickness by the lesser. */
function shiftOf({ designs, pieces }: Lot, tolerance: number): Vec3 | undefined {
  const main = maxBy(designs, (design) => bulkOfBox(ownBoxOf(design))) as Piece;
  const [wanted, given] = [designs, pieces].map((side) =>
    unionOfBoxes(side.map(({ body }) => boxIn(body, main.toOwn))),
  );
  const parts = [0, 1, 2].map((axis) => {
    const [low, high] = [given[axis] - wanted[axis], given[axis + 3] - wanted[axis + 3]];
    const isAcross = designs.length === 1 && (axis === 0 || (axis === 1 && buildOf(main) === 'bar'));
    if (Math.abs(low - high) <= tolerance) return Math.abs(low + high) / 2 > SLACK ? (low + high) / 2 : 0;
    return isAcross && low * high > 0 ? Math.sign(low) * Math.min(Math.abs(low), Math.abs(high)) : 0;
  });
  const shift = transformDirection(frameOf(main), pointAt(parts, 0));
  return length(shift) > tolerance + SLACK ? shift : undefined;
}

function toLots(fits: Pick<Fit, 'piece' | 'design' | 'share'>[], tolerance: number): Lot[] {
  const [sets, firsts] = [new DisjointSets(fits.length), new Map<Piece, number>()];
  fits.forEach(({ piece, design }, index) => {
    for (const one of [piece, design])
      sets.join(
        index,
        getOrCreate(firsts, one, () => index),
      );
  });
  return Array.from(groupBy(fits.entries(), ([index]) => sets.find(index)).values(), (entries) => {
    const own = entries.map(([, fit]) => fit);
    const homes = new Map(own.toSorted((p, q) => p.share - q.share).map(({ piece, design }) => [piece, design]));
    const lot = { designs: unique(own.map(({ design }) => design)), pieces: [...homes.keys()], homes };
    return { ...lot, shift: shiftOf(lot, tolerance) };
  });
}

export interface Matching {
  lots: Lot[];
  /** Design elements that nothing stands for, and pieces that stand for nothing. */
  undetailed: Piece[];
  strays: Piece[];
}

/** `tolerance` is in metres. */
export function match(designs: Piece[], supplied: Piece[], tolerance: number): Matching {
  const designIndex = new PieceIndex(designs);
  const fitsOf = memoize((piece: Piece) => bestFits(piece, designIndex));
  const pieces = withPiecesPutBack(supplied, designIndex, fitsOf);
  const pieceIndex = new PieceIndex(pieces);
  const byDesign = groupBy(pieces.flatMap(fitsOf), ({ design }) => design);
  const fits: Pick<Fit, 'piece' | 'design' | 'share'>[] = [...byDesign.values()].filter(isDetailedBy).flat();
  const [detailed, placed] = [new Set(fits.map(({ design }) => design)), new Set(fits.map(({ piece }) => piece))];
  const add = (design: Piece, own: Piece[], share: number) => {
    for (const piece of own) {
      fits.push({ piece, design, share });
      placed.add(piece);
      detailed.add(design);
    }
  };
  for (const design of designs.filter((one) => !detailed.has(one))) {
    // What is filled by pieces that stand for its neighbours is not missing.
    const filling = pieceIndex
      .near(design.body.box)
      .map((piece) => fitOf(piece, design))
      .filter(({ piece, cover }) => cover > 0.01 && placed.has(piece));
    if (buildOf(design) === 'massive' && totalOf(filling, 'cover') >= 0.5)
      add(
        design,
        filling.map(({ piece }) => piece),
        0,
      );
  }
  for (const design of designs.filter((one) => !detailed.has(one) && !one.isSmall)) {
    const strays = pieceIndex.near(growBox(design.body.box, FARTHEST_SHIFT)).filter((piece) => !placed.has(piece));
    add(design, displacedFrom(design, strays), 1);
  }
  return {
    lots: toLots(fits, tolerance),
    undetailed: designs.filter((design) => !detailed.has(design) && !design.isSmall),
    strays: pieces.filter((piece) => !placed.has(piece) && !piece.isSmall),
  };
}
