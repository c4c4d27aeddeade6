/** Where a plane meets a body, as loops and lines in the plane's own coordinates. */
import { addTo, maxBy, sumOf } from '../../base/collections';
import { compose, transformPoint, transformPoints, type Matrix } from '../../geometry/matrix';
import { areaOfLoop, planarDistance, type Vec2 } from '../../geometry/planar';
import { FLUSH } from '../../geometry/polygon';
import { isSheet } from '../../geometry/solid/is-sheet';
import type { PlacedSolid } from '../../geometry/solid/placed-solid';

/** Metres to the kept side at which the cut is really made, so that a face lying in the plane is no special case. */
const INSET = 5e-5;
/** Metres. Ends this near each other are joined first. */
const JOIN = 1e-6;

type Segment = [from: Vec2, to: Vec2];

/** Each runs with the inside on its left, if the triangles wind anticlockwise seen from outside. */
function segmentsOf(corners: number[]): Segment[] {
  const segments: Segment[] = [];
  for (let at = 0; at < corners.length; at += 9) {
    const ends: Vec2[] = [];
    for (let from = at + 6, to = at; to < at + 9; from = to, to += 3) {
      const isFromAbove = corners[from + 2] > -INSET;
      if (isFromAbove === corners[to + 2] > -INSET) continue;
      // Always from the lower corner, so that both triangles on an edge get the very same point.
      const [low, high] = isFromAbove ? [to, from] : [from, to];
      const share = (-INSET - corners[low + 2]) / (corners[high + 2] - corners[low + 2]);
      ends[isFromAbove ? 0 : 1] = [
        corners[low] + share * (corners[high] - corners[low]),
        corners[low + 1] + share * (corners[high + 1] - corners[low + 1]),
      ];
    }
    if (ends.length === 2) segments.push([ends[0], ends[1]]);
  }
  return segments;
}

const keyOf = ([x, y]: Vec2): string => `${Math.round(x / JOIN)} ${Math.round(y / JOIN)}`;

function chain(segments: Segment[]): Vec2[][] {
  const onward = new Map<string, Segment[]>();
  for (const segment of segments) addTo(onward, keyOf(segment[0]), segment);
  const ends = new Set(segments.map(([, to]) => keyOf(to)));
  const runs: Vec2[][] = [];
  // Loose starts go first, so that an open run is not begun in its middle.
  for (const key of [...onward.keys()].sort((p, q) => Number(ends.has(p)) - Number(ends.has(q)))) {
    for (let first = onward.get(key)?.pop(); first; first = onward.get(key)?.pop()) {
      const run = [first[0]];
      for (let next: Segment | undefined = first; next; next = onward.get(keyOf(next[1]))?.pop()) run.push(next[1]);
      runs.push(run);
    }
  }
  return runs;
}

const endOf = (run: Vec2[]): Vec2 => run[run.length - 1];

const isLoose = (run: Vec2[]): boolean => keyOf(run[0]) !== keyOf(endOf(run));

/** Joins each loose end to the nearest loose start, across the cracks that real meshes have. */
function closeRuns(runs: Vec2[][]): Vec2[][] {
  const loops = runs.filter((run) => !isLoose(run));
  const loose = new Set(runs.filter(isLoose));
  for (const first of loose) {
    let loop = first;
    for (let next = nearestStart(loose, endOf(loop)); next !== first; next = nearestStart(loose, endOf(loop))) {
      loose.delete(next);
      loop = loop.concat(next);
    }
    loose.delete(first);
    loops.push(loop);
  }
  return loops;
}

const nearestStart = (runs: Set<Vec2[]>, point: Vec2): Vec2[] =>
  maxBy(runs, ([start]) => -planarDistance(start, point)) as Vec2[];

const hasBreadth = (loop: Vec2[]): boolean =>
  Math.abs(areaOfLoop(loop)) > FLUSH * loop.slice(1).reduce((sum, to, i) => sum + planarDistance(loop[i], to), 0);

/** Whether the solid has material just to either side of one of the loop's longer edges. */
function enclosesMaterial(loop: Vec2[], placed: PlacedSolid, frame: Matrix): boolean {
  const edges = loop
    .slice(1)
    .map((to, i): Segment => [loop[i], to])
    .sort((p, q) => planarDistance(...q) - planarDistance(...p));
  return edges.slice(0, 4).some(([from, to]) => {
    const step = 2e-4 / planarDistance(from, to);
    const [x, y] = [(from[0] + to[0]) / 2, (from[1] + to[1]) / 2];
    return [step, -step].some((side) =>
      placed.contains(transformPoint(frame, [x - side * (to[1] - from[1]), y + side * (to[0] - from[0]), -INSET])),
    );
  });
}

/**
 * Loops run anticlockwise round material, and clockwise round holes. A surface that encloses nothing gives lines.
 * `frame` maps the plane's coordinates to the world, and `toPlane` back.
 */
export function sliceSolid(placed: PlacedSolid, frame: Matrix, toPlane: Matrix): { loops: Vec2[][]; lines: Vec2[][] } {
  const { surface, caps, isClosed } = placed.solid;
  const matrix = compose(toPlane, placed.matrix);
  const own = segmentsOf(transformPoints(matrix, surface.corners));
  const runs = isSheet(placed.solid) ? [] : chain(own);
  // One gap is best closed straight. With several, the caps tell which ends belong together.
  const closing = caps && runs.filter(isLoose).length > 1 ? segmentsOf(transformPoints(matrix, caps.corners)) : [];
  const all = closeRuns(closing.length ? chain(own.concat(closing)) : runs);
  const loops = isClosed ? all : all.filter((loop) => hasBreadth(loop) && enclosesMaterial(loop, placed, frame));
  const isInsideOut = sumOf(loops, areaOfLoop) < 0;
  const onLoops = new Set(isClosed ? [] : loops.flat().map(keyOf));
  const rest = isClosed && loops.length ? [] : own.filter((ends) => !ends.every((end) => onLoops.has(keyOf(end))));
  return { loops: isInsideOut ? loops.map((loop) => loop.toReversed()) : loops, lines: chain(rest) };
}
