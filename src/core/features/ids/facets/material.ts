import { memoize, unique } from '../../../base/collections';
import type { Instance, Instances, Link } from '../data/instances';
import { allowsText } from '../specification/constraint';
import { BRIEF, describeConstraint, listOf, showText } from '../specification/describe';
import type { MaterialFacet } from '../specification/ids';
import type { FacetTest, Observation } from './facet-test';

const LINKS: Link[] = [['IfcRelAssociatesMaterial', 'RelatedObjects', 'RelatingMaterial']];

// prettier-ignore
const CONTENTS = [
  'ForLayerSet', 'ForProfileSet', 'ForProfileEndSet', 'MaterialLayers', 'MaterialProfiles', 'MaterialConstituents',
  'Materials', 'Material',
];

const LABELS = ['Name', 'LayerSetName', 'Category'];

/** The names and categories of a material, or of a set, its layers, profiles or constituents, and their materials. */
const labelsOf = memoize((material: Instance): string[] => {
  const parts = new Set([material]);
  for (const part of parts) for (const inner of CONTENTS.flatMap((name) => part.linked(name))) parts.add(inner);
  return [...parts].flatMap((part) => LABELS.map((name) => part.text(name))).filter(Boolean);
});

/** An occurrence with no material of its own has its type's. */
function materialsOf(instance: Instance): Instance[] {
  const { model } = instance;
  const own = model.follow(LINKS, instance);
  const type = model.typeOf(instance);
  return own.length === 0 && type ? model.follow(LINKS, type) : own;
}

export function testMaterial(model: Instances, { value }: MaterialFacet): FacetTest {
  const wanted = value && describeConstraint(value, BRIEF);

  function observe(instance: Instance): Observation {
    const materials = materialsOf(instance);
    if (materials.length === 0) return { status: 'absent', found: 'its material is missing', wanted };
    const labels = unique(materials.flatMap(labelsOf));
    const matches = value ? labels.filter((label) => allowsText(value, label)) : labels;
    const shown = listOf((matches.length > 0 ? matches : labels).map(showText), BRIEF) || 'unnamed';
    return { status: !value || matches.length > 0 ? 'met' : 'wrong', found: `its material is ${shown}`, wanted };
  }

  return {
    candidates: () => [...model.sourcesOf(LINKS), ...model.typedIds()],
    observe: (instance) => [observe(instance)],
  };
}
