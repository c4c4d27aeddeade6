/** Properties, quantities and the attributes of predefined sets, all in one form. */
import { memoize } from '../../base/collections';
import { Entity, ITSELF, type Link, type Literal } from '../step/entity';
import type { IfcClass } from '../step/schema';

export const SET_LINKS: Link[] = [
  ['IfcRelDefinesByProperties', 'RelatedObjects', 'RelatingPropertyDefinition'],
  ['IfcTypeObject', ITSELF, 'HasPropertySets'],
  ['IfcMaterialProperties', 'Material', ITSELF],
  ['IfcProfileProperties', 'ProfileDefinition', ITSELF],
];

/** A value as the file states it. With no `unit` of its own it is in the project's. */
export interface Stated extends Literal {
  /** Upper case; empty where neither the file nor the schema names one. */
  dataType: string;
  unit?: Entity;
}

export type Content =
  | { form: 'values'; values: Stated[] }
  | { form: 'bounded'; min: Stated[]; setPoint: Stated[]; max: Stated[] }
  | { form: 'table'; keys: Stated[]; results: Stated[] }
  | { form: 'reference'; target: Entity | undefined }
  | { form: 'group' };

export interface NamedContent {
  name: string;
  content: Content;
}

export const toStated = (owner: Entity, attribute: string, literal: Literal, unit?: Entity): Stated => ({
  typeName: literal.typeName,
  value: literal.value,
  form: literal.form,
  dataType: literal.typeName || (owner.ifcClass.attributes.get(attribute)?.dataType ?? ''),
  unit,
});

const statedIn = (owner: Entity, attribute: string, unit = owner.one('Unit')): Stated[] =>
  owner.literals(attribute).map((literal) => toStated(owner, attribute, literal, unit));

export function contentOf(property: Entity): Content {
  const stated = (attribute: string, unit?: Entity) => statedIn(property, attribute, unit);
  switch (property.className) {
    case 'IfcPropertySingleValue':
      return { form: 'values', values: stated('NominalValue') };
    case 'IfcPropertyListValue':
      return { form: 'values', values: stated('ListValues') };
    case 'IfcPropertyEnumeratedValue':
      return { form: 'values', values: stated('EnumerationValues', property.one('EnumerationReference')?.one('Unit')) };
    case 'IfcPropertyTableValue':
      return {
        form: 'table',
        keys: stated('DefiningValues', property.one('DefiningUnit')),
        results: stated('DefinedValues', property.one('DefinedUnit')),
      };
    case 'IfcPropertyBoundedValue':
      return {
        form: 'bounded',
        min: stated('LowerBoundValue'),
        setPoint: stated('SetPointValue'),
        max: stated('UpperBoundValue'),
      };
    case 'IfcPropertyReferenceValue':
      return { form: 'reference', target: property.one('PropertyReference') };
    default:
      // IfcQuantityLength has a LengthValue, and so on.
      return property.isA('IfcPhysicalSimpleQuantity')
        ? { form: 'values', values: stated(`${property.className.replace('IfcQuantity', '')}Value`) }
        : { form: 'group' };
  }
}

const MEMBER_LISTS = ['HasProperties', 'Quantities', 'HasQuantities', 'Properties', 'ExtendedProperties'];
const IDENTITY_ATTRIBUTES = ['GlobalId', 'OwnerHistory', 'Name', 'Description'];

/** No class has more than one. Empty if it has none. */
const memberListOf = memoize(({ positions }: IfcClass) => MEMBER_LISTS.find((list) => positions.has(list)) ?? '');

/** Of a set, or of a group within one. */
export const memberIdsOf = (set: Entity): number[] => set.ids(memberListOf(set.ifcClass));

/** Of a predefined set, such as a door's lining. Other sets have none. */
export function attributesAsProperties(set: Entity): NamedContent[] {
  if (memberListOf(set.ifcClass)) return [];
  return [...set.ifcClass.attributes.keys()]
    .filter((name) => !IDENTITY_ATTRIBUTES.includes(name))
    .map((name) => ({ name, content: { form: 'values', values: statedIn(set, name) } }));
}
