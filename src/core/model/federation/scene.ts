import { getOrCreate, memoize } from '../../base/collections';
import type { Box } from '../../geometry/box';
import type { Body } from '../../geometry/solid/body';
import { BodyBuilder } from '../body-builder';
import { placedBoxOf } from '../shapes';
import { modelIdOf, rowOf, type ElementId, type Federation } from './federation';
import { partsOfPattern, placingOf, type PlacedShapes, type Placing } from './patterns';

export interface SceneModel extends PlacedShapes {
  id: number;
}

export const sceneModelsOf = ({ members }: Federation): SceneModel[] =>
  members.map(({ id, model, placement }) => ({ id, shapes: model.shapes, placement }));

/** The models' geometry. Bodies are made on first need and shared by all searches. */
export class Scene {
  private readonly models: Map<
    number,
    SceneModel & { builder: BodyBuilder; bodies: (Body | undefined)[]; placings: (Placing | undefined)[] }
  >;
  private readonly patterns = new Map<number, Body>();

  constructor(models: SceneModel[]) {
    this.models = new Map(
      models.map((model) => [
        model.id,
        {
          ...model,
          builder: new BodyBuilder(model.shapes),
          bodies: new Array<Body>(model.shapes.partStart.length),
          placings: new Array<Placing>(model.shapes.partStart.length),
        },
      ]),
    );
  }

  boxOf(id: ElementId): Box {
    const { placement, shapes } = this.modelOf(id);
    return placedBoxOf(shapes, rowOf(id), placement);
  }

  bodyOf(id: ElementId): Body {
    const { bodies, builder, placement } = this.modelOf(id);
    return (bodies[rowOf(id)] ??= builder.bodyOf(rowOf(id), placement));
  }

  placingOf(id: ElementId): Placing {
    const model = this.modelOf(id);
    return (model.placings[rowOf(id)] ??= placingOf(model, rowOf(id)));
  }

  /** Its body, about its place. Elements of one pattern share it. */
  patternOf(id: ElementId): Body {
    const placing = this.placingOf(id);
    return (
      this.patterns.get(placing.pattern) ??
      getOrCreate(this.patterns, placing.pattern, () =>
        this.modelOf(id).builder.bodyOfParts(partsOfPattern(this.modelOf(id), rowOf(id), placing)),
      )
    );
  }

  private modelOf(id: ElementId) {
    const model = this.models.get(modelIdOf(id));
    if (!model) throw new Error(`Element ${id} is not in the scene.`);
    return model;
  }
}

/** For work on the calling thread. */
export const sceneOf = memoize((federation: Federation) => new Scene(sceneModelsOf(federation)));
