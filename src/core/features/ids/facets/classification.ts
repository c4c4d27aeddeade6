import { CLASSIFICATION_LINKS, readClassifications, type Classified } from '../../../ifc/data/classifications';
import { TYPING } from '../../../ifc/data/types';
import { Entity } from '../../../ifc/step/entity';
import { StepFile } from '../../../ifc/step/step-file';
import { allowsText } from '../specification/constraint';
import { BRIEF, describeClassification, listOf, showText } from '../specification/describe';
import type { ClassificationFacet } from '../specification/ids';
import type { FacetTest, Observation } from './facet-test';

const show = ({ system, codes }: Classified): string =>
  `in ${system ? showText(system) : 'an unnamed system'} ${codes.length > 0 ? `as ${showText(codes[0])}` : 'with no code'}`;

export function testClassification(model: StepFile, facet: ClassificationFacet): FacetTest {
  const { system, value } = facet;
  const wanted = describeClassification(facet, BRIEF);

  function observe(instance: Entity): Observation {
    const all = readClassifications(instance);
    if (all.length === 0) return { status: 'absent', found: 'it has no classification', wanted };
    const inSystem = all.filter((one) => allowsText(system, one.system));
    const match = inSystem.find(({ codes }) => !value || codes.some((one) => allowsText(value, one)));
    const shown = match ? [match] : inSystem.length > 0 ? inSystem : all;
    return { status: match ? 'met' : 'wrong', found: `it is classified ${listOf(shown.map(show), BRIEF)}`, wanted };
  }

  return {
    candidates: () => [...model.sourcesOf(CLASSIFICATION_LINKS), ...model.sourcesOf([TYPING])],
    observe: (instance) => [observe(instance)],
  };
}
