import { labelOf } from '../../../model/element';
import { isOneOf, isWhole } from '../../../model/federation/located';
import type { Rule } from '../rule/rule';

export const proxies: Rule = {
  id: 'proxies',
  name: 'Generic proxies',
  description: 'Elements that were exported as generic objects. Searches and clash tests by class miss them.',
  severity: 'info',
  filter: isWhole,
  wholeModel: { title: 'Model is made of generic proxies', noun: 'element', predicate: 'are generic proxies' },
  start: ({ fail }) => ({
    checkElement(element) {
      if (!isOneOf(element, 'IfcBuildingElementProxy', 'IfcProxy')) return;
      const detail = `"${labelOf(element.model, element.row)}" has no class that says what it is.`;
      fail({ title: 'Generic proxy', detail, elements: [element] });
    },
  }),
};
