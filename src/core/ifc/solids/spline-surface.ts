import { maxBy, unique } from '../../base/collections';
import { inPlan, type Vec2 } from '../../geometry/planar';
import { distance, dot, length, scale, subtract, type Vec3 } from '../../geometry/vector';
import { evenly, wrap } from '../curves/curve';
import { invalid, readPoint, SAME_POINT, type Reading } from '../curves/reading';
import { readBasis, splineAt, unweighted, weighted } from '../curves/spline';
import { Entity } from '../step/entity';
import type { ParametricSurface } from './parametric-surface';

/** For each span of a spline, this many places from which a search for the nearest point may start. */
const SEEDS_PER_SPAN = 4;

/** `corners` are its lowest and its highest parameters. */
export function readSplineSurface(entity: Entity, reading: Reading): ParametricSurface & { corners: [Vec2, Vec2] } {
  const weights = entity.numberRows('WeightsData');
  const rows = entity.idRows('ControlPointsList').map((ids, i) =>
    ids.map((id, j) => {
      const point = entity.file.get(id);
      if (!point) throw invalid(entity, 'lacks some of its points');
      return weighted(readPoint(point, reading), weights.at(i)?.[j]);
    }),
  );
  if (rows.length === 0 || rows.some((row) => row.length !== rows[0].length))
    throw invalid(entity, 'has rows of different lengths');
  const bases = [readBasis(entity, 'U', rows.length), readBasis(entity, 'V', rows[0].length)];
  const [low, high] = [0, -1].map((end) => inPlan(bases.map(({ spans }) => spans.at(end) as number)));
  const within = (u: number, v: number) =>
    unweighted(splineAt(bases[0], (i) => splineAt(bases[1], (j) => rows[i][j], v), u));
  const [us, vs] = bases.map(({ spans }, axis) => evenly(low[axis], high[axis], SEEDS_PER_SPAN * unique(spans).length));
  const meet = (p: Vec3, q: Vec3) => distance(p, q) < 10 * SAME_POINT;
  const periods: Vec2 = [
    vs.every((v) => meet(within(low[0], v), within(high[0], v))) ? high[0] - low[0] : 0,
    us.every((u) => meet(within(u, low[1]), within(u, high[1]))) ? high[1] - low[1] : 0,
  ];
  const bounded = (uv: Vec2) =>
    inPlan(
      uv.map((t, axis) =>
        periods[axis] ? low[axis] + wrap(t - low[axis], periods[axis]) : Math.max(low[axis], Math.min(high[axis], t)),
      ),
    );
  const seeds = us.flatMap((u) => vs.map((v) => ({ uv: inPlan([u, v]), point: within(u, v) })));
  const [h, k] = [0, 1].map((axis) => 1e-6 * (high[axis] - low[axis]));

  /** By Gauss and Newton. */
  function locate(p: Vec3): Vec2 {
    let { uv } = maxBy(seeds, ({ point }) => -distance(point, p)) ?? seeds[0];
    for (let round = 0; round < 12; round++) {
      const here = within(...uv);
      const du = scale(subtract(within(uv[0] + h, uv[1]), here), 1 / h);
      const dv = scale(subtract(within(uv[0], uv[1] + k), here), 1 / k);
      const [miss, a, b, c] = [subtract(p, here), dot(du, du), dot(du, dv), dot(dv, dv)];
      const [e, f, determinant] = [dot(du, miss), dot(dv, miss), a * c - b * b];
      if (!(determinant > 0) || length(miss) < SAME_POINT / 100) break;
      uv = bounded([uv[0] + (c * e - b * f) / determinant, uv[1] + (a * f - b * e) / determinant]);
    }
    return uv;
  }
  return { at: (uv) => within(...bounded(uv)), locate, periods, corners: [low, high] };
}
