import { countBelow, getOrCreate } from '../base/collections';
import { InputError, messageOf } from '../base/errors';
import { finish, type Steps } from '../base/steps';
import { parseNumber } from '../base/units';
import { elementId, type ElementId, type Federation, type Member } from '../model/federation/federation';
import type { ElementClass, PropertyValue } from '../model/model';
import { hasShape } from '../model/shapes';
import { valuesOf } from './fields';
import { isCondition, mapConditions, membersOf, type Condition, type Query, type SelectionSet } from './query';
import { fitsWildcard } from './wildcard';

type Predicate = (row: number) => boolean;

const ROWS_PER_STEP = 1000;

/** The set of that name, or else all in the folder of that name. */
export function setsNamed(sets: readonly SelectionSet[], name: string): SelectionSet[] {
  const set = sets.find((one) => one.name === name);
  return set ? [set] : sets.filter((one) => one.folder && one.name.startsWith(`${name}/`));
}

/** Replaces each reference to a selection set by that set's query. Refuses a query that cannot be run or stored. */
export function expandSets(query: Query, sets: readonly SelectionSet[], within: string[] = []): Query {
  return mapConditions(query, (condition) => {
    const { field, property, value } = condition;
    if (field === 'property' && !property?.trim())
      throw new InputError('A property condition needs the name of a property.');
    if (field === 'unsupported')
      throw new InputError(within.length ? `The set "${within.at(-1)}" cannot be used. ${value}` : value);
    if (field !== 'set') return condition;
    const queries = setsNamed(sets, value).map(({ name, query: own }) => {
      if (within.includes(name)) throw new InputError(`The selection set "${name}" refers to itself.`);
      return expandSets(own, sets, [...within, name]);
    });
    if (queries.length === 0) throw new InputError(`There is no selection set named "${value}".`);
    return queries.length === 1 ? queries[0] : { any: queries };
  });
}

export function whyUnusable(query: Query, sets: readonly SelectionSet[]): string | undefined {
  try {
    return void expandSets(query, sets);
  } catch (error) {
    return messageOf(error);
  }
}

const TRUTH: Record<string, boolean | undefined> = { true: true, yes: true, false: false, no: false };

function foldFor({ matchCase, ignoreAccents, ignoreWidths }: Condition, text: string): string {
  if (ignoreWidths) text = text.replace(/[\u3000\uff00-\uffef]+/g, (wide) => wide.normalize('NFKC'));
  if (ignoreAccents)
    text = text
      .normalize('NFD')
      .replace(/[\u0300-\u036f]/g, '')
      .normalize();
  return matchCase ? text : text.toLowerCase();
}

function testOf(condition: Condition): (value: PropertyValue) => boolean {
  const { field, op, value: wanted } = condition;
  const fold = (text: string) => foldFor(condition, text);
  const folded = fold(wanted.trim());
  const number = parseNumber(wanted) ?? NaN;
  const numberIn = (value: PropertyValue) => (typeof value === 'number' ? value : (parseNumber(String(value)) ?? NaN));
  const equalsNumber = (value: PropertyValue) => Math.abs(numberIn(value) - number) <= 1e-6 * Math.abs(number);
  switch (op) {
    case 'exists':
      return () => true;
    case 'contains':
      return (value) => fold(String(value)).includes(folded);
    case 'matches':
      return (value) => fitsWildcard(fold(String(value).trim()), folded);
    case 'less':
      return (value) => numberIn(value) < number && !equalsNumber(value);
    case 'greater':
      return (value) => numberIn(value) > number && !equalsNumber(value);
    case 'is':
      // Two GlobalIds may differ by case alone.
      if (field === 'guid') return (value) => value === wanted.trim();
      return (value) =>
        typeof value === 'string'
          ? fold(value.trim()) === folded
          : typeof value === 'boolean'
            ? value === TRUTH[folded.toLowerCase()]
            : equalsNumber(value);
  }
}

/** The roots of every element's lineage. "Product" contains "duct". */
const ROOT_CLASS = /^Ifc(Root|ObjectDefinition|Object|Product)$/;

/** "Duct" is IfcDuctSegment and IfcDuctFitting, since there is no IfcDuct, and "Wall" is IfcWall. */
function isOfClass(name: string, wanted: string): boolean {
  const [own, asked] = [name.toLowerCase(), wanted.trim().toLowerCase()];
  const full = `ifc${asked.replace(/\s/g, '')}`;
  return own === asked || (asked !== '' && [full, `${full}segment`, `${full}fitting`].includes(own));
}

function byClass(condition: Condition, member: Member): Predicate {
  const [read, test] = [valuesOf(member, 'class'), testOf(condition)];
  const known = new Map<PropertyValue, boolean>();
  const fits = (name: string) =>
    condition.op === 'is'
      ? isOfClass(name, condition.value)
      : test(name) && (condition.op === 'exists' || !ROOT_CLASS.test(name));
  return (row) => read(row).some((name) => getOrCreate(known, name, () => fits(String(name))));
}

function compile(query: Query, member: Member): Predicate {
  if (isCondition(query)) {
    if (query.field === 'set' || query.field === 'unsupported')
      throw new Error('Selection sets must be expanded first.');
    if (query.field === 'class') return byClass(query, member);
    const read = valuesOf(member, query.field, query.property);
    const test = testOf(query);
    return (row) => read(row).some(test);
  }
  const inner = membersOf(query).map((one) => compile(one, member));
  if ('not' in query) return (row) => !inner[0](row);
  return 'all' in query ? (row) => inner.every((holds) => holds(row)) : (row) => inner.some((holds) => holds(row));
}

/** A test of single elements, compiled once for each model. */
export function matcherOf(query: Query): (member: Member, row: number) => boolean {
  const compiled = new Map<Member, Predicate>();
  return (member, row) => getOrCreate(compiled, member, () => compile(query, member))(row);
}

/** The elements that match, among the rows that `admits` lets through. */
export function* selectInSteps(
  federation: Federation,
  query: Query,
  admits: (member: Member) => Predicate = () => () => true,
): Steps<ElementId[]> {
  const found: ElementId[] = [];
  for (const member of federation.members) {
    const [isAdmitted, matches] = [admits(member), compile(query, member)];
    for (let row = 0; row < member.model.elements.count; row++) {
      if (isAdmitted(row) && matches(row)) found.push(elementId(member.id, row));
      if (row % ROWS_PER_STEP === 0) yield;
    }
  }
  return found;
}

export const select = (...args: Parameters<typeof selectInSteps>): ElementId[] => finish(selectInSteps(...args));

/** Asking for one of these is not asking for spaces, openings or terrain. */
const BROAD_CLASS = /^(ifc)?(root|objectdefinition|object|product|element|buildingelement|builtelement)$/;

function classesAskedFor(query: Query): string[] {
  if (!isCondition(query)) return 'not' in query ? [] : membersOf(query).flatMap(classesAskedFor);
  const name = query.value.trim().toLowerCase();
  return query.field === 'class' && query.op === 'is' && !BROAD_CLASS.test(name) ? [name] : [];
}

/** Admits physical classes, and those that the query asks for by name. */
export function classFilterOf(query: Query): (elementClass: ElementClass) => boolean {
  const asked = classesAskedFor(query);
  return ({ role, lineage }) =>
    role === 'physical' || lineage.some((name) => asked.some((wanted) => isOfClass(name, wanted)));
}

/** The matches that have a shape and are physical, or whose class the query asks for by name. */
export function selectClashableInSteps(federation: Federation, query: Query): Steps<ElementId[]> {
  const mayClash = classFilterOf(query);
  return selectInSteps(federation, query, ({ model }) => {
    const admitted = model.classes.map(mayClash);
    return (row) => admitted[model.elements.classIndex[row]] && hasShape(model.shapes, row);
  });
}

export const selectClashable = (federation: Federation, query: Query): ElementId[] =>
  finish(selectClashableInSteps(federation, query));

/** For ids that ascend, as those of a query do. */
export const memberTest = (ids: ArrayLike<ElementId>) => (id: ElementId) => ids[countBelow(ids, id)] === id;
