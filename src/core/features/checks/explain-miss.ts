import { memoize, unique } from '../../base/collections';
import type { Located } from '../../model/federation/federation';
import { valuesOf } from '../../query/fields';
import { FIELD_LABELS, isCondition, type Condition, type Operator, type Query } from '../../query/query';
import { matcherOf } from '../../query/select';

const DEMANDS: Record<Operator, string> = {
  is: 'be',
  contains: 'contain',
  matches: 'be like',
  less: 'be less than',
  greater: 'be more than',
  exists: 'be given',
};

/** Why an element misses, or undefined if it does not. */
type Explainer = (element: Located) => string | undefined;

function explainCondition(condition: Condition, isWanted: boolean): Explainer {
  const { field, property, op, value } = condition;
  if (field === 'set' || field === 'unsupported') throw new Error('Selection sets must be expanded first.');
  const matches = matcherOf(condition);
  const readerOf = memoize((member: Located['member']) => valuesOf(member, field, property));
  const subject = field === 'property' ? property : FIELD_LABELS[field];
  const demand = `must ${isWanted ? '' : 'not '}${DEMANDS[op]}${op === 'exists' ? '' : ` ${value}`}`;
  return ({ member, row }) => {
    if (matches(member, row) === isWanted) return undefined;
    // A class is read with all of its ancestors.
    const values = readerOf(member)(row).slice(0, field === 'class' ? 1 : undefined);
    const shown = unique(values.map((one) => (typeof one === 'number' ? +one.toPrecision(7) : one)));
    return `${subject} is ${shown.join(', ') || 'missing'}, and ${demand}`;
  };
}

/** Names the conditions that keep an element from matching a query: "FireRating is 30, and must be 60". */
export function explainMiss(query: Query, isWanted = true): Explainer {
  if (isCondition(query)) return explainCondition(query, isWanted);
  if ('not' in query) return explainMiss(query.not, !isWanted);
  const members = ('all' in query ? query.all : query.any).map((member) => explainMiss(member, isWanted));
  const needsAll = 'all' in query === isWanted;
  return (element) => {
    const misses = members.flatMap((explain) => explain(element) ?? []);
    if (needsAll) return misses.join('; ') || undefined;
    return misses.length < members.length ? undefined : misses.join('; or ') || 'Nothing can meet the rule';
  };
}
