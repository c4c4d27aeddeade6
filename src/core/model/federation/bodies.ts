import { memoize } from '../../base/collections';
import type { Body } from '../../geometry/solid/body';
import { BodyBuilder } from '../body-builder';
import type { Shapes } from '../shapes';
import type { Located } from './federation';

const builderOf = memoize((shapes: Shapes) => new BodyBuilder(shapes));

/** For single queries, such as picking. Prepared meshes live as long as their model. */
export const bodyOf = ({ member, model, row }: Located): Body => builderOf(model.shapes).bodyOf(row, member.placement);
