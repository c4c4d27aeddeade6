/** The surface that people stand on, whatever is over it. The exact viewshed has its targets there. Heights are metres. */
import { isFloor } from '../../building/thing';
import { classOf } from '../../model/element';
import { boxOf, locate, type ElementId, type Federation, type Member } from '../../model/federation/federation';
import type { SceneModel } from '../../model/federation/scene';
import { GridParts } from './grid-parts';
import { emptyHeightMap, SMOOTH, WALL, type HeightMap } from './height-map';
import { eyeOf, type Observer } from './observer';
import { HEAD_HEIGHT, planSurface, type SurfacePlan, type SurfaceSettings } from './plan';
import { rasterise } from './rasterise';
import { scanCentres } from './scan-triangle';

/** In rising order of their claim to be the ground. */
const [OTHER, FLOOR, TERRAIN] = [1, 2, 3];

/** What is no higher than this is stepped onto, and nobody stands under a floor that is no higher. */
const STEP = 0.45;
/** From the bottom of a storey's band: how high its floor may be. */
const FLOOR_RANGE = 0.85;

export interface ExactPlan extends SurfacePlan {
  /** Lowest first. */
  layers: { element: ElementId; claim: number }[];
  /** In a storey they include what is overhead, up to the highest eye or target. */
  blockers: Pick<SurfacePlan, 'elements' | 'glazed'>;
}

/** The world z above which a storey has no eye and no target. A site has all of its elements anyway. */
export const ceilingOf = (observers: readonly Observer[], { level }: SurfaceSettings): number =>
  level
    ? Math.max(...observers.flatMap((one) => [eyeOf(one)[2], level.elevation + HEAD_HEIGHT + one.targetHeight]))
    : 0;

export function planExact(
  federation: Federation,
  isVisible: (member: Member, row: number) => boolean,
  settings: SurfaceSettings,
  ceiling: number,
): ExactPlan {
  const plan = planSurface(federation, isVisible, settings);
  const layers = plan.elements
    .map((element) => {
      const own = locate(federation, element);
      const claim = classOf(own.model, own.row).role === 'terrain' ? TERRAIN : isFloor(own) ? FLOOR : OTHER;
      return { element, claim, bottom: boxOf(own)[2] };
    })
    .sort((p, q) => p.bottom - q.bottom);
  return { ...plan, layers, blockers: plan.band ? planSurface(federation, isVisible, settings, ceiling) : plan };
}

/** Visits each cell that each layer covers, with the lowest and the highest that the layer is there. */
function scanLayers(
  models: SceneModel[],
  { grid, layers }: ExactPlan,
  visit: (cell: number, bottom: number, top: number, claim: number) => void,
): void {
  const parts = new GridParts(models, grid);
  const [bottoms, tops] = [0, 1].map(() => new Float32Array(grid.columns * grid.rows).fill(NaN));
  const cells: number[] = [];
  const add = (cell: number, height: number) => {
    if (Number.isNaN(tops[cell])) cells.push(cell);
    if (!(height >= bottoms[cell])) bottoms[cell] = height;
    if (!(height <= tops[cell])) tops[cell] = height;
  };
  for (const { element, claim } of layers) {
    for (const { points, indices } of parts.of(element))
      for (let at = 0; at < indices.length; at += 3)
        scanCentres(grid, points, 3 * indices[at], 3 * indices[at + 1], 3 * indices[at + 2], add);
    for (const cell of cells.splice(0)) {
      visit(cell, bottoms[cell], tops[cell], claim);
      bottoms[cell] = tops[cell] = NaN;
    }
  }
}

/** The terrain, else the lowest floor, else the lowest thing; and then the paving, kerb or floor that lies on that. */
function groundOfSite(models: SceneModel[], plan: ExactPlan): HeightMap {
  const map = emptyHeightMap(plan.grid);
  const { heights, kinds } = map;
  const claims = new Uint8Array(kinds.length);
  scanLayers(models, plan, (cell, _, top, claim) => {
    if (claim < claims[cell]) return;
    if (claim > claims[cell] || (claim === TERRAIN ? top > heights[cell] : top < heights[cell])) heights[cell] = top;
    claims[cell] = claim;
    kinds[cell] = SMOOTH;
  });
  const starts = heights.slice();
  scanLayers(models, plan, (cell, bottom, top, claim) => {
    const isOnIt = top <= starts[cell] + STEP || (claim === FLOOR && bottom <= heights[cell] + STEP);
    if (isOnIt && top > heights[cell]) heights[cell] = top;
  });
  return map;
}

/** Also under desks. Walls are no floor, as in the sweep. */
function floorOfStorey(models: SceneModel[], plan: ExactPlan, lowest: number): HeightMap {
  const [map, swept] = [emptyHeightMap(plan.grid), rasterise(models, plan)];
  scanLayers(models, plan, (cell, _, top) => {
    if (top < lowest || top > lowest + FLOOR_RANGE || top < map.heights[cell]) return;
    map.heights[cell] = top;
    map.kinds[cell] = SMOOTH;
  });
  swept.kinds.forEach((kind, cell) => kind === WALL && (map.kinds[cell] = WALL));
  return map;
}

export const mapGround = (models: SceneModel[], plan: ExactPlan): HeightMap =>
  plan.band ? floorOfStorey(models, plan, plan.band.bottom - plan.grid.origin[2]) : groundOfSite(models, plan);
