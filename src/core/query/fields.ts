import { memoize, range, unique } from '../base/collections';
import { compareText } from '../base/text';
import { wholesOf } from '../model/element';
import type { Federation, Member } from '../model/federation/federation';
import type { PropertyValue } from '../model/model';
import { listPropertyPaths, type Property } from '../model/properties';
import { hasShape } from '../model/shapes';
import { attributesOf, type ValueField, type ValuesOf } from './attributes';
import { propertyReader } from './computed';
import type { Condition, Field } from './query';

/** Queries compare lengths in millimetres, areas in square metres and volumes in cubic metres, whatever the file uses. */
function comparable({ value, unit }: Property): PropertyValue {
  if (typeof value !== 'number' || !unit) return value;
  if (unit.kind === 'LENGTHUNIT') return value * unit.factor * 1000;
  return unit.kind === 'AREAUNIT' || unit.kind === 'VOLUMEUNIT' ? value * unit.factor : value;
}

export function ownValuesOf(member: Member, field: ValueField, property = ''): ValuesOf {
  if (field !== 'property') return attributesOf(member, field);
  const lookUp = propertyReader(member, property);
  return (row) => lookUp(row).map(comparable);
}

const isPresent = (value: PropertyValue): boolean => value !== null && value !== '';

/** These name the whole and its parts alike: the flights of a stair are found by asking for stairs. */
const SHARED_WITH_PARTS: Field[] = ['class', 'name', 'guid', 'tag'];

/** The values that a field has for any row. A part with no value of its own has that of its whole. */
export function valuesOf(member: Member, field: ValueField, property?: string): ValuesOf {
  const own = ownValuesOf(member, field, property);
  if (field === 'text') return own;
  const isShared = SHARED_WITH_PARTS.includes(field);
  return (row) => {
    let values = own(row).filter(isPresent);
    if (values.length && !isShared) return values;
    for (const whole of wholesOf(member.model, row)) {
      if (isShared || values.length === 0) values = values.concat(own(whole).filter(isPresent));
    }
    return values;
  };
}

/** The values that a condition could ask for, to offer in a form. */
export function listValues(
  { members }: Federation,
  { field, property }: Pick<Condition, 'field' | 'property'>,
): string[] {
  if (field === 'set' || field === 'text' || field === 'unsupported') return [];
  const values = members.flatMap((member) => {
    const { elements, shapes } = member.model;
    const read = valuesOf(member, field, property);
    const found = new Set<PropertyValue>();
    for (const row of range(elements.count)) if (hasShape(shapes, row)) for (const value of read(row)) found.add(value);
    return Array.from(found, (value) => String(typeof value === 'number' ? +value.toPrecision(7) : value));
  });
  return unique(values).sort(compareText);
}

/** The computed ones, and then every "Set.Name" in the open models. */
export const listPropertyNames = memoize(({ members }: Federation): string[] => [
  ...(members.at(0)?.formulas ?? []).map(({ name }) => name),
  ...unique(members.flatMap(({ model }) => [...listPropertyPaths(model)])).sort(compareText),
]);
