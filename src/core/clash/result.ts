import type { Federation } from '../federation/federation';
import { hashText } from '../hash';
import type { SelectionSet } from '../query/query';
import { bySeverity } from '../review/finding';
import type { Clash } from './clash';
import type { ClashTest } from './clash-test';
import { applyRules } from './ignore';

/** What the last run of a test found. */
export interface TestResult {
  /** Worst first. */
  clashes: Clash[];
  /** Found, but left out by an ignore rule. */
  ignored: Clash[];
  /** For each ignore rule of the test, how many clashes it holds for. */
  ruleCounts: number[];
  /** ISO 8601. */
  ranAt: string;
  /** See `basisOf`. */
  basis: string;
}

/** Changes with anything that calls for a new run. Ignore rules do not, since they only sort what was found. */
export function basisOf({ members }: Federation, test: ClashTest, sets: readonly SelectionSet[]): string {
  const { a, b, type, toleranceMm, gapMm, scope } = test;
  const sides = JSON.stringify([a, b]);
  const models = members.map(({ name, trade, model, placement }) => [name, trade, model.source.contentHash, placement]);
  const usedSets = sides.includes('"field":"set"') ? sets : [];
  return hashText(JSON.stringify([models, sides, usedSets, type, toleranceMm, type === 'clearance' && gapMm, scope]));
}

/** Sorts the clashes again, by the test's present rules. */
export function resift(
  federation: Federation,
  result: TestResult,
  test: ClashTest,
  sets: readonly SelectionSet[],
): TestResult {
  const all = result.clashes.concat(result.ignored).sort(bySeverity);
  const { kept, ignored, counts } = applyRules(federation, all, test.ignore, sets);
  return { ...result, clashes: kept, ignored, ruleCounts: counts };
}
