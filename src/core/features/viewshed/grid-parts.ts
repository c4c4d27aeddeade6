import { toGrid, type Grid } from '../../geometry/grid';
import { column, compose } from '../../geometry/matrix';
import { cross, dot } from '../../geometry/vector';
import { modelIdOf, rowOf, type ElementId } from '../../model/federation/federation';
import type { SceneModel } from '../../model/federation/scene';
import { meshAt, partsOf } from '../../model/shapes';
import { isClearPart } from './see-through';

/** One placed mesh, with its points as `toGrid` gives them. */
export interface GridPart {
  /** Overwritten by the next part. */
  points: Float64Array;
  /** How many of those coordinates are its own. */
  count: number;
  indices: Uint32Array;
  isClear: boolean;
  isMirrored: boolean;
  bottom: number;
  top: number;
}

/** Brings the models' meshes into a grid's frame. The origin comes off in double precision, so far sites lose nothing. */
export class GridParts {
  private readonly models: Map<number, SceneModel>;
  private points = new Float64Array(0);

  constructor(
    models: SceneModel[],
    private readonly grid: Grid,
  ) {
    this.models = new Map(models.map((model) => [model.id, model]));
  }

  *of(element: ElementId): Generator<GridPart> {
    const model = this.models.get(modelIdOf(element));
    if (!model) throw new Error(`Element ${element} is not in the scene.`);
    const perMetre = 1 / this.grid.cellSize;
    for (const { index, mesh, matrix } of partsOf(model.shapes, rowOf(element))) {
      const { positions, indices } = meshAt(model.shapes.meshes, mesh);
      if (this.points.length < positions.length) this.points = new Float64Array(2 * positions.length);
      const { points } = this;
      const m = compose(model.placement, matrix);
      const [east, north, up] = toGrid(this.grid, column(m, 3));
      let bottom = Infinity;
      let top = -Infinity;
      for (let at = 0; at < positions.length; at += 3) {
        const x = positions[at];
        const y = positions[at + 1];
        const z = positions[at + 2];
        points[at] = (m[0] * x + m[3] * y + m[6] * z) * perMetre + east;
        points[at + 1] = (m[1] * x + m[4] * y + m[7] * z) * perMetre + north;
        points[at + 2] = m[2] * x + m[5] * y + m[8] * z + up;
        bottom = Math.min(bottom, points[at + 2]);
        top = Math.max(top, points[at + 2]);
      }
      const isMirrored = dot(cross(column(m, 0), column(m, 1)), column(m, 2)) < 0;
      yield {
        points,
        count: positions.length,
        indices,
        isClear: isClearPart(model.shapes, index),
        isMirrored,
        bottom,
        top,
      };
    }
  }
}
