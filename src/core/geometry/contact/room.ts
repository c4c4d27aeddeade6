/** Clearance with gaps of their own above, below and to the sides: an upright cylinder swept over the first body. */
import { maxBy } from '../../base/collections';
import { boxesMeet, boxOfPoints, transformBox, type Box } from '../box';
import { convexHull, distanceToSegment, inPlan, turn, type Vec2 } from '../planar';
import type { Body } from '../solid/body';
import { clampShare } from '../triangle';
import { gapBetweenTriangles, type Gap } from '../triangle-gap';
import { distance, lerp, subtract, type Vec3 } from '../vector';
import { findGap } from './clearance';
import { SLACK } from './limits';

/** Metres. */
export interface Gaps {
  above: number;
  below: number;
  side: number;
}

/** No line that breaks the gaps is longer. */
export const longestOf = ({ above, below, side }: Gaps): number => Math.hypot(side, Math.max(above, below));

/** The same gaps, as the second body sees them. */
export const mirrorGaps = (gaps: Gaps): Gaps => ({ ...gaps, above: gaps.below, below: gaps.above });

export const breaksGaps = ([x, y, z]: Vec3, { above, below, side }: Gaps): boolean =>
  Math.hypot(x, y) <= side && z <= above && z >= -below;

const widened = ([x0, y0, z0, x1, y1, z1]: Box, { above, below, side }: Gaps): Box => [
  x0 - side,
  y0 - side,
  z0 - below,
  x1 + side,
  y1 + side,
  z1 + above,
];

type Line = [from: Vec3, to: Vec3];

const mix = (p: Line, q: Line, share: number): Line => [lerp(p[0], q[0], share), lerp(p[1], q[1], share)];
const riseOf = ([from, to]: Line): number => to[2] - from[2];

/** Those of the lines, and of their mixtures, that span all whose rise is within the gaps. */
function withinRise(lines: Line[], { above, below }: Gaps): Line[] {
  const kept = lines.filter((line) => riseOf(line) <= above && riseOf(line) >= -below);
  for (const limit of [above, -below])
    for (const p of lines.filter((line) => riseOf(line) < limit))
      for (const q of lines.filter((line) => riseOf(line) > limit))
        kept.push(mix(p, q, (limit - riseOf(p)) / (riseOf(q) - riseOf(p))));
  return kept;
}

const NO_RUN: Vec2 = [0, 0];

/** Of all mixtures of the lines, the one that is shortest in plan, if it keeps inside `side`. */
function withinRun(lines: Line[], side: number): Line | undefined {
  const byRun = new Map(lines.map((line): [Vec2, Line] => [inPlan(subtract(line[1], line[0])), line]));
  const hull = convexHull([...byRun.keys()]);
  const lineOf = (run: Vec2) => byRun.get(run) as Line;
  const edges = hull.map((from, i) => [from, hull[(i + 1) % hull.length]]);
  const nearest = maxBy(edges, ([from, to]) => -distanceToSegment(NO_RUN, from, to));
  if (!nearest) return undefined;
  const [from, to] = nearest;
  const apart = distanceToSegment(NO_RUN, from, to);
  const isOver = hull.length > 2 && edges.every(([p, q]) => turn(p, q, NO_RUN) >= 0);
  if ((isOver ? -apart : apart) > side - SLACK) return undefined;
  if (!isOver) {
    const [x, y] = [to[0] - from[0], to[1] - from[1]];
    return mix(lineOf(from), lineOf(to), clampShare(-(from[0] * x + from[1] * y) / (x * x + y * y)));
  }
  const [p, q] = edges.slice(1, -1).find(([, end]) => turn(end, hull[0], NO_RUN) >= 0) ?? edges[1];
  const [ofP, ofQ] = [turn(q, hull[0], NO_RUN), turn(hull[0], p, NO_RUN)];
  const onEdge = mix(lineOf(p), lineOf(q), clampShare(ofQ / (ofP + ofQ)));
  return mix(lineOf(hull[0]), onEdge, (ofP + ofQ) / turn(hull[0], p, q));
}

/** Every line between two triangles is a mixture of the nine between their corners. */
function lineWithin(lines: Line[], gaps: Gaps): Line | undefined {
  const rises = lines.map(riseOf);
  if (Math.min(...rises) > gaps.above - SLACK || Math.max(...rises) < SLACK - gaps.below) return undefined;
  return withinRun(withinRise(lines, gaps), gaps.side);
}

const HALVINGS = 14;

/** The shortest line if that breaks the gaps; else the one that still does when they are all narrowed most. */
function intrusionOf(a: Vec3[], b: Vec3[], gaps: Gaps, limit: number): Gap | undefined {
  const shortest = gapBetweenTriangles(a.flat(), b.flat(), limit);
  const lines = a.flatMap((from) => b.map((to): Line => [from, to]));
  let ends = shortest && lineWithin(lines, gaps);
  if (!shortest || !ends) return undefined;
  if (breaksGaps(subtract(shortest.ends[1], shortest.ends[0]), gaps)) return shortest;
  for (let [halving, low, high] = [0, 0, 1]; halving < HALVINGS; halving++) {
    const share = (low + high) / 2;
    const line = lineWithin(lines, { above: share * gaps.above, below: share * gaps.below, side: share * gaps.side });
    if (line) [ends, high] = [line, share];
    else low = share;
  }
  return distance(...ends) < limit ? { distance: distance(...ends), ends } : undefined;
}

/** Where `b` comes within the gaps round `a`. It goes by their surfaces, so it is for bodies that are no hard clash. */
export function findIntrusion(a: Body, b: Body, gaps: Gaps): Gap | undefined {
  const longest = longestOf(gaps);
  const nearest = findGap(a, b, longest);
  if (!nearest) return undefined;
  let best: Gap | undefined;
  for (const other of b.solidsNear(widened(a.box, gaps))) {
    for (const one of a.solids.filter(({ box }) => boxesMeet(widened(box, gaps), other.box))) {
      for (const own of one.trianglesNear(other, longest).map((index) => one.triangle(index))) {
        const room = widened(boxOfPoints(own.flat()), gaps);
        for (const index of other.solid.surface.near(transformBox(other.inverse, room))) {
          best = intrusionOf(own, other.triangle(index), gaps, best?.distance ?? longest) ?? best;
          if (best && best.distance <= nearest.distance + SLACK) return best;
        }
      }
    }
  }
  return best;
}
