import { memoize, range, unique } from '../../base/collections';
import { compareText } from '../../base/text';
import { classificationsOf, classOf, materialsOf, nounOf, storeyOf, systemsOf, typeOf, wholesOf } from '../element';
import type { Federation, Member } from '../federation/federation';
import { stampOf } from '../federation/stamp';
import type { PropertyValue } from '../model';
import { listPropertyPaths, propertiesNamed, type Property } from '../properties';
import { hasShape } from '../shapes';
import type { Condition, Field } from './query';

export type ValuesOf = (row: number) => PropertyValue[];

/** Queries compare lengths in millimetres, areas in square metres and volumes in cubic metres, whatever the file uses. */
function comparable({ value, unit }: Property): PropertyValue {
  if (typeof value !== 'number' || !unit) return value;
  if (unit.kind === 'LENGTHUNIT') return value * unit.factor * 1000;
  return unit.kind === 'AREAUNIT' || unit.kind === 'VOLUMEUNIT' ? value * unit.factor : value;
}

export function ownValuesOf(member: Member, field: Exclude<Field, 'set'>, property = ''): ValuesOf {
  const { model } = member;
  const { elements } = model;
  switch (field) {
    case 'model':
    case 'trade':
    case 'version':
    case 'date':
    case 'exporter':
    case 'hash': {
      const values = [stampOf(member)[field]];
      return () => values;
    }
    case 'class':
      return (row) => classOf(model, row).lineage;
    case 'storey':
      return (row) => [elements.name[storeyOf(model, row) ?? -1] ?? ''];
    case 'system':
      return (row) => systemsOf(model, row).map(({ name }) => name);
    case 'type':
      return (row) => [typeOf(model, row)?.name || elements.objectType[row]];
    case 'material':
      return (row) => materialsOf(model, row).map(({ name }) => name);
    case 'classification':
      return (row) => classificationsOf(model, row).flatMap(({ code, name }) => [code, name]);
    case 'name':
      return (row) => [elements.name[row]];
    case 'guid':
      return (row) => [elements.guid[row]];
    case 'text':
      return (row) => [
        elements.name[row],
        elements.tag[row],
        elements.guid[row],
        classOf(model, row).name,
        nounOf(model, row),
        typeOf(model, row)?.name ?? '',
      ];
    case 'property': {
      const lookUp = propertiesNamed(model, property);
      return (row) => lookUp(row).map(comparable);
    }
  }
}

const isPresent = (value: PropertyValue): boolean => value !== null && value !== '';

/** These name the whole and its parts alike: the flights of a stair are found by asking for stairs. */
const SHARED_WITH_PARTS: Field[] = ['class', 'name', 'guid'];

/** The values that a field has for any row. A part with no value of its own has that of its whole. */
export function valuesOf(member: Member, field: Exclude<Field, 'set'>, property?: string): ValuesOf {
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
  if (field === 'set' || field === 'text') return [];
  const values = members.flatMap((member) => {
    const { elements, shapes } = member.model;
    const read = valuesOf(member, field, property);
    const found = new Set<PropertyValue>();
    for (const row of range(elements.count)) if (hasShape(shapes, row)) for (const value of read(row)) found.add(value);
    return Array.from(found, (value) => String(typeof value === 'number' ? +value.toPrecision(7) : value));
  });
  return unique(values).sort(compareText);
}

/** Every "Set.Name" in the open models. */
export const listPropertyNames = memoize(({ members }: Federation): string[] =>
  unique(members.flatMap(({ model }) => [...listPropertyPaths(model)])).sort(compareText),
);
