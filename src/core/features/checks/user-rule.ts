/** A rule that a user has made. It is plain JSON, and is described in docs/rules.md. */
import { EVERYTHING, type Query } from '../../query/query';
import type { RuleInfo } from './rule/rule';

/** Each of `elements` must match another query, or keep a distance from what matches a third. */
export type UserRule = RuleInfo & { elements: Query } & (
    { kind: 'match'; must: Query } | { kind: 'distance'; from: Query; distanceMm: number }
  );

export const DEFAULT_USER_RULE = {
  description: '',
  severity: 'warning',
  elements: EVERYTHING,
} satisfies Partial<UserRule>;

export const queriesOfRule = (rule: UserRule): Query[] => [
  rule.elements,
  rule.kind === 'match' ? rule.must : rule.from,
];

export const mapQueriesOfRule = (rule: UserRule, change: (query: Query) => Query): UserRule =>
  rule.kind === 'match'
    ? { ...rule, elements: change(rule.elements), must: change(rule.must) }
    : { ...rule, elements: change(rule.elements), from: change(rule.from) };
