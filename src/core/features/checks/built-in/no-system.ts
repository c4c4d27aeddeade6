import { systemsOf } from '../../../model/element';
import type { Located } from '../../../model/federation/federation';
import { isOneOf, nameOf, withParts, withWholes } from '../../../model/federation/located';
import type { Rule } from '../rule/rule';

const isService = (element: Located): boolean => isOneOf(element, 'IfcDistributionFlowElement');

export const noSystem: Rule = {
  id: 'no-system',
  name: 'Services in no system',
  description: 'Ducts, pipes, cables, their fittings and the plant on them that are assigned to no system.',
  severity: 'warning',
  filter: (element) => isService(element) && !withWholes(element).slice(1).some(isService),
  wholeModel: { title: 'Model does not use systems', noun: 'service element', predicate: 'are in no system' },
  start: ({ fail }) => ({
    checkElement(element) {
      const family = [...withWholes(element), ...withParts(element)];
      if (family.some(({ model, row }) => systemsOf(model, row).length > 0)) return;
      fail({ title: 'Service in no system', detail: `The ${nameOf(element)} is in no system.`, elements: [element] });
    },
  }),
};
