import { classificationsOf } from '../../../model/element';
import { isWhole, nameOf, withParts } from '../../../model/federation/located';
import type { Rule } from '../rule/rule';

export const unclassified: Rule = {
  id: 'unclassified',
  name: 'Unclassified elements',
  description: 'Elements with no classification code, on themselves, their type or any of their parts.',
  severity: 'info',
  filter: isWhole,
  wholeModel: { title: 'Model is not classified', noun: 'element', predicate: 'have no classification' },
  start: ({ fail }) => ({
    checkElement(element) {
      const references = withParts(element).flatMap(({ model, row }) => classificationsOf(model, row));
      if (references.some(({ code, name }) => code || name)) return;
      const detail = `The ${nameOf(element)} has no classification.`;
      fail({ title: 'Unclassified element', detail, elements: [element] });
    },
  }),
};
