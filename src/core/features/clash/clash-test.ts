import { InputError } from '../../base/errors';
import { modelIdOf, type ElementId, type Federation } from '../../model/federation/federation';
import { EVERYTHING, type Query, type SelectionSet } from '../../model/query/query';
import { expandSets, selectClashable } from '../../model/query/select';
import type { SearchPlan } from './search';

export const BUILT_IN_RULES = ['filling', 'assembly', 'connected', 'insulation'] as const;

export type IgnoreRule = { enabled: boolean } & (
  | { kind: (typeof BUILT_IN_RULES)[number] | 'same-system' }
  | { kind: 'small-pipes'; diameterMm: number }
  | { kind: 'queries'; name: string; a: Query; b: Query }
);

export const TEST_TYPES = ['hard', 'clearance', 'duplicates'] as const;

/** `auto` is `between` models, or `all` while only one is open. */
export const SCOPES = ['auto', 'between', 'all'] as const;

export interface ClashTest {
  id: string;
  name: string;
  a: Query;
  b: Query;
  /** A clearance test reports hard clashes too, since they also break the gap. */
  type: (typeof TEST_TYPES)[number];
  toleranceMm: number;
  gapMm: number;
  scope: (typeof SCOPES)[number];
  ignore: IgnoreRule[];
}

export const DEFAULT_TEST: ClashTest = {
  id: 'default',
  name: 'All hard clashes',
  a: EVERYTHING,
  b: EVERYTHING,
  type: 'hard',
  toleranceMm: 10,
  gapMm: 50,
  scope: 'auto',
  ignore: BUILT_IN_RULES.map((kind) => ({ kind, enabled: true })),
};

export const isBetweenModels = ({ scope }: ClashTest, { members }: Federation): boolean =>
  scope === 'between' || (scope === 'auto' && members.length > 1);

/** Refuses a test that could find nothing, since "no clashes" would then mislead. */
export function planSearch(federation: Federation, test: ClashTest, sets: readonly SelectionSet[]): SearchPlan {
  const [sideA, sideB] = [test.a, test.b].map((query) => selectClashable(federation, expandSets(query, sets)));
  if (sideA.length === 0 && sideB.length === 0) throw new InputError('Neither side matches any element with a shape.');
  if (sideA.length === 0 || sideB.length === 0) {
    throw new InputError(`Side ${sideA.length ? 'B' : 'A'} matches no element with a shape.`);
  }
  const betweenModels = isBetweenModels(test, federation);
  const isInFirstModel = (id: ElementId) => modelIdOf(id) === modelIdOf(sideA[0]);
  // With both sides wide open, it only means that the other models hold nothing physical, such as void provisions.
  const isNarrowed = [test.a, test.b].some((query) => JSON.stringify(query) !== JSON.stringify(EVERYTHING));
  const isMistaken = isNarrowed || federation.members.length === 1;
  if (betweenModels && isMistaken && sideA.every(isInFirstModel) && sideB.every(isInFirstModel)) {
    throw new InputError('Both sides are in one model, but the test looks only between models.');
  }
  return {
    sideA,
    sideB,
    betweenModels,
    duplicatesOnly: test.type === 'duplicates',
    tolerance: test.toleranceMm / 1000,
    gap: test.type === 'clearance' ? test.gapMm / 1000 : 0,
  };
}

export const queriesOf = ({ a, b, ignore }: ClashTest): Query[] => [
  a,
  b,
  ...ignore.flatMap((rule) => (rule.kind === 'queries' ? [rule.a, rule.b] : [])),
];

export const mapQueriesOfTest = (test: ClashTest, change: (query: Query) => Query): ClashTest => ({
  ...test,
  a: change(test.a),
  b: change(test.b),
  ignore: test.ignore.map((rule) =>
    rule.kind === 'queries' ? { ...rule, a: change(rule.a), b: change(rule.b) } : rule,
  ),
});
