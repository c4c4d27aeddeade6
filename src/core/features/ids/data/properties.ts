/** Properties, quantities and the attributes of predefined sets, which IDS treats alike. */
import { addTo, memoize } from '../../../base/collections';
import { ITSELF, type Instance, type Link } from './instances';
import { valuesOf, type Value } from './values';

export const SET_LINKS: Link[] = [
  ['IfcRelDefinesByProperties', 'RelatedObjects', 'RelatingPropertyDefinition'],
  ['IfcTypeObject', ITSELF, 'HasPropertySets'],
  ['IfcMaterialProperties', 'Material', ITSELF],
  ['IfcProfileProperties', 'ProfileDefinition', ITSELF],
];

export interface Content {
  values: Value[];
  /** The ends that a bounded value leaves open. */
  openSides?: ('min' | 'max')[];
  /** What it is, if IDS cannot look into it. */
  unsupported?: string;
}

export interface Property {
  name: string;
  /** Most properties are never asked about. */
  read: () => Content;
}

const MEMBER_LISTS = ['HasProperties', 'Quantities', 'Properties', 'ExtendedProperties'];
const IDENTITY = ['GlobalId', 'OwnerHistory', 'Name', 'Description'];

/** A simple quantity's value follows its name, description and unit. */
const QUANTITY_VALUE = 3;

const contentOf = memoize((property: Instance): Content => {
  const values = (attribute: string, unit = property.linked('Unit')) => valuesOf(property, attribute, unit.at(0));
  switch (property.ifcClass.name) {
    case 'IfcPropertySingleValue':
      return { values: values('NominalValue') };
    case 'IfcPropertyListValue':
      return { values: values('ListValues') };
    case 'IfcPropertyEnumeratedValue':
      return { values: values('EnumerationValues', property.linked('EnumerationReference').at(0)?.linked('Unit')) };
    case 'IfcPropertyTableValue':
      return {
        values: [
          ...values('DefiningValues', property.linked('DefiningUnit')),
          ...values('DefinedValues', property.linked('DefinedUnit')),
        ],
      };
    case 'IfcPropertyBoundedValue': {
      const ends = { min: values('LowerBoundValue'), max: values('UpperBoundValue') };
      const openSides = (['min', 'max'] as const).filter((side) => ends[side].length === 0);
      return { values: [...ends.min, ...values('SetPointValue'), ...ends.max], openSides };
    }
    case 'IfcPropertyReferenceValue':
      return { values: [], unsupported: 'a reference' };
    default:
      return property.ifcClass.isA('IfcPhysicalSimpleQuantity')
        ? { values: values([...property.ifcClass.attributes.keys()][QUANTITY_VALUE]) }
        : { values: [], unsupported: 'a group of properties' };
  }
});

const membersOf = memoize((set: Instance): Property[] => {
  const { attributes } = set.ifcClass;
  const list = MEMBER_LISTS.find((name) => attributes.has(name));
  if (list) return set.linked(list).map((member) => ({ name: member.text('Name'), read: () => contentOf(member) }));
  return [...attributes.keys()]
    .filter((name) => !IDENTITY.includes(name))
    .map((name) => ({ name, read: () => ({ values: valuesOf(set, name) }) }));
});

const setsOf = memoize((owner: Instance) =>
  owner.model.follow(SET_LINKS, owner).map((set) => ({ name: set.text('Name'), set })),
);

/** By the name of each wanted set. An occurrence has its type's properties, but for those that it has itself. */
export function propertiesOf(
  instance: Instance,
  wantsSet: (name: string) => boolean,
  wantsProperty: (name: string) => boolean,
): Map<string, Property[]> {
  const found = new Map<string, Property[]>();
  for (const owner of [instance, instance.model.typeOf(instance)]) {
    const overriding = new Map([...found].map(([name, properties]) => [name, properties.map((own) => own.name)]));
    for (const { name, set } of owner ? setsOf(owner) : []) {
      if (!wantsSet(name)) continue;
      if (!found.has(name)) found.set(name, []);
      for (const property of membersOf(set))
        if (wantsProperty(property.name) && !overriding.get(name)?.includes(property.name))
          addTo(found, name, property);
    }
  }
  return found;
}
