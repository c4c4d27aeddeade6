import { memoize } from '../../base/collections';
import type { Box } from '../../geometry/box';
import type { Matrix } from '../../geometry/matrix';
import type { Body } from '../../geometry/solid/body';
import { BodyBuilder } from '../body-builder';
import { placedBoxOf, type Shapes } from '../shapes';
import { modelIdOf, rowOf, type ElementId, type Federation } from './federation';

export interface SceneModel {
  id: number;
  shapes: Shapes;
  placement: Matrix;
}

export const sceneModelsOf = ({ members }: Federation): SceneModel[] =>
  members.map(({ id, model, placement }) => ({ id, shapes: model.shapes, placement }));

/** The models' geometry. Bodies are made on first need and shared by all searches. */
export class Scene {
  private readonly models: Map<number, SceneModel & { builder: BodyBuilder; bodies: (Body | undefined)[] }>;

  constructor(models: SceneModel[]) {
    this.models = new Map(
      models.map((model) => [
        model.id,
        { ...model, builder: new BodyBuilder(model.shapes), bodies: new Array<Body>(model.shapes.partStart.length) },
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

  private modelOf(id: ElementId) {
    const model = this.models.get(modelIdOf(id));
    if (!model) throw new Error(`Element ${id} is not in the scene.`);
    return model;
  }
}

/** For work on the calling thread. */
export const sceneOf = memoize((federation: Federation) => new Scene(sceneModelsOf(federation)));
