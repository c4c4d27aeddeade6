/** The elements of either side, as far as they fill space. */
import { memoize } from '../../base/collections';
import { takenInContext } from '../../building/across/in-context';
import { NO_MATTER, type Sort } from '../../building/sorts/sorts';
import { AS_SMALL_AS_A_BOLT } from '../../building/survey/first-reading';
import { thingOf } from '../../building/thing';
import {
  boxOfPlacedPoints,
  boxOfPoints,
  boxSize,
  intersectBoxes,
  isEmptyBox,
  unionOfBoxes,
  type Box,
} from '../../geometry/box';
import { BoxIndex } from '../../geometry/box-index';
import { compose, fromAxes, invert, transformPoint, type Matrix } from '../../geometry/matrix';
import type { Body } from '../../geometry/solid/body';
import { negate, pointAt, scale, subtract, type Vec3 } from '../../geometry/vector';
import type { Member } from '../../model/federation/federation';
import type { Form } from '../../model/federation/form';
import { elementsOf, isSolid } from '../../model/federation/located';
import { Site } from '../../model/federation/site';
import type { Named } from '../../building/nouns';

export interface Piece extends Named {
  form: Form;
  body: Body;
  /** From the world to the frame of its form, whose x is the thinnest side and whose origin is the centre. */
  toOwn: Matrix;
  /** Of the size of a fixing. It fills space like any other, but is never missing or extra by itself. */
  isSmall: boolean;
  /** Metres by which it is out of place. It is then given here as it would be in its place. */
  shift?: Vec3;
}

/** Metres. Sides count as at least this long in volumes, so that a sheet has one. */
const THINNEST = 0.001;
/** Metres. A void that is no wider, between two faces of one solid and across its thickness, is a hollow core. */
export const WIDEST_CORE = 0.5;
/** Three points each way, at the middles of equal thirds. */
const THIRDS = [1 / 6, 1 / 2, 5 / 6];

export const bulkOfBox = (box: Box): number =>
  isEmptyBox(box) ? 0 : boxSize(box).reduce((product, side) => product * Math.max(side, THINNEST), 1);

export const frameOf = ({ form: { axes, centre } }: Piece): Matrix => fromAxes(...axes, centre);

export const ownBoxOf = ({ form: { size } }: Piece): Box => boxOfPoints([...scale(size, -0.5), ...scale(size, 0.5)]);

/** Tight, in the frame that `toFrame` leads to. */
export const boxIn = ({ solids }: Body, toFrame: Matrix): Box =>
  unionOfBoxes(solids.map(({ solid, matrix }) => boxOfPlacedPoints(solid.points, compose(toFrame, matrix))));

/** The map from the unit cube to a box that is given in `frame`. */
export function zoneOf(frame: Matrix, box: Box): Matrix {
  const [x, y, z] = boxSize(box).map((side) => Math.max(side, THINNEST));
  return compose(frame, fromAxes([x, 0, 0], [0, y, 0], [0, 0, z], pointAt(box, 0)));
}

/** The share of a box, given in the piece's own frame, that it fills, hollow cores and all. */
export function solidShareOf(piece: Piece, box: Box): number {
  const zone = zoneOf(frameOf(piece), box);
  const points = THIRDS.flatMap((x) => THIRDS.flatMap((y) => THIRDS.map((z) => transformPoint(zone, [x, y, z]))));
  const [across] = piece.form.axes;
  const isInCore = (point: Vec3) =>
    [across, negate(across)].every((way) => piece.body.hits(point, way, WIDEST_CORE).length > 0);
  return points.filter((point) => piece.body.contains(point) || isInCore(point)).length / points.length;
}

export function putBack(piece: Piece, shift: Vec3): Piece {
  const form = { ...piece.form, centre: subtract(piece.form.centre, shift) };
  return {
    ...piece,
    form,
    shift,
    body: piece.body.moved(negate(shift)),
    toOwn: invert(fromAxes(...form.axes, form.centre)),
  };
}

export class PieceIndex<Indexed extends { body: Body } = Piece> extends BoxIndex<Indexed> {
  constructor(all: readonly Indexed[]) {
    super(all, ({ body }) => body.box);
  }
}

const NO_SPACE: Sort[] = ['fixing', 'reinforcement', 'soil', ...NO_MATTER];
/** An insert is at most this share of its host's material, and has at least this share of itself in the host. */
const INSERT = { bulk: 0.25, share: 0.1 };

/** Cubic metres of material; of its box, if it is not closed. */
export const materialOf = memoize((piece: Piece): number =>
  piece.body.solids.reduce(
    (sum, { solid }) => sum + (solid.isClosed ? Math.abs(solid.signedVolume) : bulkOfBox(solid.box)),
    0,
  ),
);

function isCastInto(piece: Piece, host: Piece): boolean {
  if (materialOf(piece) > INSERT.bulk * materialOf(host) || bulkOfBox(ownBoxOf(piece)) >= bulkOfBox(ownBoxOf(host)))
    return false;
  const own = boxIn(piece.body, host.toOwn);
  const common = intersectBoxes(own, ownBoxOf(host));
  const share = bulkOfBox(common) / bulkOfBox(own);
  return share >= INSERT.share && share * solidShareOf(host, common) >= INSERT.share;
}

/** Without what its class or name says is a fixing, reinforcement or a marker. */
export function piecesOf(site: Site, members: readonly Member[]): Piece[] {
  return members
    .flatMap((member) => elementsOf(member, isSolid))
    .flatMap((element): Piece[] => {
      // A piece is compared as what its own model says, since it is the comparison that finds what it is a piece of.
      const { seen, form } = thingOf(element);
      const taken = takenInContext(seen);
      const isSmall = taken.sort === 'fixing' && taken.why === AS_SMALL_AS_A_BOLT;
      const sort = isSmall ? (taken.isSure ? 'beam' : 'other') : taken.sort;
      if (NO_SPACE.includes(sort)) return [];
      const [body, toOwn] = [site.bodyOf(element), invert(fromAxes(...form.axes, form.centre))];
      return [{ ...element, form, sort, taken, body, toOwn, isSmall }];
    });
}

/** Less the lattice girders, boxes and anchors that are cast into others of them. */
export function withoutInserts(pieces: Piece[]): Piece[] {
  const index = new PieceIndex(pieces);
  return pieces.filter((piece) => !index.near(piece.body.box).some((host) => isCastInto(piece, host)));
}
