import { memoize } from '../../../base/collections';
import { boxContains, growBox, unionOfBoxes } from '../../../geometry/box';
import { storeyOf } from '../../../model/element';
import { boxOf, type Located, type Member } from '../../../model/federation/federation';
import { elementsOf, extentOf, isOneOf, isSolid, isWhole, nameOf, withParts } from '../../../model/federation/located';
import type { Rule } from '../rule/rule';

/** Metres by which an element may stand out from the building and still be in it. */
const OVERHANG = 0.01;

const hasStorey = ({ model, row }: Located): boolean => storeyOf(model, row) !== undefined;

const buildingBoxOf = memoize((member: Member) =>
  growBox(unionOfBoxes(elementsOf(member, (element) => isSolid(element) && hasStorey(element)).map(boxOf)), OVERHANG),
);

export const noStorey: Rule = {
  id: 'no-storey',
  name: 'Elements with no storey',
  description: 'Elements that are filed under no storey. Site works and parts of roads and bridges need none.',
  severity: 'warning',
  filter: (element) => isWhole(element) && withParts(element).some(isSolid),
  wholeModel: { title: 'Model does not use storeys', noun: 'element', predicate: 'are filed under no storey' },
  start: ({ fail }) => ({
    checkElement(element) {
      if (hasStorey(element)) return;
      const parent = element.model.elements.parent[element.row];
      const holder = parent < 0 ? undefined : { ...element, row: parent };
      if (holder && isOneOf(holder, 'IfcFacility', 'IfcFacilityPart') && !isOneOf(holder, 'IfcBuilding')) return;
      const isOnSite = holder && isOneOf(holder, 'IfcSite', 'IfcExternalSpatialElement');
      if (isOnSite && !boxContains(buildingBoxOf(element.member), extentOf(element))) return;
      const detail = `The ${nameOf(element)} is filed under ${holder ? `the ${nameOf(holder)}` : 'nothing'}.`;
      fail({ title: 'Element has no storey', detail, elements: [element] });
    },
  }),
};
