/** Pieces in one line are one run, whatever couplings and tees lie between them. Lengths are metres. */
import { DisjointSets, groupBy, maxBy, range } from '../../../base/collections';
import { areParallel, endOf, girthOf, offLine } from '../../../building/survey/line';
import { boxOfPoints, growBox } from '../../../geometry/box';
import { BoxTree } from '../../../geometry/box-tree';
import { along, cross, dot, length, negate, subtract, type Vec3 } from '../../../geometry/vector';
import type { Piece } from '../common/pieces';

/** A piece, between two distances along its run. */
export interface Stretch {
  piece: Piece;
  start: number;
  end: number;
}

export interface Run {
  origin: Vec3;
  /** A unit vector. */
  heading: Vec3;
  /** In order; the first starts at 0. */
  stretches: Stretch[];
  length: number;
  /** Distances along it at which other pieces leave it. */
  branches: number[];
}

/** The longest fitting between two pieces. */
const linkOf = (piece: Piece): number => 0.15 + 1.5 * girthOf(piece);

/** Where `other` ends at `point`, and heads for the centre line of `piece`, no farther from it than a fitting is long. */
function isBranch(piece: Piece, other: Piece, point: Vec3): boolean {
  const normal = cross(piece.heading, other.heading);
  const missedBy = Math.abs(dot(subtract(point, piece.from), normal)) / length(normal);
  return missedBy <= girthOf(piece) / 2 && offLine(piece, point) <= girthOf(piece) / 2 + linkOf(other);
}

function toRun(pieces: Piece[], branchPoints: Vec3[]): Run {
  const longest = maxBy(pieces, (piece) => piece.length) as Piece;
  // The same way whichever end it was drawn from, so that its hangers keep their numbers.
  const heading = dot(longest.heading, [1, 0.37, 0]) > 0 ? longest.heading : negate(longest.heading);
  const distanceTo = (point: Vec3) => dot(subtract(point, longest.from), heading);
  const spread = pieces.map((piece) => ({ piece, ends: [piece.from, endOf(piece)].map(distanceTo) }));
  const first = spread.reduce((least, { ends }) => Math.min(least, ...ends), Infinity);
  const stretches = spread
    .map(({ piece, ends }) => ({ piece, start: Math.min(...ends) - first, end: Math.max(...ends) - first }))
    .sort((p, q) => p.start - q.start);
  return {
    ...{ origin: along(longest.from, heading, first), heading, stretches },
    length: stretches.reduce((most, { end }) => Math.max(most, end), 0),
    branches: branchPoints.map((point) => distanceTo(point) - first).sort((p, q) => p - q),
  };
}

/** The runs of the `level` pieces. `others`, such as risers, count only as branches. */
export function runsOf(level: Piece[], others: Piece[]): Run[] {
  const all = [...level, ...others];
  const ends = all.flatMap((piece) => [piece.from, endOf(piece)]);
  const tree = BoxTree.of(ends.map((end) => boxOfPoints(end)));
  const joined = new DisjointSets(level.length);
  const branches = level.map((piece, index) =>
    tree
      .search(growBox(boxOfPoints([...piece.from, ...endOf(piece)]), girthOf(piece) / 2 + linkOf(piece)))
      .flatMap((at) => {
        const [point, other] = [ends[at], all[at >> 1]];
        if (other === piece || other.thing.member !== piece.thing.member || other.thing.sort !== piece.thing.sort)
          return [];
        const beyond = Math.abs(dot(subtract(point, piece.from), piece.heading) - piece.length / 2) - piece.length / 2;
        if (beyond > linkOf(piece)) return [];
        if (!areParallel(piece.heading, other.heading)) return isBranch(piece, other, point) ? [point] : [];
        const isInLine = offLine(piece, point) < girthOf(piece) / 2 && beyond > -girthOf(piece);
        if (isInLine && at >> 1 < level.length) joined.join(index, at >> 1);
        return [];
      }),
  );
  return Array.from(groupBy(range(level.length), (index) => joined.find(index)).values(), (indices) =>
    toRun(
      indices.map((index) => level[index]),
      indices.flatMap((index) => branches[index]),
    ),
  );
}
