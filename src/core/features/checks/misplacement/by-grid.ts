/** Finds the models whose grid axes are not where the other models have the axes of the same names. */
import { groupBy, maxBy, memoize } from '../../../base/collections';
import { transformPoint } from '../../../geometry/matrix';
import { planarDistance, turn, type Vec2 } from '../../../geometry/planar';
import type { Member } from '../../../model/federation/federation';

/** Metres. */
const SAME_LINE = 0.02;
/** Fewer names in common than this may be chance. */
const LEAST_SHARED = 3;

type Line = [Vec2, Vec2];

/** Straight axes alone, by tag. */
const linesOf = memoize(({ model, placement }: Member) => {
  function toWorld(point: Vec2): Vec2 {
    const [x, y] = transformPoint(placement, [...point, 0]);
    return [x, y];
  }
  const straight = model.gridAxes.filter(({ tag, points }) => tag && points.length === 2);
  const byTag = groupBy(straight, ({ tag }) => tag);
  return new Map([...byTag].map(([tag, axes]) => [tag, axes.map(({ points }) => points.map(toWorld) as Line)]));
});

/** Axes may be drawn to any length. */
const gapBetween = (own: Line, [a, b]: Line): number =>
  Math.max(...own.map((end) => Math.abs(turn(a, b, end)) / planarDistance(a, b)));

/** For each name that both have, how far apart its axes are. */
const gapsBetween = (member: Member, other: Member): number[] =>
  [...linesOf(member)].flatMap(([tag, own]) => {
    const gaps = own.flatMap((line) => (linesOf(other).get(tag) ?? []).map((theirs) => gapBetween(line, theirs)));
    return gaps.length ? gaps.reduce((least, gap) => Math.min(least, gap)) : [];
  });

/** A shift along one family of axes moves only the other family, so a few moved axes are enough if they agree. */
function offsetBetween(member: Member, other: Member): { moved: number; shared: number; distance: number } | undefined {
  const gaps = gapsBetween(member, other);
  if (gaps.length < LEAST_SHARED) return undefined;
  const moved = gaps.filter((gap) => gap > SAME_LINE);
  const isShift = moved.length > 1 && moved.every((gap) => Math.abs(gap - moved[0]) <= SAME_LINE);
  const isOff = isShift || moved.length > gaps.length / 2;
  return { moved: isOff ? moved.length : 0, shared: gaps.length, distance: Math.max(0, ...moved) };
}

/** Each shared axis tells how far to move across itself; the two that are most nearly square tell the shift. */
function shiftOnto(member: Member, other: Member): Vec2 | undefined {
  const pairs = [...linesOf(member)].flatMap(
    ([tag, [own]]) =>
      linesOf(other)
        .get(tag)
        ?.slice(0, 1)
        .map((theirs) => ({ own, theirs })) ?? [],
  );
  const needs = pairs.map(({ own, theirs: [a, b] }) => {
    const length = planarDistance(a, b);
    return { x: (a[1] - b[1]) / length, y: (b[0] - a[0]) / length, by: -turn(a, b, own[0]) / length };
  });
  const [p] = needs;
  const q = maxBy(needs, ({ x, y }) => Math.abs(p.x * y - p.y * x)) ?? p;
  const sine = p.x * q.y - p.y * q.x;
  const shift: Vec2 =
    Math.abs(sine) < 0.1
      ? [p.x * p.by, p.y * p.by]
      : [(p.by * q.y - q.by * p.y) / sine, (q.by * p.x - p.by * q.x) / sine];
  const moved = (line: Line) => line.map(([x, y]): Vec2 => [x + shift[0], y + shift[1]]) as Line;
  return pairs.every(({ own, theirs }) => gapBetween(moved(own), theirs) <= SAME_LINE) ? shift : undefined;
}

export interface GridOffset {
  other: Member;
  /** How many axes are elsewhere, of how many in common, and by how many metres at most. */
  moved: number;
  shared: number;
  distance: number;
  /** Metres that would bring every axis into line, if a shift alone can. */
  shift?: Vec2;
}

/** Each model against the one whose grid most others agree with, among those that it shares names with. */
export function compareGrids(members: Member[]): Map<Member, GridOffset> {
  const offsets = new Map<Member, GridOffset>();
  const supportOf = memoize(
    (member: Member) => members.filter((one) => offsetBetween(one, member)?.moved === 0).length,
  );
  for (const member of members) {
    const other = maxBy(
      members.filter((one) => offsetBetween(member, one)),
      supportOf,
    );
    const offset = other && other !== member && offsetBetween(member, other);
    if (offset) offsets.set(member, { other, ...offset, shift: offset.moved ? shiftOnto(member, other) : undefined });
  }
  return offsets;
}
