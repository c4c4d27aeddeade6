import { InputError } from '../../base/errors';
import { longestOf } from '../../geometry/contact/room';
import type { Matrix } from '../../geometry/matrix';
import { idOf } from '../../model/federation/element-ref';
import { locate, modelIdOf, type ElementId, type Federation, type Located } from '../../model/federation/federation';
import { EVERYTHING, type Query, type SelectionSet } from '../../model/query/query';
import { expandSets, matcherOf, selectClashable } from '../../model/query/select';
import type { SearchPlan } from './search';
import { frontFinder, shapeOfSpace, spaceOwnersOf, type ZoneRule } from './spaces';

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
  /** Above and below side A. Where either is given, `gapMm` is the gap to the sides, and stands for the other. */
  aboveMm?: number;
  belowMm?: number;
  /** Whether the spaces that the files give are tested. Unless it says, they are in a clearance test. */
  spaces?: boolean;
  zones?: ZoneRule[];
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

export const testsSpaces = ({ type, spaces }: ClashTest): boolean =>
  type !== 'duplicates' && (spaces ?? type === 'clearance');

/** What a test asks to have between two elements. */
export function gapsOf({ type, gapMm, aboveMm, belowMm }: ClashTest): Pick<SearchPlan, 'gap' | 'gaps'> {
  if (type !== 'clearance') return { gap: 0 };
  if (aboveMm === undefined && belowMm === undefined) return { gap: gapMm / 1000 };
  const gaps = { above: (aboveMm ?? gapMm) / 1000, below: (belowMm ?? gapMm) / 1000, side: gapMm / 1000 };
  return { gap: longestOf(gaps), gaps };
}

/** A space is on the sides that its owner matches. */
export function planSpaces(
  federation: Federation,
  test: ClashTest,
  sets: readonly SelectionSet[],
): SearchPlan['spaces'] {
  const rules = test.type === 'duplicates' ? [] : (test.zones ?? []);
  if (!testsSpaces(test) && rules.length === 0) return undefined;
  const owners: { owner: Located; zone?: Matrix }[] = testsSpaces(test)
    ? spaceOwnersOf(federation).map((owner) => ({ owner }))
    : [];
  for (const [index, { of, depthMm }] of rules.entries()) {
    const [ids, frontsOf] = [selectClashable(federation, expandSets(of, sets)), frontFinder(federation)];
    if (ids.length === 0)
      throw new InputError(`Zone ${index + 1} is in front of nothing: no element with a shape matches it.`);
    for (const id of ids)
      for (const zone of frontsOf(id, depthMm / 1000)) owners.push({ owner: locate(federation, id), zone });
  }
  const sides = [test.a, test.b].map((query) => matcherOf(expandSets(query, sets)));
  return owners.flatMap(({ owner, zone }) => {
    const [isOnA, isOnB] = sides.map((matches) => matches(owner.member, owner.row));
    return isOnA || isOnB ? [{ ...shapeOfSpace(owner, zone), owner: idOf(owner), isOnA, isOnB, zone }] : [];
  });
}

/** Refuses a test that could find nothing, since "no clashes" would then mislead. */
export function planSearch(federation: Federation, test: ClashTest, sets: readonly SelectionSet[]): SearchPlan {
  const [sideA, sideB] = [test.a, test.b].map((query) => selectClashable(federation, expandSets(query, sets)));
  const spaces = planSpaces(federation, test, sets);
  const [onA, onB] = [
    sideA.concat(spaces?.flatMap(({ owner, isOnA }) => (isOnA ? owner : [])) ?? []),
    sideB.concat(spaces?.flatMap(({ owner, isOnB }) => (isOnB ? owner : [])) ?? []),
  ];
  if (onA.length === 0 && onB.length === 0) throw new InputError('Neither side matches any element with a shape.');
  if (onA.length === 0 || onB.length === 0) {
    throw new InputError(`Side ${onA.length ? 'B' : 'A'} matches no element with a shape.`);
  }
  const betweenModels = isBetweenModels(test, federation);
  const isInFirstModel = (id: ElementId) => modelIdOf(id) === modelIdOf(onA[0]);
  // With both sides wide open, it only means that the other models hold nothing physical, such as void provisions.
  const isNarrowed = [test.a, test.b].some((query) => JSON.stringify(query) !== JSON.stringify(EVERYTHING));
  const isMistaken = isNarrowed || federation.members.length === 1;
  if (betweenModels && isMistaken && onA.every(isInFirstModel) && onB.every(isInFirstModel)) {
    throw new InputError('Both sides are in one model, but the test looks only between models.');
  }
  return {
    sideA,
    sideB,
    betweenModels,
    duplicatesOnly: test.type === 'duplicates',
    tolerance: test.toleranceMm / 1000,
    ...gapsOf(test),
    spaces,
  };
}

export const queriesOf = ({ a, b, ignore, zones = [] }: ClashTest): Query[] => [
  a,
  b,
  ...zones.map(({ of }) => of),
  ...ignore.flatMap((rule) => (rule.kind === 'queries' ? [rule.a, rule.b] : [])),
];

export const mapQueriesOfTest = (test: ClashTest, change: (query: Query) => Query): ClashTest => ({
  ...test,
  a: change(test.a),
  b: change(test.b),
  ...(test.zones && { zones: test.zones.map((zone) => ({ ...zone, of: change(zone.of) })) }),
  ignore: test.ignore.map((rule) =>
    rule.kind === 'queries' ? { ...rule, a: change(rule.a), b: change(rule.b) } : rule,
  ),
});
