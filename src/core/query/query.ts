/** The one way to say "these elements". It is plain JSON, and is described in docs/clash-tests.md. */

export const FIELD_LABELS = {
  sort: 'Sort',
  class: 'Class',
  model: 'Model',
  trade: 'Trade',
  storey: 'Storey',
  system: 'System',
  phase: 'Phase',
  type: 'Type',
  material: 'Material',
  classification: 'Classification',
  name: 'Name',
  within: 'Name, or of what holds it',
  guid: 'GlobalId',
  tag: 'Tag',
  objectType: 'Object type',
  predefinedType: 'Predefined type',
  description: 'Description',
  property: 'Property',
  propertySet: 'Property set',
  text: 'Any text',
  set: 'Selection set',
  version: 'Model version',
  date: 'Model date',
  exporter: 'Exporter',
  hash: 'Content hash',
  unsupported: 'Not carried over',
};
export type Field = keyof typeof FIELD_LABELS;
export const FIELDS = Object.keys(FIELD_LABELS) as Field[];

export const OPERATORS = ['is', 'contains', 'matches', 'less', 'greater', 'exists'] as const;
export type Operator = (typeof OPERATORS)[number];

export interface Condition {
  field: Field;
  /** For the field `property`: "Name" or "Set.Name". */
  property?: string;
  op: Operator;
  value: string;
  matchCase?: boolean;
  /** "Tur" finds "Tür". */
  ignoreAccents?: boolean;
  /** The full-width and half-width forms of East Asian text count as the usual ones. */
  ignoreWidths?: boolean;
}

export type Query = Condition | { all: Query[] } | { any: Query[] } | { not: Query };

export interface SelectionSet {
  /** With its folders in front, each followed by a slash. */
  name: string;
  /** Outermost first. */
  folder?: string[];
  query: Query;
}

/** An added set or formula replaces one of the same name. With none added it is the same array. */
export function withNamed<Named extends { name: string }>(
  own: readonly Named[],
  added: readonly Named[],
): readonly Named[] {
  const names = new Set(added.map(({ name }) => name));
  return added.length ? [...own.filter(({ name }) => !names.has(name)), ...added] : own;
}

/** As a `sort`, it asks for all whose sort is only a guess. */
export const GUESSED = 'guessed';

export const EVERYTHING: Query = { all: [] };

export const is = (field: Field, value: string): Condition => ({ field, op: 'is', value });

export const anyOf = (queries: Query[]): Query => (queries.length === 1 ? queries[0] : { any: queries });
export const allOf = (queries: Query[]): Query => (queries.length === 1 ? queries[0] : { all: queries });

export const isCondition = (query: Query): query is Condition => 'field' in query;

export const membersOf = (query: Query): Query[] =>
  isCondition(query) ? [] : 'not' in query ? [query.not] : 'all' in query ? query.all : query.any;

export const conditionsOf = (query: Query): Condition[] =>
  isCondition(query) ? [query] : membersOf(query).flatMap(conditionsOf);

/** Other tools know a model by its Revit or cache file, so the extension says nothing. */
export const modelNamed = (file: string): Query => ({
  field: 'model',
  op: 'matches',
  value: `${withoutModelExtension(file)}.*`,
});

export const withoutModelExtension = (file: string): string =>
  file.replace(/^.*[\\/]/s, '').replace(/\.(rvt|nw[cdf]|ifc(zip)?|dwg|dgn|skp|fbx)$/i, '');

/** Stands for an imported condition that has no counterpart. A query that has one is refused, rather than run without it. */
export const unsupported = (why: string): Condition => is('unsupported', why);

export const unsupportedIn = (query: Query): string[] =>
  conditionsOf(query).flatMap(({ field, value }) => (field === 'unsupported' ? value : []));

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
