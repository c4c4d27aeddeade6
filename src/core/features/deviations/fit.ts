/** How well a supplied piece fits a design element. */
import { sumOf } from '../../base/collections';
import { boxSize, intersectBoxes, isEmptyBox } from '../../geometry/box';
import type { Vec3 } from '../../geometry/vector';
import { buildOf } from './build';
import { boxIn, bulkOfBox, ownBoxOf, PieceIndex, solidShareOf, type Piece } from './pieces';

export interface Fit {
  piece: Piece;
  design: Piece;
  /** Of the piece that is in the design element, and of the design element that the piece fills. */
  share: number;
  cover: number;
  /** 1 if they are equally thick, and less the more they differ. */
  likeness: number;
}

const LEAST = { share: 0.1, shareInAll: 0.3, cover: 0.3, coverInAll: 0.25, likeness: 0.7 };
/** Metres. A wall or a column that is no wider has two sides that tell its thickness. */
const NARROW = 0.5;

const ratioOf = (p: number, q: number): number => (Math.min(p, q) + 0.002) / (Math.max(p, q) + 0.002);

function likenessOf(design: Piece, [thickness, width]: Vec3): number {
  const { size } = design.form;
  const [inThickness, inWidth] = [ratioOf(thickness, size[0]), ratioOf(width, size[1])];
  const build = buildOf(design);
  if (build === 'frame') return thickness <= 1.5 * size[0] ? 1 : inThickness;
  if (build === 'bar') return Math.min(inThickness, inWidth);
  return size[1] < NARROW ? Math.max(inThickness, inWidth) : inThickness;
}

export function fitOf(piece: Piece, design: Piece): Fit {
  const own = boxIn(piece.body, design.toOwn);
  const common = intersectBoxes(own, ownBoxOf(design));
  const isSolid = buildOf(design) === 'massive' && !isEmptyBox(common);
  const bulk = bulkOfBox(common) * (isSolid ? Math.min(1, 1.5 * solidShareOf(design, common)) : 1);
  const likeness = likenessOf(design, boxSize(own));
  return { piece, design, share: bulk / bulkOfBox(own), cover: bulk / bulkOfBox(ownBoxOf(design)), likeness };
}

export const totalOf = (fits: Fit[], key: 'share' | 'cover'): number => sumOf(fits, (fit) => fit[key]);

/** A plank may lie both in the design's planks and in its whole floor. It stands for those that are most like it. */
export function bestFits(piece: Piece, designs: PieceIndex): Fit[] {
  const fits = designs
    .near(piece.body.box)
    .map((design) => fitOf(piece, design))
    .filter(({ share, cover }) => share >= LEAST.share || cover >= LEAST.cover)
    .filter(({ share, likeness }) => !piece.isSmall || share > 0.95 || likeness >= LEAST.likeness)
    .sort((p, q) => q.likeness - p.likeness);
  for (const { likeness } of fits) {
    const alike = fits.filter((fit) => fit.likeness >= 0.8 * likeness);
    if (totalOf(alike, 'share') >= LEAST.shareInAll || alike.some(({ cover }) => cover >= 0.5)) return alike;
  }
  return [];
}

/** A plank or a block, and no stud or batten. */
export const isPanel = ({ form: { size } }: Piece): boolean => size[1] >= NARROW;

/** A batten that happens to lie in a wall does not detail the wall. */
export const isDetailedBy = (fits: Fit[]): boolean =>
  totalOf(fits, 'cover') >= LEAST.coverInAll ||
  fits.some(
    ({ piece, design, share, likeness }) =>
      buildOf(design) === 'massive' && isPanel(piece) && likeness >= 0.9 && share > 0.5,
  );
