import { SET_LINKS } from '../../../ifc/data/properties';
import { TYPING } from '../../../ifc/data/types';
import { Entity } from '../../../ifc/step/entity';
import { StepFile } from '../../../ifc/step/step-file';
import { propertiesOf, type Contents } from '../data/properties';
import { isFilled, showAgainst, type FilledValue } from '../data/values';
import { allows, allowsText } from '../specification/constraint';
import { BRIEF, describeConstraint, describeName, describeProperty, listOf, showText } from '../specification/describe';
import type { PropertyFacet } from '../specification/ids';
import type { FacetTest, Observation } from './facet-test';

/** Every set with a fitting name must hold the property, and every property with a fitting name must be right. */
export function testProperty(model: StepFile, facet: PropertyFacet): FacetTest {
  const { propertySet, name, dataType, value: constraint } = facet;
  const wanted = constraint && describeConstraint(constraint, BRIEF, dataType);
  const missing = (subject: string): Observation => ({ status: 'absent', found: `${subject} is missing`, wanted });
  const noSet = missing(describeProperty(facet, BRIEF));
  const propertyName = describeName('a property', name, BRIEF);

  /** web-ifc does not name the enumeration of an attribute, so any that has the word is accepted. */
  const hasDataType = (value: FilledValue) =>
    !dataType ||
    value.dataType === dataType ||
    (!value.dataType && value.kind === 'text' && model.schema.enumerations.get(dataType)?.includes(value.value));

  /** Of several values one is enough, but all must lie within bounds. */
  function observeContent(subject: string, { values, openSides, unsupported }: Contents): Observation {
    if (unsupported) return { status: 'wrong', found: `${subject} is ${unsupported}, which IDS cannot check` };
    if (values.length === 0) return { status: 'absent', found: `${subject} has no value`, wanted };
    const filled = values.filter(isFilled);
    if (filled.length === 0) return { status: 'wrong', found: `${subject} is ${values[0].shown}`, wanted };
    const typed = filled.filter(hasDataType);
    const shown = (typed.length > 0 ? typed : filled).map((value) => showAgainst(value, constraint));
    const found = `${subject} is ${listOf(shown, BRIEF)}`;
    if (typed.length === 0) {
      const stored = `stored as ${filled[0].dataType || 'another type'}`;
      return { status: 'wrong', found: `${found}, ${stored}`, wanted: `stored as ${dataType}` };
    }
    if (!constraint) return { status: 'met', found };
    const open = constraint.bounds?.find(({ side }) => openSides?.includes(side));
    if (open)
      return { status: 'wrong', found: `${found} with no ${open.side === 'min' ? 'lower' : 'upper'} limit`, wanted };
    const isAllowed = (value: FilledValue) => allows(constraint, value);
    const isMet = constraint.bounds ? typed.every(isAllowed) : typed.some(isAllowed);
    return { status: isMet ? 'met' : 'wrong', found, wanted };
  }

  function observe(instance: Entity): Observation[] {
    const sets = propertiesOf(
      instance,
      (text) => allowsText(propertySet, text),
      (text) => allowsText(name, text),
    );
    if (sets.size === 0) return [noSet];
    return [...sets].flatMap(([setName, properties]) => {
      const inSet = (subject: string) => `${subject} in ${showText(setName)}`;
      if (properties.length === 0) return [missing(inSet(propertyName))];
      return properties.map((property) => observeContent(inSet(showText(property.name)), property.read()));
    });
  }

  return { candidates: () => [...model.sourcesOf(SET_LINKS), ...model.sourcesOf([TYPING])], observe };
}
