import { getOrCreate, memoize } from '../../base/collections';
import type { Sort } from '../../building/sorts/sorts';
import type { Thing } from '../../building/thing';
import type { SelectionSet } from '../../query/query';
import { expandSets, matcherOf } from '../../query/select';
import type { Contact } from './meetings/contact';
import { MANNERS } from './manner';
import type { Side, TriageRule } from './rules';

const admits = (side: Side, sort: Sort): boolean => side.is.length === 0 || side.is.includes(sort);

function testOf({ where }: Side, sets: readonly SelectionSet[]): (thing: Thing) => boolean {
  if (!where) return () => true;
  const matches = matcherOf(expandSets(where, sets));
  return memoize(({ member, row }: Thing) => matches(member, row));
}

/** Gives the place in `rules` of the first that holds for a contact, or -1. */
export function judgeBy(rules: readonly TriageRule[], sets: readonly SelectionSet[]): (contact: Contact) => number {
  const tests = rules.map(({ a, b }) => [testOf(a, sets), testOf(b, sets)]);
  // By the two sorts: the rules that may hold, and which way round.
  const candidates = new Map<string, { index: number; isTurned: boolean }[]>();
  const candidatesFor = (p: Sort, q: Sort) =>
    rules.flatMap(({ a, b, enabled }, index) =>
      [false, true]
        .filter((isTurned) => enabled && admits(a, isTurned ? q : p) && admits(b, isTurned ? p : q))
        .map((isTurned) => ({ index, isTurned })),
    );
  return (contact) => {
    const [p, q] = contact.things;
    const own = getOrCreate(candidates, `${p.sort} ${q.sort}`, () => candidatesFor(p.sort, q.sort));
    const found = own.find(({ index, isTurned }) => {
      const [a, b] = isTurned ? [q, p] : [p, q];
      return tests[index][0](a) && tests[index][1](b) && MANNERS[rules[index].meets](a, b, contact);
    });
    return found?.index ?? -1;
  };
}
