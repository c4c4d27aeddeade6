import { memoize } from '../../../base/collections';
import type { Located } from '../../../model/federation/federation';
import { isPhysical, isSolid, isWhole, nameOf, withParts } from '../../../model/federation/located';
import type { Model } from '../../../model/model';
import type { Rule } from '../rule/rule';

const unmeshedOf = memoize(({ unmeshed }: Model) => new Set(unmeshed));
const isUnmeshed = ({ model, row }: Located): boolean => unmeshedOf(model).has(row);

export const noMesh: Rule = {
  id: 'no-mesh',
  name: 'Elements with no mesh',
  description: 'Elements that have no shape, or whose shape could not be read. No clash test sees them.',
  severity: 'warning',
  filter: (element) => isPhysical(element) || isUnmeshed(element),
  wholeModel: { title: 'Model has no geometry', noun: 'element', predicate: 'have no mesh' },
  start: ({ fail }) => ({
    checkElement(element) {
      const report = (title: string, fault: string, why = '') =>
        fail({
          title,
          detail: `The ${nameOf(element)} ${fault}, so no clash test sees it. ${why}`.trim(),
          elements: [element],
        });
      if (isUnmeshed(element))
        report(
          'Shape could not be read',
          'has a shape in the file that gave no mesh',
          element.model.doubts.get(element.row),
        );
      else if (isWhole(element) && !withParts(element).some((part) => isSolid(part) || isUnmeshed(part)))
        report('Element has no shape', 'has no 3D body, or none that its openings leave');
    },
  }),
};
