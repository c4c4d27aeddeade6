import { InputError } from '../../base/errors';
import { crewsOf } from '../../building/crews';
import { longestOf } from '../../geometry/contact/room';
import type { Matrix } from '../../geometry/matrix';
import { idOf } from '../../model/federation/element-ref';
import { locate, type ElementId, type Federation, type Located } from '../../model/federation/federation';
import { EVERYTHING, type Query, type SelectionSet } from '../../query/query';
import { expandSets, matcherOf, selectClashable } from '../../query/select';
import { areApart, type SearchPlan } from './search';
import { frontFinder, isSpace, shapeOfSpace, spaceOwnersOf, type ZoneRule } from './spaces';

export const BUILT_IN_RULES = ['filling', 'assembly', 'connected', 'insulation'] as const;

export type IgnoreRule = { enabled: boolean } & (
  | { kind: (typeof BUILT_IN_RULES)[number] | 'same-system' }
  | { kind: 'small-pipes'; diameterMm: number }
  | { kind: 'queries'; name: string; a: Query; b: Query }
);

export const TEST_TYPES = ['hard', 'clearance', 'duplicates'] as const;

/**
 * `trades` is between models, and between the trades within one. While only one model is open the two `auto` scopes are
 * `all`; with more they are `between` and `trades`.
 */
export const SCOPES = ['auto-trades', 'trades', 'auto', 'between', 'all'] as const;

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
  scope: 'auto-trades',
  ignore: BUILT_IN_RULES.map((kind) => ({ kind, enabled: true })),
};

export function scopeOf({ scope }: ClashTest, { members }: Federation): 'trades' | 'between' | 'all' {
  if (scope !== 'auto' && scope !== 'auto-trades') return scope;
  return members.length < 2 ? 'all' : scope === 'auto' ? 'between' : 'trades';
}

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
  const spaces = planSpaces(federation, test, sets);
  // An access space that is drawn as an element is tested as a space, or else as a solid, but not as both.
  const areSpaces = new Set(
    spaces?.flatMap(({ owner, zone }) => (!zone && isSpace(locate(federation, owner)) ? owner : [])),
  );
  const [sideA, sideB] = [test.a, test.b].map((query) =>
    selectClashable(federation, expandSets(query, sets)).filter((id) => !areSpaces.has(id)),
  );
  const [onA, onB] = [
    sideA.concat(spaces?.flatMap(({ owner, isOnA }) => (isOnA ? owner : [])) ?? []),
    sideB.concat(spaces?.flatMap(({ owner, isOnB }) => (isOnB ? owner : [])) ?? []),
  ];
  if (onA.length === 0 && onB.length === 0) throw new InputError('Neither side matches any element with a shape.');
  if (onA.length === 0 || onB.length === 0) {
    throw new InputError(`Side ${onA.length ? 'B' : 'A'} matches no element with a shape.`);
  }
  const scope = scopeOf(test, federation);
  const crews = scope === 'trades' ? crewsOf(federation) : undefined;
  const betweenModels = scope !== 'all';
  // With both sides wide open, it only means that the other models hold nothing physical, such as void provisions.
  const isNarrowed = [test.a, test.b].some((query) => JSON.stringify(query) !== JSON.stringify(EVERYTHING));
  const isMistaken = isNarrowed || federation.members.length === 1;
  const isOfFirstCrew = (id: ElementId) => !areApart({ crews }, id, onA[0]);
  if (betweenModels && isMistaken && onA.every(isOfFirstCrew) && onB.every(isOfFirstCrew)) {
    const [where, apart] = crews ? ['one model and of one trade', 'models and trades'] : ['one model', 'models'];
    throw new InputError(`Both sides are in ${where}, but the test looks only between ${apart}.`);
  }
  return {
    sideA,
    sideB,
    betweenModels,
    crews,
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
