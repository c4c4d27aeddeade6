/** What is needed to show one clash: the shared volume, its size, and a direction to see it from. */
import { getOrCreate, maxBy, memoize, range, sumOf } from '../../base/collections';
import { boxAround, boxOfPlacedPoints, boxOfPoints, boxSize, unionOfBoxes, type Box } from '../../geometry/box';
import { HOME } from '../../geometry/camera';
import type { Cell } from '../../geometry/cell';
import { intersectPairs, pairSolids } from '../../geometry/contact/intersect';
import type { Body } from '../../geometry/solid/body';
import { along, dot, negate, normalize, pointAt, subtract, type Vec3 } from '../../geometry/vector';
import { locate, type ElementId, type Federation } from '../../model/federation/federation';
import { ShapesBuilder } from '../../model/shapes-builder';
import type { Hit } from './search';
import { bodyOfLone, shapeOfSpace, type LoneElement } from './spaces';

export type Pair = Pick<Hit, 'point' | 'ends'> & { a: LoneElement; b: LoneElement };

export interface Inspection {
  /** The faces of the shared volume: nine world coordinates a triangle. */
  triangles: number[];
  /** Where open surfaces cross or enter a volume, or the shortest line of a clearance: six coordinates a line. */
  lines: number[];
  box: Box;
  /** Length, width and height of what is shared, along an element's own axes. Undefined for a clearance. */
  size: Vec3 | undefined;
  /** Cubic metres. */
  volume: number;
  /** Which way to look. */
  direction: Vec3;
}

/** The shapes that meet: two elements, or one and the other's space. An element is one object in all its pairs. */
export function pairsOf(federation: Federation, hits: readonly Hit[]): Pair[] {
  const known = new Map<ElementId, LoneElement>();
  return hits.map(({ point, ends, space, ...hit }) => {
    const [a, b] = [hit.a, hit.b].map((id, side) => {
      const element = locate(federation, id);
      if (space?.of === side) return shapeOfSpace(element, space.zone);
      const { member, model, row } = element;
      return getOrCreate(known, id, () => ({
        shapes: ShapesBuilder.extract(model.shapes, row),
        placement: member.placement,
      }));
    });
    return { a, b, point, ends };
  });
}

/** Only the first of a group is aimed at, since finding the direction takes most of the time. */
export function inspectAll(pairs: readonly Pair[]): Inspection[] {
  const bodyOf = memoize(bodyOfLone);
  return pairs.map((pair, index) => inspect(bodyOf(pair.a), bodyOf(pair.b), pair, index === 0));
}

export function inspect(a: Body, b: Body, { point, ends }: Pick<Hit, 'point' | 'ends'>, isAimed = true): Inspection {
  const overlaps = ends ? [] : intersectPairs(pairSolids(a, b, 0));
  const cells = overlaps.flatMap((overlap) => overlap.cells);
  const skin = overlaps.flatMap((overlap) => [...overlap.skinInA, ...overlap.skinInB]);
  const triangles = [...cells, ...skin].flatMap(triangulate);
  const lines = (ends ? [ends] : overlaps.flatMap((overlap) => overlap.crossings)).flat(2);
  const points = triangles.concat(lines);
  const sizes = overlaps
    .slice(0, 1)
    .flatMap((overlap) => [overlap.a, overlap.b])
    .map(({ inverse }) => boxSize(boxOfPlacedPoints(points, inverse)));
  const tightest = maxBy(sizes, ([x, y, z]) => -(x + y + z))?.toSorted((p, q) => q - p);
  return {
    triangles,
    lines,
    box: unionOfBoxes([boxOfPoints(points), boxAround(point, 0)]),
    size: tightest && pointAt(tightest, 0),
    volume: sumOf(cells, (cell) => cell.measure().volume),
    direction: isAimed ? chooseDirection(a, b, point, ends) : HOME.direction,
  };
}

function triangulate(cell: Cell): number[] {
  return cell
    .faces()
    .flatMap((face) => face.slice(2).flatMap((vertex, i) => [face[0], face[i + 1], vertex]))
    .flatMap((vertex) => pointAt(cell.points, vertex));
}

/** Toward the eye: oblique views all round, from above and from below. */
const EYE_DIRECTIONS: Vec3[] = [25, 50, -25].flatMap((degreesUp) =>
  range(12).map((step): Vec3 => {
    const [up, around] = [(degreesUp * Math.PI) / 180, ((step * 30 - 55) * Math.PI) / 180];
    return [Math.cos(up) * Math.cos(around), Math.cos(up) * Math.sin(around), Math.sin(up)];
  }),
);

/** Metres along the line of sight within which material counts as hiding the clash. */
const SIGHT = 3;

/** Prefers little material in front of the point, neither element seen end on or edge on, and a view from above. */
function chooseDirection(a: Body, b: Body, point: Vec3, ends: [Vec3, Vec3] | undefined): Vec3 {
  const axes = [a, b].flatMap((body) => body.nearest(point, Infinity)?.solid.axes ?? []);
  const gapLine = ends && normalize(subtract(ends[1], ends[0]));
  const hidden = EYE_DIRECTIONS.map((toEye) => materialAlong(a, point, toEye) + materialAlong(b, point, toEye));
  const least = Math.min(...hidden);
  const scoreOf = (toEye: Vec3, index: number) => {
    const squareness = Math.min(1, ...axes.map((axis) => Math.abs(dot(axis, toEye))));
    const foreshortening = gapLine ? Math.abs(dot(gapLine, toEye)) : 0;
    const hiding = Math.log((hidden[index] + 0.05) / (least + 0.05));
    return 2 * Math.min(squareness, 0.35) - hiding - 2 * foreshortening - (toEye[2] < 0 ? 0.5 : toEye[2] / 4);
  };
  // Of views that are equally good the first wins, whatever rounding does to their scores.
  const best =
    maxBy(range(EYE_DIRECTIONS.length), (index) => scoreOf(EYE_DIRECTIONS[index], index) - 1e-4 * index) ?? 0;
  return negate(EYE_DIRECTIONS[best]);
}

function materialAlong(body: Body, from: Vec3, direction: Vec3): number {
  const stops = [0, ...body.hits(from, direction, SIGHT).map(({ distance }) => distance), SIGHT];
  return stops
    .slice(1)
    .reduce(
      (sum, end, i) => sum + (body.contains(along(from, direction, (stops[i] + end) / 2)) ? end - stops[i] : 0),
      0,
    );
}
