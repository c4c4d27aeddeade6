/** Rules made from an example: "treat all like this as...". */
import { unique } from '../../base/collections';
import { compareText } from '../../base/text';
import { classOf } from '../../model/element';
import { resolve } from '../../model/federation/element-ref';
import type { Federation, Located } from '../../model/federation/federation';
import { valuesOf } from '../../query/fields';
import { is, type Query } from '../../query/query';
import type { AdvisedClash } from './advise';
import { SORTS } from '../../building/sorts/sorts';
import type { Side, TriageRule } from './rules';

/** How alike a clash must be, from the narrowest. */
export const LIKENESS_LABELS = {
  types: 'These types',
  sorts: 'These sorts of thing',
  models: 'These sorts, in these models',
};
export type Likeness = keyof typeof LIKENESS_LABELS;

const anyOf = (queries: Query[]): Query => (queries.length === 1 ? queries[0] : { any: queries });

/** By its type; else by as much of its name as others of its sort share. */
function conditionOn({ member, model, row }: Located): Query {
  const [type] = valuesOf(member, 'type')(row);
  if (type) return is('type', String(type));
  const stem = model.elements.name[row].split(':')[0].replace(/[\s#._-]*\d+$/, '');
  return stem ? { field: 'name', op: 'contains', value: stem } : is('class', classOf(model, row).lineage[0]);
}

/** Two sides that hold for all of `clashes`, and for others like them. */
export function sidesLike(
  federation: Federation,
  clashes: readonly AdvisedClash[],
  likeness: Likeness,
): Pick<TriageRule, 'a' | 'b'> {
  const pairs = clashes.map(({ elements, advice: { sorts } }) => {
    const pair = elements.map((ref, i) => ({ ref, sort: sorts[i] }));
    return pair.sort((p, q) => SORTS.indexOf(p.sort) - SORTS.indexOf(q.sort) || compareText(p.ref.model, q.ref.model));
  });
  // The duct above a diffuser may come before the light in one pair and after it in another; their models keep them apart.
  const firstModel = pairs[0][0].ref.model;
  const [a, b] = [0, 1].map((side): Side => {
    const own = pairs.map(
      (pair) => pair[pair[0].ref.model !== firstModel && pair[1].ref.model === firstModel ? 1 - side : side],
    );
    const sorts = unique(own.map(({ sort }) => sort));
    if (likeness === 'sorts') return { is: sorts };
    const conditions = own.flatMap(({ ref }) => {
      const element = resolve(federation, ref);
      return element ? JSON.stringify(likeness === 'models' ? is('model', ref.model) : conditionOn(element)) : [];
    });
    return { is: sorts, where: anyOf(unique(conditions).map((text) => JSON.parse(text) as Query)) };
  });
  return { a, b };
}
