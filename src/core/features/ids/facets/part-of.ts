import { memoize } from '../../../base/collections';
import { predefinedTypesOf } from '../../../ifc/data/types';
import { Entity, type Link } from '../../../ifc/step/entity';
import { StepFile } from '../../../ifc/step/step-file';
import { BRIEF, describeEntity, RELATION_WORDS } from '../specification/describe';
import type { PartOfFacet, Relation } from '../specification/ids';
import { testEntity } from './entity';
import type { FacetTest, Observation } from './facet-test';

/** From the part to the whole. */
const LINKS: Record<Relation, Link[]> = {
  IFCRELAGGREGATES: [['IfcRelAggregates', 'RelatedObjects', 'RelatingObject']],
  IFCRELNESTS: [['IfcRelNests', 'RelatedObjects', 'RelatingObject']],
  IFCRELCONTAINEDINSPATIALSTRUCTURE: [['IfcRelContainedInSpatialStructure', 'RelatedElements', 'RelatingStructure']],
  IFCRELASSIGNSTOGROUP: [['IfcRelAssignsToGroup', 'RelatedObjects', 'RelatingGroup']],
  'IFCRELVOIDSELEMENT IFCRELFILLSELEMENT': [
    ['IfcRelFillsElement', 'RelatedBuildingElement', 'RelatingOpeningElement'],
    ['IfcRelVoidsElement', 'RelatedOpeningElement', 'RelatingBuildingElement'],
  ],
};

/** The relation is followed through any number of steps, but is mixed with others only where none is named. */
export function testPartOf(model: StepFile, facet: PartOfFacet): FacetTest {
  const links = facet.relation ? LINKS[facet.relation] : Object.values(LINKS).flat();
  const words = RELATION_WORDS[facet.relation ?? 'any'];
  const wanted = `${words} ${describeEntity(facet.whole, BRIEF)}`;
  const wholeTest = testEntity(model, facet.whole);
  const isWanted = memoize((whole: Entity) => wholeTest.observe(whole).every(({ status }) => status === 'met'));

  function show(whole: Entity): string {
    const name = whole.text('Name');
    const type = facet.whole.predefinedType && (predefinedTypesOf(whole).at(0) ?? 'no predefined type');
    return `it is ${words} ${name ? `the ${whole.ifcClass.name} "${name}"` : `an ${whole.ifcClass.name}`}${type ? ` (${type})` : ''}`;
  }

  function observe(instance: Entity): Observation {
    const reached = new Set([instance]);
    for (const part of reached) for (const whole of part.follow(links)) reached.add(whole);
    const wholes = [...reached].slice(1);
    if (wholes.length === 0) return { status: 'absent', found: `it is ${words} nothing`, wanted };
    const match = wholes.find(isWanted);
    // An opening is only the way to what it is cut into.
    const nearest = wholes.find(({ ifcClass }) => !ifcClass.isA('IfcOpeningElement')) ?? wholes[0];
    return { status: match ? 'met' : 'wrong', found: show(match ?? nearest), wanted };
  }

  return { candidates: () => model.sourcesOf(links), observe: (instance) => [observe(instance)] };
}
