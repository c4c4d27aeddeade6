import { memoize } from '../../../base/collections';
import { Entity } from '../../../ifc/step/entity';
import { IfcClass, type Attribute } from '../../../ifc/step/schema';
import { StepFile } from '../../../ifc/step/step-file';
import { isFilled, showAgainst, valueOf } from '../data/values';
import { allows, allowsText } from '../specification/constraint';
import { BRIEF, describeConstraint, describeName } from '../specification/describe';
import type { AttributeFacet, Constraint } from '../specification/ids';
import type { FacetTest, Observation } from './facet-test';

export const attributesMeeting = (ifcClass: IfcClass, name: Constraint): Attribute[] =>
  [...ifcClass.attributes.values()].filter((attribute) => allowsText(name, attribute.name));

/** Where several attributes have a fitting name, one is enough. None is inherited from a type. */
export function testAttribute(model: StepFile, { name, value: constraint }: AttributeFacet): FacetTest {
  const attributesOf = memoize((ifcClass: IfcClass) => attributesMeeting(ifcClass, name));
  const subject = describeName('an attribute', name, BRIEF);
  const wanted = constraint && describeConstraint(constraint, BRIEF);

  function observe(instance: Entity): Observation {
    const attributes = attributesOf(instance.ifcClass);
    if (attributes.length === 0)
      return { status: 'absent', found: `${subject} does not exist on an ${instance.ifcClass.name}` };
    const observations = attributes.flatMap((attribute): Observation[] => {
      const value = valueOf(instance, attribute.name);
      if (!value) return [];
      if (constraint && attribute.kind === 'other' && isFilled(value))
        return [{ status: 'wrong', found: `${attribute.name} is ${value.shown}, in a form that IDS cannot compare` }];
      const isMet = isFilled(value) && (!constraint || allows(constraint, value));
      const found = `${attribute.name} is ${showAgainst(value, constraint)}`;
      return [{ status: isMet ? 'met' : 'wrong', found, wanted }];
    });
    return (
      observations.find(({ status }) => status === 'met') ??
      observations.at(0) ?? { status: 'absent', found: `${subject} is missing`, wanted }
    );
  }

  return {
    candidates: () =>
      [...model.schema.classes.values()]
        .filter((ifcClass) => attributesOf(ifcClass).length > 0)
        .flatMap((ifcClass) => model.idsOfExactly(ifcClass)),
    observe: (instance) => [observe(instance)],
  };
}
