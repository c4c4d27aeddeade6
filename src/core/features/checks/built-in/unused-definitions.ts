import { unique } from '../../../base/collections';
import { compareText, counted } from '../../../base/text';
import type { Rule } from '../rule/rule';
import { startOfList } from '../rule/wording';

export const unusedDefinitions: Rule = {
  id: 'unused-definitions',
  name: 'Unused types and materials',
  description: 'Types and materials that a file defines and no element has.',
  severity: 'info',
  start: ({ federation, fail }) => ({
    finish() {
      for (const member of federation.members) {
        const { types, materials } = member.model.unused;
        for (const [aspect, names] of Object.entries({ type: types, material: materials })) {
          if (names.length === 0) continue;
          const items = unique(names.map((name) => name || 'Unnamed')).sort(compareText);
          const detail = `${member.name} has ${counted(names.length, `unused ${aspect}`)}: ${startOfList(items)}.`;
          fail({ title: `Unused ${aspect}s`, detail, models: [member], aspect, items });
        }
      }
    },
  }),
};
