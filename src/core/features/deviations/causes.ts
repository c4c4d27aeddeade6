/** Gathers departures into causes: one face, one shift, one mistake that is made again and again. */
import { DisjointSets, groupBy, maxBy, range, unique } from '../../base/collections';
import { familyOf } from '../../building/sorts/names';
import { growBox, unionOfBoxes, type Box } from '../../geometry/box';
import { BoxTree } from '../../geometry/box-tree';
import { SLACK } from '../../geometry/contact/limits';
import { compose, fromAxes, invert } from '../../geometry/matrix';
import {
  along,
  cross,
  dot,
  length,
  normalize,
  perpendicular,
  subtract,
  Z_AXIS,
  type Vec3,
} from '../../geometry/vector';
import { boxOfZone, type Departure } from './departures';
import { AXES, type Axis } from './lattice';
import { JOINT } from './oblique';
import { SAME_SIZE } from './patches';
import { bulkOfBox, type Piece } from './pieces';

/** A departure, or several as one. It has the size and the point of the largest. */
export interface Cause extends Departure {
  /** One for each place. */
  spots: Box[];
}

/** Departures that are alike but apart are one mistake, once there are this many. */
const REPEATED = 3;

const bulkOf = ({ box }: Departure): number => bulkOfBox(box);
const cosineOf = (p: Departure, q: Departure): number =>
  p.direction && q.direction ? dot(p.direction, q.direction) : 0;
const isResized = ({ kind }: Departure): boolean => kind === 'larger' || kind === 'smaller';
const isWhole = ({ over, short }: Departure): boolean => over.length + short.length === 0;

function merge(causes: Cause[], changes: Partial<Cause> = {}): Cause {
  const main = maxBy(causes, bulkOf) as Cause;
  return {
    ...main,
    designs: unique([main, ...causes].flatMap(({ designs }) => designs)),
    pieces: unique(causes.flatMap(({ pieces }) => pieces)),
    over: causes.flatMap(({ over }) => over),
    short: causes.flatMap(({ short }) => short),
    spots: causes.flatMap(({ spots }) => spots),
    box: unionOfBoxes(causes.map(({ box }) => box)),
    ...changes,
  };
}

/** The sets that come of joining each to those of `candidatesOf` that it belongs with. */
function linked(
  causes: Cause[],
  candidatesOf: (cause: Cause) => number[],
  belong: (p: Cause, q: Cause) => boolean,
): Cause[][] {
  const sets = new DisjointSets(causes.length);
  causes.forEach((cause, index) => {
    for (const other of candidatesOf(cause)) if (other > index && belong(cause, causes[other])) sets.join(index, other);
  });
  return Array.from(groupBy(range(causes.length), (index) => sets.find(index)).values(), (own) =>
    own.map((index) => causes[index]),
  );
}

function touching(causes: Cause[], belong: (p: Cause, q: Cause) => boolean): Cause[][] {
  const tree = new BoxTree(causes.flatMap(({ box }) => box));
  return linked(causes, ({ box }) => tree.search(growBox(box, JOINT + SLACK)), belong);
}

function inOneLot(causes: Cause[], belong: (p: Cause, q: Cause) => boolean): Cause[][] {
  const byLot = groupBy(range(causes.length), (index) => causes[index].lot);
  return linked(causes, ({ lot }) => (lot && byLot.get(lot)) ?? [], belong);
}

const isSameFace = (p: Cause, q: Cause): boolean =>
  isResized(p) &&
  p.kind === q.kind &&
  p.isBothWays === q.isBothWays &&
  cosineOf(p, q) > 0.99 &&
  Math.abs(p.size - q.size) <= SAME_SIZE;

/** Whether they look opposite ways, and one is seen from the other along that line. */
function areOpposite(p: Cause, q: Cause): boolean {
  if (!isResized(p) || !isResized(q) || p.isBothWays || q.isBothWays || !p.direction || cosineOf(p, q) > -0.99)
    return false;
  const side = perpendicular(p.direction);
  const toLine = invert(fromAxes(side, cross(p.direction, side), p.direction, p.point));
  const [own, theirs] = [p, q].map(({ over, short }) =>
    unionOfBoxes([...over, ...short].map((zone) => boxOfZone(compose(toLine, zone)))),
  );
  return [0, 1].every((axis) => Math.min(own[axis + 3], theirs[axis + 3]) - Math.max(own[axis], theirs[axis]) > SLACK);
}

const isBehind = (p: Cause, q: Cause): boolean => dot(subtract(q.point, p.point), p.direction ?? Z_AXIS) < 0;

/** Of two opposite faces. */
const asOne = ([p, q]: Cause[]): Cause =>
  merge([p, q], { size: p.size + q.size, isBothWays: true, spots: [unionOfBoxes([p.box, q.box])] });

/** Over on one face and short on the other is a shift. Over or short on both is one change of size. */
function pairFaces(causes: Cause[], tolerance: number): Cause[] {
  const shifts = inOneLot(
    causes,
    (p, q) => p.kind !== q.kind && Math.abs(p.size - q.size) <= tolerance && areOpposite(p, q),
  ).map((own) => {
    const over = own.find(({ kind }) => kind === 'larger');
    return own.length > 1 && over
      ? merge(own, { kind: 'shifted', size: over.size, direction: over.direction, spots: [over.box] })
      : own[0];
  });
  const areBackToBack = (p: Cause, q: Cause) => p.kind === q.kind && areOpposite(p, q) && isBehind(p, q);
  return inOneLot(shifts, areBackToBack).flatMap((own) => (own.length === 2 ? [asOne(own)] : own));
}

/** Two faces that look at each other over the joint of two design elements: a gap, a missing piece, or an opening not made. */
function bridgeJoints(causes: Cause[]): Cause[] {
  return touching(causes, (p, q) => p.kind === q.kind && areOpposite(p, q) && !isBehind(p, q)).flatMap((own) => {
    if (own.length !== 2) return own;
    const both = asOne(own);
    if (both.kind === 'smaller' && own.every(({ wholeAt = Infinity }) => both.size < wholeAt)) return [both];
    const [{ extent: sides = [], size }] = own;
    const extent = sides.map((side) => (Math.abs(side - size) <= SAME_SIZE ? both.size : side)).sort((p, q) => q - p);
    const what = both.kind === 'larger' ? { kind: 'extra' as const } : { kind: 'missing' as const, pieces: [] };
    return [{ ...both, ...what, extent, size: extent[0], direction: undefined }];
  });
}

/** A shift across a corner shows on two pairs of faces. */
function addShifts(causes: Cause[]): Cause[] {
  const areParts = (p: Cause, q: Cause) =>
    p.kind === 'shifted' &&
    q.kind === 'shifted' &&
    !isWhole(p) &&
    !isWhole(q) &&
    Math.abs(cosineOf(p, q)) < 0.01 &&
    p.pieces.some((piece) => q.pieces.includes(piece));
  return inOneLot(causes, areParts).map((own) => {
    const shift = own.reduce<Vec3>((sum, { direction = Z_AXIS, size }) => along(sum, direction, size), [0, 0, 0]);
    return own.length > 1
      ? merge(own, { size: length(shift), direction: normalize(shift), spots: own[0].spots })
      : own[0];
  });
}

const subjectOf = ({ designs, pieces }: Departure): Piece => designs.at(0) ?? pieces[0];

/** What all the places of one mistake have in common, but for their size. */
function mistakeOf(cause: Cause): string {
  const { kind, direction, extent = [] } = cause;
  const subject = subjectOf(cause);
  if (!direction) {
    if (isWhole(cause)) return [kind, subject.member.id, familyOf(subject) || subject.sort].join();
    return [kind, subject.sort, extent.map((side) => Math.round(side * 100))].join();
  }
  return [kind, subject.sort, cause.isBothWays, wayOf(cause), kind === 'shifted' && Math.round(direction[2])].join();
}

export type Way = 'thickness' | 'height' | 'length' | 'width';

/** Which of the design element's measures is out. */
export function wayOf(departure: Departure): Way {
  const { direction = Z_AXIS } = departure;
  const { size, axes } = subjectOf(departure).form;
  const axis = maxBy(AXES, (one) => Math.abs(dot(axes[one], direction))) as Axis;
  const isPlate = size[1] > 3 * size[0];
  if (axis === 0 && isPlate) return 'thickness';
  if (Math.abs(direction[2]) > 0.7) return 'height';
  return axis === 2 || (isPlate && Math.abs(axes[0][2]) < 0.7) ? 'length' : 'width';
}

function gatherRepeats(causes: Cause[]): Cause[] {
  return [...groupBy(causes, mistakeOf).values()].flatMap((alike) => {
    const bySize: Cause[][] = [];
    for (const cause of alike.sort((p, q) => p.size - q.size)) {
      const last = bySize.at(-1);
      if (last && (!cause.direction || cause.size - last[0].size <= SAME_SIZE)) last.push(cause);
      else bySize.push([cause]);
    }
    const isOneShift = (own: Cause[]) => own.every((one) => one.kind === 'shifted' && cosineOf(one, own[0]) > 0.999);
    return bySize.flatMap((own) => (own.length >= REPEATED || isOneShift(own) ? [merge(own)] : own));
  });
}

/** A strip that runs on past the end of the face that it lies against gives its whole length as its size. */
function withoutTails(causes: Cause[]): Cause[] {
  const isTail = (cause: Cause) => {
    const width = cause.extent?.[1] ?? Infinity;
    return isResized(cause) && cause.size > 3 * width && subjectOf(cause).form.size[1] > 3 * width;
  };
  const isTailOf = (tail: Cause, body: Cause) =>
    isTail(tail) && !isTail(body) && tail.kind === body.kind && wayOf(body) !== 'thickness';
  return touching(causes, (p, q) => isTailOf(p, q) || isTailOf(q, p)).map((own) => {
    const body = own.find((one) => !isTail(one)) ?? own[0];
    const { designs, pieces, over, short, box } = merge(own);
    return { ...body, designs, pieces, over, short, box, spots: [box] };
  });
}

export function findCauses(departures: Departure[], tolerance: number): Cause[] {
  const singles = departures.map((departure) => ({ ...departure, spots: [departure.box] }));
  const asOnePlace = (own: Cause[]) => {
    const whole = merge(own);
    return { ...whole, spots: [whole.box] };
  };
  const places = touching(withoutTails(singles), (p, q) =>
    p.direction
      ? isSameFace(p, q)
      : p.kind === q.kind &&
        subjectOf(p).sort === subjectOf(q).sort &&
        (!isWhole(p) || !isWhole(q) || p.kind === 'missing' || familyOf(p.pieces[0]) === familyOf(q.pieces[0])),
  ).map(asOnePlace);
  const faces = inOneLot(bridgeJoints(places), isSameFace).map((own) => merge(own));
  return gatherRepeats(addShifts(pairFaces(faces, tolerance)));
}
