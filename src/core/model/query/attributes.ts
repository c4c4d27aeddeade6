import { ancestorsOf, classificationsOf, classOf, materialsOf, nounOf, storeyOf, systemsOf, typeOf } from '../element';
import type { Member } from '../federation/federation';
import { stampOf } from '../federation/stamp';
import type { PropertyValue } from '../model';
import { propertySetsOf } from '../properties';
import type { Field } from './query';

/** The fields that elements have values for. */
export type ValueField = Exclude<Field, 'set' | 'unsupported'>;

export type ValuesOf = (row: number) => PropertyValue[];

/** An element's own, without those of its whole. */
export function attributesOf(member: Member, field: Exclude<ValueField, 'property'>): ValuesOf {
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
    case 'guid':
    case 'tag':
    case 'objectType':
    case 'predefinedType':
    case 'description':
      return (row) => [elements[field][row]];
    case 'within':
      return (row) => [member.name, ...[row, ...ancestorsOf(model, row)].map((one) => elements.name[one])];
    case 'propertySet':
      return (row) => propertySetsOf(model, row).map(({ name }) => name);
    case 'text':
      return (row) => [
        elements.name[row],
        elements.tag[row],
        elements.guid[row],
        classOf(model, row).name,
        nounOf(model, row),
        typeOf(model, row)?.name ?? '',
      ];
  }
}
