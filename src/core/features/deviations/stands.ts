/** What takes the place of pieces and design elements in the comparison: their true shapes, or the boxes that they stand in. */
import { groupBy, sumOf } from '../../base/collections';
import { boxesMeet, growBox, unionOfBoxes, type Box } from '../../geometry/box';
import type { Body } from '../../geometry/solid/body';
import { bodyOfZone } from '../../geometry/solid/zone';
import { negate } from '../../geometry/vector';
import { buildOf } from './build';
import { isPanel } from './fit';
import type { Lot } from './match';
import { SAME_SIZE } from './patches';
import { boxIn, frameOf, materialOf, ownBoxOf, zoneOf, type Piece } from './pieces';

export interface Stand {
  body: Body;
  /** Those that it stands for. */
  pieces: Piece[];
  /** The design element that it is, or is compared with. */
  home: Piece;
  lot: Lot;
}

/** Of a wall or a floor that is supplied as studs and sheets: the most of it that they fill. */
const FRAMED = 0.7;

function isFramed(design: Piece, pieces: Piece[]): boolean {
  const studs = pieces.filter((piece) => !isPanel(piece) && piece.form.size[2] > 5 * piece.form.size[1]);
  const material = sumOf(pieces, materialOf);
  return (
    isPanel(design) && studs.length >= 3 && 2 * studs.length > pieces.length && material < FRAMED * materialOf(design)
  );
}

/** End plates make a beam longer, and no wider. */
function barBoxes(design: Piece, pieces: Piece[]): [Box, Piece[]][] {
  const boxOf = (piece: Piece) => boxIn(piece.body, design.toOwn);
  const mains = pieces.filter(({ isSmall }) => !isSmall);
  return (mains.length ? mains : pieces).map((main) => {
    const box = boxOf(main);
    const along = unionOfBoxes([
      box,
      ...pieces
        .filter(({ isSmall }) => isSmall)
        .map(boxOf)
        .filter((plate) => boxesMeet(growBox(box, SAME_SIZE), plate)),
    ]);
    return [[box[0], box[1], along[2], box[3], box[4], along[5]], [main]];
  });
}

/** The pieces are where they would be if the lot were not shifted. */
export function standsOf(lot: Lot): { designs: Stand[]; supplied: Stand[] } {
  const byHome = groupBy(lot.pieces, (piece) => lot.homes.get(piece));
  const [designs, supplied]: Stand[][] = [[], []];
  for (const home of lot.designs) {
    const pieces = byHome.get(home) ?? [];
    const build = isFramed(home, pieces) ? 'frame' : buildOf(home);
    const boxed = (box: Box) => bodyOfZone(zoneOf(frameOf(home), box));
    const add = (body: Body, own: Piece[]) =>
      supplied.push({ body: lot.shift ? body.moved(negate(lot.shift)) : body, pieces: own, home, lot });
    designs.push({ body: build === 'massive' ? home.body : boxed(ownBoxOf(home)), pieces: [home], home, lot });
    if (build === 'massive') for (const piece of pieces) add(piece.body, [piece]);
    else if (build === 'bar') for (const [box, own] of barBoxes(home, pieces)) add(boxed(box), own);
    else if (pieces.length) add(boxed(unionOfBoxes(pieces.map(({ body }) => boxIn(body, home.toOwn)))), pieces);
  }
  return { designs, supplied };
}
