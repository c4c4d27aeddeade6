/** The grid of the whole site, and the crossing of its axes that is nearest a point. */
import { addTo, memoize } from '../../base/collections';
import { compareText } from '../../base/text';
import { boxOfPoints, growBox } from '../../geometry/box';
import { BoxTree } from '../../geometry/box-tree';
import { transformPoint } from '../../geometry/matrix';
import { crossSegments, planarDistance, type Vec2 } from '../../geometry/planar';
import type { Vec3 } from '../../geometry/vector';
import type { GridAxis } from '../../model/model';
import type { Federation } from '../../model/federation/federation';

/** Metres. Axes with one tag whose ends are this near are one axis, repeated by storey or by model. */
const SAME_AXIS = 0.05;
/** Metres by which an axis may stop short of another and still cross it. */
const REACH = 0.25;

/** In world coordinates. */
export const gridAxesOf = memoize(({ members }: Federation): GridAxis[] => {
  const byTag = new Map<string, GridAxis[]>();
  for (const { model, placement } of members) {
    for (const { tag, points: own } of model.gridAxes) {
      const points = own.map(([x, y]) => transformPoint(placement, [x, y, 0])).map(([x, y]): Vec2 => [x, y]);
      const isNear = (axis: GridAxis, end: number) =>
        planarDistance(axis.points.at(end) as Vec2, points.at(end) as Vec2) < SAME_AXIS;
      if (!byTag.get(tag)?.some((axis) => isNear(axis, 0) && isNear(axis, -1))) addTo(byTag, tag, { tag, points });
    }
  }
  return [...byTag.values()].flat();
});

/** Letters go before numbers: "C-4". */
const nameCrossing = (...tags: string[]): string =>
  tags.sort((p, q) => Number(/^\d/.test(p)) - Number(/^\d/.test(q)) || compareText(p, q)).join('-');

const crossingsOf = memoize((federation: Federation) => {
  const segments = gridAxesOf(federation).flatMap(({ tag, points }) =>
    points
      .slice(1)
      .map((to, i) => ({ tag, from: points[i], to, box: growBox(boxOfPoints([...points[i], 0, ...to, 0]), REACH) })),
  );
  const nearby = new BoxTree(segments.flatMap(({ box }) => box));
  const crossings = segments.flatMap((one) =>
    nearby.search(one.box).flatMap((index) => {
      const other = segments[index];
      const at = one.tag < other.tag && crossSegments(one.from, one.to, other.from, other.to, REACH);
      return at ? [{ name: nameCrossing(one.tag, other.tag), at }] : [];
    }),
  );
  return { crossings, tree: new BoxTree(crossings.flatMap(({ at }) => [...at, 0, ...at, 0])) };
});

/** "C-4". Undefined where the models have no grid. */
export function gridAt(federation: Federation, [x, y]: Vec3): string | undefined {
  const { crossings, tree } = crossingsOf(federation);
  return crossings[tree.nearest([x, y, 0])]?.name;
}
