import {
  booleanOpWithPolyTree,
  ClipType,
  EndType,
  FillRule,
  inflatePaths,
  JoinType,
  PolyTree64,
  simplifyPath,
  type Path64,
  type PolyPath64,
} from 'clipper2-ts';
import { range } from '../../base/collections';
import type { Vec2 } from '../../geometry/planar';

/** The outline, anticlockwise, and then its holes. No loop repeats its first point. */
export type Polygon = Vec2[][];

/** Clipper works in integers: these many to a metre. */
const GRID = 1e6;

/**
 * Each level run of edges becomes one edge. Where such a run doubles back, as in the cut of a cracked mesh,
 * clipper2-ts 2.0.1 keeps sweeping the old way, and can then go round for ever.
 */
const withPlainLevels = (path: Path64): Path64 =>
  path.filter(({ y }, i) => path.at(i - 1)?.y !== y || path[(i + 1) % path.length].y !== y);

/** Clipper throws on a path with none. */
const hasCorners = (path: Path64): boolean => path.length > 2;

const toPath = (loop: Vec2[]): Path64 =>
  withPlainLevels(loop.map(([x, y]) => ({ x: Math.round(x * GRID), y: Math.round(y * GRID) })));

const toPoint = ({ x, y }: Path64[number]): Vec2 => [x / GRID, y / GRID];

/** What the loops wind round, within the window if there is one. */
export const unite = (loops: Vec2[][], window: Vec2[] | undefined): Polygon[] =>
  clip(window ? ClipType.Intersection : ClipType.Union, loops, window && [window]);

/** The parts of `polygons` that the `others` cover, and the rest. */
export function partPolygons(polygons: Polygon[], others: Polygon[]): { inside: Polygon[]; outside: Polygon[] } {
  const inside = clip(ClipType.Intersection, polygons.flat(), others.flat());
  return { inside, outside: inside.length ? clip(ClipType.Difference, polygons.flat(), others.flat()) : polygons };
}

/** What is left of them when every edge comes in by so many metres. */
export function shrink(polygons: Polygon[], metres: number): Polygon[] {
  const paths = inflatePaths(
    polygons.flat().map(toPath).filter(hasCorners),
    -metres * GRID,
    JoinType.Miter,
    EndType.Polygon,
  );
  return unite(
    paths.map((path) => path.map(toPoint)),
    undefined,
  );
}

function clip(operation: ClipType, loops: Vec2[][], others: Vec2[][] | undefined): Polygon[] {
  const tree = new PolyTree64();
  booleanOpWithPolyTree(
    operation,
    loops.map(toPath).filter(hasCorners),
    others?.map(toPath).filter(hasCorners) ?? null,
    tree,
    FillRule.NonZero,
  );
  const childrenOf = (node: PolyPath64) => range(node.count).map((index) => node.child(index));
  // Each diagonal of a cut face leaves a corner on a straight side.
  const toLoop = (node: PolyPath64) => simplifyPath(node.polygon ?? [], 2, true).map(toPoint);
  const polygonsIn = (node: PolyPath64): Polygon[] =>
    childrenOf(node).flatMap((outline) => [
      [outline, ...childrenOf(outline)].map(toLoop),
      ...childrenOf(outline).flatMap(polygonsIn),
    ]);
  return polygonsIn(tree)
    .filter(([outline]) => outline.length > 2)
    .map((polygon) => polygon.filter((loop) => loop.length > 2));
}
