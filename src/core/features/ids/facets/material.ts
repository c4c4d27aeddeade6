import { memoize, unique } from '../../../base/collections';
import { MATERIAL_LINK, materialIdsOf, partsOfMaterial } from '../../../ifc/data/materials';
import { TYPING } from '../../../ifc/data/types';
import { Entity } from '../../../ifc/step/entity';
import { StepFile } from '../../../ifc/step/step-file';
import { allowsText } from '../specification/constraint';
import { BRIEF, describeConstraint, listOf, showText } from '../specification/describe';
import type { MaterialFacet } from '../specification/ids';
import type { FacetTest, Observation } from './facet-test';

const LABELS = ['Name', 'LayerSetName', 'Category'];

/** The names and categories of a material, or of a set, its layers, profiles or constituents, and their materials. */
const labelsOf = memoize((material: Entity): string[] =>
  partsOfMaterial(material)
    .flatMap((part) => LABELS.map((name) => part.text(name)))
    .filter(Boolean),
);

export function testMaterial(model: StepFile, { value }: MaterialFacet): FacetTest {
  const wanted = value && describeConstraint(value, BRIEF);

  function observe(instance: Entity): Observation {
    const materials = materialIdsOf(instance).flatMap((id) => model.get(id) ?? []);
    if (materials.length === 0) return { status: 'absent', found: 'its material is missing', wanted };
    const labels = unique(materials.flatMap(labelsOf));
    const matches = value ? labels.filter((label) => allowsText(value, label)) : labels;
    const shown = listOf((matches.length > 0 ? matches : labels).map(showText), BRIEF) || 'unnamed';
    return { status: !value || matches.length > 0 ? 'met' : 'wrong', found: `its material is ${shown}`, wanted };
  }

  return {
    candidates: () => model.sourcesOf([MATERIAL_LINK, TYPING]),
    observe: (instance) => [observe(instance)],
  };
}
