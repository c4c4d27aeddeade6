import { memoize } from '../../../base/collections';
import type { Instance, Instances, Link } from '../data/instances';
import { allowsText } from '../specification/constraint';
import { BRIEF, describeClassification, listOf, showText } from '../specification/describe';
import type { ClassificationFacet } from '../specification/ids';
import type { FacetTest, Observation } from './facet-test';

const LINKS: Link[] = [
  ['IfcRelAssociatesClassification', 'RelatedObjects', 'RelatingClassification'],
  ['IfcExternalReferenceRelationship', 'RelatedResourceObjects', 'RelatingReference'],
  ['IfcMaterialClassificationRelationship', 'ClassifiedMaterial', 'MaterialClassifications'],
];

const SYSTEM_OF_NOTATION: Link = ['IfcClassificationItem', 'Notation', 'ItemOf'];

interface Classification {
  system: string;
  /** Its own, then those above it in the system. */
  codes: string[];
}

const readClassifications = memoize((target: Instance): Classification[] => {
  if (target.ifcClass.name === 'IfcClassificationNotation') {
    return target.linked('NotationFacets').map((facet) => ({
      system: target.model.follow([SYSTEM_OF_NOTATION], facet).at(0)?.text('Name') ?? '',
      codes: [facet.text('NotationValue')],
    }));
  }
  if (!target.ifcClass.name.startsWith('IfcClassification')) return [];
  const chain = new Set([target]);
  for (const link of chain) for (const source of link.linked('ReferencedSource')) chain.add(source);
  const system = [...chain].find(({ ifcClass }) => ifcClass.name === 'IfcClassification')?.text('Name') ?? '';
  const codes = [...chain].map((link) => link.text('Identification') || link.text('ItemReference')).filter(Boolean);
  return [{ system, codes }];
});

/** An occurrence has its type's classifications, but for the systems that it is classified in itself. */
function classificationsOf(instance: Instance): Classification[] {
  const { model } = instance;
  const [own, inherited] = [instance, model.typeOf(instance)].map((owner) =>
    owner ? model.follow(LINKS, owner).flatMap(readClassifications) : [],
  );
  return [...own, ...inherited.filter(({ system }) => !own.some((other) => other.system === system))];
}

const show = ({ system, codes }: Classification): string =>
  `in ${system ? showText(system) : 'an unnamed system'} ${codes.length > 0 ? `as ${showText(codes[0])}` : 'with no code'}`;

export function testClassification(model: Instances, facet: ClassificationFacet): FacetTest {
  const { system, value } = facet;
  const wanted = describeClassification(facet, BRIEF);

  function observe(instance: Instance): Observation {
    const all = classificationsOf(instance);
    if (all.length === 0) return { status: 'absent', found: 'it has no classification', wanted };
    const inSystem = all.filter((one) => allowsText(system, one.system));
    const match = inSystem.find(({ codes }) => !value || codes.some((one) => allowsText(value, one)));
    const shown = match ? [match] : inSystem.length > 0 ? inSystem : all;
    return { status: match ? 'met' : 'wrong', found: `it is classified ${listOf(shown.map(show), BRIEF)}`, wanted };
  }

  return {
    candidates: () => [...model.sourcesOf(LINKS), ...model.typedIds()],
    observe: (instance) => [observe(instance)],
  };
}
