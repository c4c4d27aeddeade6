/** Each single place where the supplier's models depart from the design. */
import { groupBy, maxBy, unique } from '../../base/collections';
import { boxesMeet, boxSize, growBox, transformBox, unionOfBoxes, type Box } from '../../geometry/box';
import { SLACK } from '../../geometry/contact/limits';
import { column, transformPoint, translation, type Matrix } from '../../geometry/matrix';
import type { Body } from '../../geometry/solid/body';
import { add, length, normalize, scale, type Vec3 } from '../../geometry/vector';
import { buildOf } from './build';
import type { DeviationKind } from './deviation';
import { AXES } from './lattice';
import type { Lot, Matching } from './match';
import { JOINT } from './oblique';
import { findPatches, type Patch } from './patches';
import { boxIn, bulkOfBox, frameOf, ownBoxOf, PieceIndex, type Piece } from './pieces';
import { standsOf, type Stand } from './stands';

export interface Departure {
  kind: DeviationKind;
  designs: Piece[];
  pieces: Piece[];
  /** Metres: how far it is out, or the longest side of what is missing or extra. */
  size: number;
  /** A unit vector: the way that it is shifted, or that the face looks which is out. */
  direction?: Vec3;
  /** Whether two opposite faces are out, by `size` between them. */
  isBothWays?: boolean;
  /** Of what is missing or extra: its sides, longest first. */
  extent?: number[];
  /** Round the difference, in the world. */
  box: Box;
  point: Vec3;
  /** The space that differs. There is none where the whole elements do. */
  over: Matrix[];
  short: Matrix[];
  lot?: Lot;
  /** Metres: a shortfall of this much is a whole piece. */
  wholeAt?: number;
}

const UNIT_CUBE: Box = [0, 0, 0, 1, 1, 1];
export const boxOfZone = (zone: Matrix): Box => transformBox(zone, UNIT_CUBE);
const volumeOfZone = (zone: Matrix): number =>
  AXES.reduce<number>((product, axis) => product * length(column(zone, axis)), 1);

/** A patch that is as large as one of the pieces in its other two sides is where a whole piece belongs, if it is wide enough. */
function wholeSizeOf({ box, face }: Patch, design: Piece, lot: Lot): number {
  const sides = boxSize(box);
  const pieces = buildOf(design) === 'massive' ? lot.pieces.filter(({ isSmall }) => !isSmall) : [];
  const sizes = pieces.length > 1 ? pieces.map(({ body }) => boxSize(boxIn(body, design.toOwn))) : [];
  const alike = sizes.filter((size) =>
    AXES.every((axis) => axis === face?.axis || Math.abs(size[axis] - sides[axis]) <= 0.25 * size[axis]),
  );
  const widths = alike.map((size) => size[face?.axis ?? 0]).sort((p, q) => p - q);
  return 0.8 * (widths.at(widths.length >> 1) ?? Infinity);
}

function departureOf(patch: Patch, design: Piece, stands: Stand[], lot: Lot): Departure {
  const { sense, zones, face } = patch;
  const box = unionOfBoxes(zones.map(boxOfZone));
  const beside = stands.filter(({ body }) =>
    boxesMeet(boxIn(body, design.toOwn), growBox(patch.box, sense === 'over' ? -SLACK : 0.005)),
  );
  const common = {
    designs: [design],
    pieces: beside.flatMap(({ pieces }) => pieces),
    point: transformPoint(maxBy(zones, volumeOfZone) as Matrix, [0.5, 0.5, 0.5]),
    extent: boxSize(patch.box).toSorted((p, q) => q - p),
    over: sense === 'over' ? zones : [],
    short: sense === 'short' ? zones : [],
    ...{ box, lot },
  };
  const wholeAt = face && sense === 'short' ? wholeSizeOf(patch, design, lot) : Infinity;
  // Between two faces, only what is narrow is a piece made too small.
  const isGap = face?.outward === 0 && (sense === 'over' || face.size > 0.5);
  if (!face || isGap || face.size >= wholeAt) {
    const kind = sense === 'over' ? 'extra' : 'missing';
    return { ...common, kind, size: common.extent[0], pieces: sense === 'over' ? common.pieces : [] };
  }
  const direction = scale(design.form.axes[face.axis], face.outward || 1);
  return {
    ...common,
    kind: sense === 'over' ? 'larger' : 'smaller',
    size: face.size,
    direction,
    isBothWays: face.outward === 0,
    wholeAt,
  };
}

function wholeDeparture(kind: DeviationKind, designs: Piece[], pieces: Piece[]): Departure {
  const all = [...pieces, ...designs];
  const { form } = maxBy(pieces.length ? pieces : designs, (piece) => bulkOfBox(ownBoxOf(piece))) as Piece;
  const box = unionOfBoxes(all.map(({ body }) => body.box));
  return {
    kind,
    designs,
    pieces,
    size: form.size[2],
    extent: form.size.toReversed(),
    box,
    point: form.centre,
    over: [],
    short: [],
  };
}

/** One for each different shift among the lot's pieces. */
function shiftsOf(lot: Lot, tolerance: number): Departure[] {
  const shiftOf = (piece: Piece) => add(piece.shift ?? [0, 0, 0], lot.shift ?? [0, 0, 0]);
  const out = lot.pieces.filter((piece) => length(shiftOf(piece)) > tolerance + SLACK);
  return Array.from(
    groupBy(out, (piece) =>
      shiftOf(piece)
        .map((metres) => Math.round(metres * 1000) + 0)
        .join(),
    ).values(),
    (pieces) => {
      const [shift, back] = [shiftOf(pieces[0]), pieces[0].shift ?? ([0, 0, 0] as const)];
      const designs =
        pieces.length === lot.pieces.length
          ? lot.designs
          : unique(pieces.map((piece) => lot.homes.get(piece) as Piece));
      const whole = wholeDeparture('shifted', designs, pieces);
      const box = unionOfBoxes([whole.box, transformBox(translation(back), whole.box)]);
      return { ...whole, box, point: add(whole.point, back), size: length(shift), direction: normalize(shift), lot };
    },
  );
}

/** `tolerance` is in metres. */
export function findDepartures({ lots, undetailed, strays }: Matching, tolerance: number): Departure[] {
  const stands = lots.map(standsOf);
  const [designs, supplied] = (['designs', 'supplied'] as const).map(
    (side) => new PieceIndex(stands.flatMap((own) => own[side])),
  );
  // A lintel that the design lacks still fills the wall that it bears on.
  const loose = new PieceIndex(strays);
  const byHome = groupBy(supplied.all, ({ home }) => home);
  const bodiesOf = (some: readonly { body: Body }[]) => some.map(({ body }) => body);

  const inLots = designs.all.flatMap(({ home, body, lot }) => {
    const [frame, own] = [frameOf(home), [body]];
    const pieces = bodiesOf(byHome.get(home) ?? []);
    const region = growBox(unionOfBoxes([body, ...pieces].map((one) => boxIn(one, home.toOwn))), 2 * JOINT);
    const [designed, delivered] = [designs, supplied].map((side) => side.near(transformBox(frame, region)));
    const patches = findPatches(
      frame,
      region,
      { own, all: bodiesOf(designed) },
      { own: pieces, all: bodiesOf([...delivered, ...loose.near(transformBox(frame, region))]) },
      tolerance,
    );
    const ofLot = delivered.filter((stand) => stand.lot === lot);
    return patches.map((patch) => departureOf(patch, home, ofLot, lot));
  });
  const shifted = lots.flatMap((lot) => shiftsOf(lot, tolerance));
  return [
    ...shifted,
    ...inLots,
    ...undetailed.map((design) => wholeDeparture('missing', [design], [])),
    ...strays.map((piece) => wholeDeparture('extra', [], [piece])),
  ];
}
