import { getOrCreate, memoize } from '../../base/collections';
import type { SelectionSet } from '../../model/query/query';
import { expandSets, matcherOf } from '../../model/query/select';
import type { Category } from './category';
import type { Contact, Thing } from './contact';
import type { Counterparts } from './counterparts';
import { MANNERS } from './manner';
import type { Side, TriageRule } from './rules';

const admits = (side: Side, category: Category): boolean => side.is.length === 0 || side.is.includes(category);

function testOf({ where }: Side, sets: readonly SelectionSet[]): (thing: Thing) => boolean {
  if (!where) return () => true;
  const matches = matcherOf(expandSets(where, sets));
  return memoize(({ member, row }: Thing) => matches(member, row));
}

/** Gives the place in `rules` of the first that holds for a contact, or -1. */
export function judgeBy(
  rules: readonly TriageRule[],
  sets: readonly SelectionSet[],
  counterparts: Counterparts,
): (contact: Contact) => number {
  const tests = rules.map(({ a, b }) => [testOf(a, sets), testOf(b, sets)]);
  // By the two categories: the rules that may hold, and which way round.
  const candidates = new Map<string, { index: number; isTurned: boolean }[]>();
  const candidatesFor = (p: Category, q: Category) =>
    rules.flatMap(({ a, b, enabled }, index) =>
      [false, true]
        .filter((isTurned) => enabled && admits(a, isTurned ? q : p) && admits(b, isTurned ? p : q))
        .map((isTurned) => ({ index, isTurned })),
    );
  return (contact) => {
    const [p, q] = contact.things;
    const own = getOrCreate(candidates, `${p.category} ${q.category}`, () => candidatesFor(p.category, q.category));
    const found = own.find(({ index, isTurned }) => {
      const [a, b] = isTurned ? [q, p] : [p, q];
      return tests[index][0](a) && tests[index][1](b) && MANNERS[rules[index].meets](a, b, contact, counterparts);
    });
    return found?.index ?? -1;
  };
}
