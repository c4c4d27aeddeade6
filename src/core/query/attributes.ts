import { memoize } from '../base/collections';
import { readingOf } from '../building/across/seen';
import { SORT_NOUNS, sortsAndGroupsOf, type Sort } from '../building/sorts/sorts';
import { surveyOf } from '../building/survey/survey';
import { systemNamesOf, thingAt, tradeAt, tradeOfReading } from '../building/thing';
import { ancestorsOf, classificationsOf, classOf, materialsOf, nounOf, storeyOf, typeOf } from '../model/element';
import type { Member } from '../model/federation/federation';
import { stampOf } from '../model/federation/stamp';
import type { PropertyValue } from '../model/model';
import { propertySetsOf } from '../model/properties';
import type { Reading } from '../model/survey';
import { GUESSED, type Field } from './query';

/** The fields that elements have values for. */
export type ValueField = Exclude<Field, 'set' | 'unsupported'>;

export type ValuesOf = (row: number) => PropertyValue[];

/** An element's own, without those of its whole. */
export function attributesOf(member: Member, field: Exclude<ValueField, 'property'>): ValuesOf {
  const { model } = member;
  const { elements } = model;
  const isSurveyed = (row: number) => surveyOf(member).readingIndex[row] >= 0;
  const wordsOf = memoize((own: Reading<Sort>) => [
    SORT_NOUNS[own.sort][0],
    own.system,
    own.phase ?? '',
    tradeOfReading(member, own),
  ]);
  switch (field) {
    case 'model':
    case 'version':
    case 'date':
    case 'exporter':
    case 'hash': {
      const values = [stampOf(member)[field]];
      return () => values;
    }
    case 'sort':
      return (row) => {
        if (!isSurveyed(row)) return [];
        const { sort, taken } = thingAt(member, row);
        return taken.isSure ? sortsAndGroupsOf(sort) : [...sortsAndGroupsOf(sort), GUESSED];
      };
    case 'trade':
      return (row) => [tradeAt(member, row)];
    case 'phase':
      return (row) => [readingOf(member, row).phase ?? ''];
    case 'class':
      return (row) => classOf(model, row).lineage;
    case 'storey':
      return (row) => [elements.name[storeyOf(model, row) ?? -1] ?? ''];
    case 'system':
      return (row) => systemNamesOf({ member, model, row });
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
        ...(isSurveyed(row) ? wordsOf(readingOf(member, row)) : []),
      ];
  }
}
