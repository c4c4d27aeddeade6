import { groupBy } from '../../../base/collections';
import { predefinedTypesOf } from '../../../ifc/data/types';
import { Entity } from '../../../ifc/step/entity';
import { StepFile } from '../../../ifc/step/step-file';
import { classNamesMeeting, goesBy } from '../data/class-names';
import { allowsText } from '../specification/constraint';
import { BRIEF, describeConstraint, describeEntity, showText } from '../specification/describe';
import type { EntityFacet } from '../specification/ids';
import type { FacetTest, Observation } from './facet-test';

export function testEntity(model: StepFile, facet: EntityFacet): FacetTest {
  const { predefinedType } = facet;
  const names = groupBy(classNamesMeeting(model, facet.name), ({ ifcClass }) => ifcClass);
  const wantedClass = describeEntity({ kind: 'entity', name: facet.name }, BRIEF);
  const wantedType = predefinedType && describeConstraint(predefinedType, BRIEF);

  function observe(instance: Entity): Observation {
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
