import { addTo, groupBy } from '../../../base/collections';
import { counted } from '../../../base/text';
import { rowsWithGuid } from '../../../model/federation/element-ref';
import type { Located } from '../../../model/federation/federation';
import { isPhysical, nameOf } from '../../../model/federation/located';
import type { Rule } from '../rule/rule';

export const repeatedGlobalIds: Rule = {
  id: 'repeated-global-ids',
  name: 'Repeated GlobalIds',
  description: 'A GlobalId that is used twice in a model, or for physical elements of several models.',
  severity: 'error',
  filter: () => true,
  wholeModel: { title: 'Model repeats its GlobalIds', noun: 'element', predicate: 'repeat the GlobalId of another' },
  start({ fail }) {
    const holders = new Map<string, Located[]>();
    return {
      checkElement(element) {
        const { model, row } = element;
        const guid = model.elements.guid[row];
        const first = { ...element, row: rowsWithGuid(model, guid)[0] };
        if (first.row !== row) {
          const detail = `The ${nameOf(element)} has the GlobalId ${guid} of the ${nameOf(first)}.`;
          fail({ title: 'GlobalId is used twice', detail, elements: [element, first] });
        } else if (isPhysical(element)) {
          // Models rightly share the GlobalIds of their site, storeys and rooms.
          addTo(holders, guid, element);
        }
      },
      finish() {
        const shared = [...holders].filter(([, elements]) => elements.length > 1);
        const namesOf = (elements: Located[]) => elements.map(({ member }) => member.name).join(' and ');
        for (const [names, own] of groupBy(shared, ([, elements]) => namesOf(elements))) {
          fail({
            title: 'Models share GlobalIds',
            detail: `${names} share the GlobalId of ${counted(own.length, 'element')}, so a topic may select the wrong one.`,
            models: own[0][1].map(({ member }) => member),
            items: own.map(([guid, [element]]) => `${guid}: ${nameOf(element)}`),
          });
        }
      },
    };
  },
};
