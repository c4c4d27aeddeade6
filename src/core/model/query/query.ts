/** The one way to say "these elements". It is plain JSON, and is described in docs/clash-tests.md. */

export const FIELD_LABELS = {
  class: 'Class',
  model: 'Model',
  trade: 'Trade',
  storey: 'Storey',
  system: 'System',
  type: 'Type',
  material: 'Material',
  classification: 'Classification',
  name: 'Name',
  guid: 'GlobalId',
  property: 'Property',
  text: 'Any text',
  set: 'Selection set',
  version: 'Model version',
  date: 'Model date',
  exporter: 'Exporter',
  hash: 'Content hash',
};
export type Field = keyof typeof FIELD_LABELS;
export const FIELDS = Object.keys(FIELD_LABELS) as Field[];

export const OPERATORS = ['is', 'contains', 'less', 'greater', 'exists'] as const;
export type Operator = (typeof OPERATORS)[number];

export interface Condition {
  field: Field;
  /** For the field `property`: "Name" or "Set.Name". */
  property?: string;
  op: Operator;
  value: string;
}

export type Query = Condition | { all: Query[] } | { any: Query[] } | { not: Query };

export interface SelectionSet {
  name: string;
  query: Query;
}

/** An added set replaces one of the same name. */
export const withSets = (sets: readonly SelectionSet[], added: readonly SelectionSet[]): SelectionSet[] => [
  ...sets.filter((set) => !added.some(({ name }) => name === set.name)),
  ...added,
];

export const EVERYTHING: Query = { all: [] };

export const is = (field: Field, value: string): Condition => ({ field, op: 'is', value });

export const isCondition = (query: Query): query is Condition => 'field' in query;

export const membersOf = (query: Query): Query[] =>
  isCondition(query) ? [] : 'not' in query ? [query.not] : 'all' in query ? query.all : query.any;

export const conditionsOf = (query: Query): Condition[] =>
  isCondition(query) ? [query] : membersOf(query).flatMap(conditionsOf);

export function mapConditions(query: Query, change: (condition: Condition) => Query): Query {
  if (isCondition(query)) return change(query);
  const members = membersOf(query).map((member) => mapConditions(member, change));
  return 'not' in query ? { not: members[0] } : 'all' in query ? { all: members } : { any: members };
}

/** Each word must be somewhere in the element's name, class, type, tag or GlobalId. */
export const searchQuery = (text: string): Query => ({
  all: text
    .split(/\s+/)
    .filter(Boolean)
    .map((value) => ({ field: 'text', op: 'contains', value })),
});
