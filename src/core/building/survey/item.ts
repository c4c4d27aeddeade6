import type { Box } from '../../geometry/box';
import { compose, transformPoints, type Matrix } from '../../geometry/matrix';
import type { Vec3 } from '../../geometry/vector';
import { fitForm, type Form } from '../../model/federation/form';
import type { ModelAsRead } from '../../model/model';
import { partsOf, positionsAt } from '../../model/shapes';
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

  constructor(
    readonly model: ModelAsRead,
    readonly row: number,
    readonly box: Box,
    readonly stated: Stated,
  ) {}

  get form(): Form {
    return (this.knownForm ??= fitForm(this.model.shapes, this.row));
  }

  /** Its corners, in the frame that `toFrame` maps the model's to. */
  pointsIn(toFrame: Matrix): number[] {
    const { shapes } = this.model;
    const lists = partsOf(shapes, this.row).map(({ mesh, matrix }) =>
      transformPoints(compose(toFrame, matrix), positionsAt(shapes.meshes, mesh)),
    );
    return lists.length === 1 ? lists[0] : ([] as number[]).concat(...lists);
  }

  pointsWithin(box: Box): Vec3[] {
    const { shapes } = this.model;
    const found: Vec3[] = [];
    for (const { mesh, matrix: m } of partsOf(shapes, this.row)) {
      const p = positionsAt(shapes.meshes, mesh);
      for (let at = 0; at < p.length; at += 3) {
        const x = m[0] * p[at] + m[3] * p[at + 1] + m[6] * p[at + 2] + m[9];
        const y = m[1] * p[at] + m[4] * p[at + 1] + m[7] * p[at + 2] + m[10];
        const z = m[2] * p[at] + m[5] * p[at + 1] + m[8] * p[at + 2] + m[11];
        if (x >= box[0] && x <= box[3] && y >= box[1] && y <= box[4] && z >= box[2] && z <= box[5])
          found.push([x, y, z]);
      }
    }
    return found;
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
