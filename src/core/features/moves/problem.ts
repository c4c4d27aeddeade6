import { bySeverity, isPresent } from '../../findings/finding';
import type { Federation } from '../../model/federation/federation';
import { hitInTurn, type Clash } from '../clash/clash';
import type { Hit } from '../clash/search';

/** Clashes that one move is to clear. In each, A is the one that gives way. */
export type Problem = readonly Pick<Hit, 'a' | 'b' | 'space'>[];

/** Undefined unless all that are still there are to be fixed, and their elements are in the open models. */
export function problemOf(federation: Federation, clashes: readonly Clash[]): Problem | undefined {
  const present = clashes.filter(isPresent);
  if (present.length === 0 || present.some(({ advice }) => advice?.verdict !== 'fix')) return undefined;
  const hits = present.toSorted(bySeverity).flatMap((clash) => hitInTurn(federation, clash) ?? []);
  return hits.length === present.length ? hits.map(({ a, b, space }) => ({ a, b, space })) : undefined;
}
