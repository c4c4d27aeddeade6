import { isEmptyBox } from '../../../geometry/box';
import type { Member } from '../../../model/federation/federation';
import { findMisplacements } from '../misplacement/misplacements';
import type { Rule } from '../rule/rule';

export const misplacedModel: Rule = {
  id: 'misplaced-model',
  name: 'Misplaced models',
  description: 'A model that is far from the others, off their grid, or that would fit them if it were shifted.',
  severity: 'error',
  start({ federation, site, units, fail }) {
    if (federation.members.filter(({ bounds }) => !isEmptyBox(bounds)).length < 2)
      return { cannotApply: 'It needs two models that have geometry.' };
    return {
      finish() {
        for (const { modelId, why, size } of findMisplacements(federation, site, units))
          fail({
            title: 'Model is misplaced',
            detail: why,
            models: [federation.byId.get(modelId) as Member],
            size,
            excess: size,
          });
      },
    };
  },
};
