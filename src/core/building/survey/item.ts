import type { Box } from '../../geometry/box';
import { transformPoints } from '../../geometry/matrix';
import { fitForm, type Form } from '../../model/federation/form';
import type { ModelAsRead } from '../../model/model';
import { meshAt, partsOf } from '../../model/shapes';
import type { Discipline } from '../../model/survey';
import type { Vague } from '../sorts/classes';
import type { Sort } from '../sorts/sorts';
import type { Line } from './line';
import type { Stated } from './stated';

/** An element while its model is surveyed. Places are in the model's own frame. */
export class Item {
  /** It stays vague until its connections have been looked at. */
  kind: Sort | Vague = 'anything';
  why = '';
  isSure = true;
  isSaid = false;
  /** As far as its own class, category or system tells. */
  discipline: Discipline | undefined;
  whyDiscipline = '';
  system = '';
  isDrain = false;
  /** Of a straight piece. A box has one for each of its axes, until its neighbours have told which it is. */
  lines: Line[] = [];
  readonly joints: Item[] = [];
  private knownForm: Form | undefined;
  private knownPoints: number[] | undefined;

  constructor(
    readonly model: ModelAsRead,
    readonly row: number,
    readonly box: Box,
    readonly stated: Stated,
  ) {}

  get form(): Form {
    return (this.knownForm ??= fitForm(this.model.shapes, this.row));
  }

  get points(): number[] {
    const { shapes } = this.model;
    return (this.knownPoints ??= ([] as number[]).concat(
      ...partsOf(shapes, this.row).map(({ mesh, matrix }) =>
        transformPoints(matrix, meshAt(shapes.meshes, mesh).positions),
      ),
    ));
  }

  take(kind: Sort | Vague, why: string, isSure = true): void {
    this.kind = kind;
    this.why = why;
    this.isSure = isSure;
  }

  say(sort: Sort, why: string): void {
    this.take(sort, why);
    this.isSaid = true;
  }
}
