/** Pieces that are so far out of place that they miss what they stand for. */
import { maxBy } from '../../base/collections';
import { boxCentre, boxesMeet, boxSize, growBox, intersectBoxes, unionOfBoxes, type Box } from '../../geometry/box';
import { distance, length, scale } from '../../geometry/vector';
import { buildOf } from './build';
import { bestFits, fitOf, isPanel, totalOf, type Fit } from './fit';
import { boxIn, bulkOfBox, ownBoxOf, PieceIndex, putBack, type Piece } from './pieces';

/** Metres. What is further from its place is not shifted: it is missing there, and extra here. */
export const FARTHEST_SHIFT = 1;

/** The stray pieces that would fill a design element if they were moved straight across it, or else its like nearby. */
export function displacedFrom(design: Piece, strays: Piece[]): Piece[] {
  const [box, { size }] = [ownBoxOf(design), design.form];
  const placed = strays.map((piece) => ({ piece, own: boxIn(piece.body, design.toOwn) }));
  const isAlike = (own: Box) =>
    boxSize(own).every((side, axis) => Math.abs(side - size[axis]) <= Math.max(0.03, 0.15 * size[axis]));
  const abreast = placed.filter(({ own }) => {
    const slid: Box = [box[0], own[1], own[2], box[3], own[4], own[5]];
    return own[3] - own[0] <= size[0] + 0.03 && bulkOfBox(intersectBoxes(slid, box)) > 0.6 * bulkOfBox(slid);
  });
  const layers = abreast.map(({ own }) =>
    abreast.filter((other) => other.own[0] >= own[0] - 0.005 && other.own[3] <= own[0] + size[0] + 0.03),
  );
  const choices = [...layers, ...placed.map((one) => [one])]
    .map((layer) => ({ layer, own: unionOfBoxes(layer.map(({ own }) => own)) }))
    .filter(({ own }) => isAlike(own) && length(boxCentre(own)) <= FARTHEST_SHIFT);
  const nearest = maxBy(choices, ({ own }) => -length(boxCentre(own)) - distance(boxSize(own), size));
  return nearest?.layer.map(({ piece }) => piece) ?? [];
}

/** Of a piece that is put back: how alike it must be to the design there, and how much of it must be in that. */
const PUT_BACK = { likeness: 0.9, share: 0.6 };

const fitsWell = (fits: Fit[]): boolean =>
  totalOf(
    fits.filter(({ likeness }) => likeness >= PUT_BACK.likeness),
    'share',
  ) >= PUT_BACK.share;

/** A plank or a block, moved straight across to the nearest floor or wall of its thickness that has room for it. */
function backInPlace(piece: Piece, designs: PieceIndex, settled: PieceIndex): Piece | undefined {
  const shifts = designs.near(growBox(piece.body.box, FARTHEST_SHIFT)).flatMap((design) => {
    const own = boxIn(piece.body, design.toOwn);
    const [across, isAsThick] = [
      boxCentre(own)[0],
      Math.abs(boxSize(own)[0] / design.form.size[0] - 1) < 1 - PUT_BACK.likeness,
    ];
    const isAbreast = boxesMeet(own, ownBoxOf(design).with(0, -Infinity).with(3, Infinity) as Box);
    return isAsThick && isAbreast && Math.abs(across) <= FARTHEST_SHIFT && buildOf(design) === 'massive'
      ? [scale(design.form.axes[0], across)]
      : [];
  });
  for (const shift of shifts.sort((p, q) => length(p) - length(q))) {
    const moved = putBack(piece, shift);
    const taken = totalOf(
      settled.near(moved.body.box).map((other) => fitOf(moved, other)),
      'share',
    );
    if (taken < 1 - PUT_BACK.share && fitsWell(bestFits(moved, designs))) return moved;
  }
  return undefined;
}

/** With those that can be put back in their place. Studs and cut blocks follow only where panels have the same shift. */
export function withPiecesPutBack(pieces: Piece[], designs: PieceIndex, fitsOf: (piece: Piece) => Fit[]): Piece[] {
  // What is partly in its place is measured there.
  const isSettled = (piece: Piece) => fitsOf(piece).some(({ likeness }) => likeness >= PUT_BACK.likeness);
  const settled = new PieceIndex(pieces.filter(isSettled));
  const moved = pieces.map((piece) => (isSettled(piece) ? undefined : backInPlace(piece, designs, settled)));
  const panels = new PieceIndex(moved.flatMap((piece) => (piece && isPanel(piece) ? piece : [])));
  const followsPanel = ({ body, shift }: Piece) =>
    panels
      .near(growBox(body.box, FARTHEST_SHIFT))
      .some((panel) => shift && panel.shift && distance(shift, panel.shift) < 0.005);
  return moved.map((piece, index) => (piece && followsPanel(piece) ? piece : pieces[index]));
}
