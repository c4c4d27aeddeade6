import { groupBy } from '../../../base/collections';
import { classNamesMeeting, goesBy } from '../data/class-names';
import type { Instance, Instances } from '../data/instances';
import { allowsText } from '../specification/constraint';
import { BRIEF, describeConstraint, describeEntity, showText } from '../specification/describe';
import type { EntityFacet } from '../specification/ids';
import type { FacetTest, Observation } from './facet-test';

const USER_TYPE_ATTRIBUTES = ['ObjectType', 'ElementType', 'ProcessType', 'ResourceType'];

/** The type's, unless it defines none. A user-defined one goes by its own name first, and by USERDEFINED. */
export function predefinedTypesOf(instance: Instance): string[] {
  const type = instance.model.typeOf(instance);
  const owners = type ? [type, instance] : [instance];
  const words = owners.map((owner) => owner.text('PredefinedType')).filter(Boolean);
  const word = words.find((one) => one !== 'NOTDEFINED') ?? words.at(0);
  if (word !== 'USERDEFINED') return word ? [word] : [];
  const name = owners
    .filter((owner) => owner === instance || owner.text('PredefinedType') === word)
    .flatMap((owner) => USER_TYPE_ATTRIBUTES.map((attribute) => owner.text(attribute)))
    .find(Boolean);
  return name ? [name, word] : [word];
}

export function testEntity(model: Instances, facet: EntityFacet): FacetTest {
  const { predefinedType } = facet;
  const names = groupBy(classNamesMeeting(model, facet.name), ({ ifcClass }) => ifcClass);
  const wantedClass = describeEntity({ kind: 'entity', name: facet.name }, BRIEF);
  const wantedType = predefinedType && describeConstraint(predefinedType, BRIEF);

  function observe(instance: Instance): Observation {
    const found = `it is an ${instance.ifcClass.name}`;
    if (!names.get(instance.ifcClass)?.some((name) => goesBy(instance, name)))
      return { status: 'wrong', found, wanted: wantedClass };
    if (!predefinedType) return { status: 'met', found };
    const types = predefinedTypesOf(instance);
    return {
      status: types.some((type) => allowsText(predefinedType, type)) ? 'met' : 'wrong',
      found: `its predefined type is ${types.length > 0 ? showText(types[0]) : 'missing'}`,
      wanted: wantedType,
    };
  }

  return {
    candidates: () => [...names.keys()].flatMap((ifcClass) => model.idsOfExactly(ifcClass)),
    observe: (instance) => [observe(instance)],
  };
}
