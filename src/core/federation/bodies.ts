import { memoize } from '../collections';
import type { Shapes } from '../model/shapes';
import type { Body } from '../solid/body';
import { BodyBuilder } from '../solid/body-builder';
import type { Located } from './federation';

const builderOf = memoize((shapes: Shapes) => new BodyBuilder(shapes));

/** For single queries, such as picking. Prepared meshes live as long as their model. */
export const bodyOf = ({ member, model, row }: Located): Body => builderOf(model.shapes).bodyOf(row, member.placement);
