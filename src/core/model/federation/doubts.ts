/** What no result can vouch for: elements that were not checked, and those checked with a shape that may be wrong. */
import { sumOf } from '../../base/collections';
import { counted } from '../../base/text';
import type { Model } from '../model';
import { hasShape } from '../shapes';
import { elementJson, memberNamed, refOf, resolve, type ElementRef } from './element-ref';
import type { Federation, Member } from './federation';

export interface Doubt {
  element: ElementRef;
  why: string;
}

const listed = (members: readonly Member[], isMeshed: boolean): Doubt[] =>
  members.flatMap((member) =>
    [...member.model.doubts]
      .filter(([row]) => hasShape(member.model.shapes, row) === isMeshed)
      .map(([row, why]) => ({ element: refOf({ member, model: member.model, row }), why })),
  );

/** Of those of the elements that are open. */
export const doubtsAbout = (federation: Federation, elements: readonly ElementRef[]): Doubt[] =>
  elements.flatMap((element) => {
    const found = memberNamed(federation, element.model)?.model.doubts.size ? resolve(federation, element) : undefined;
    const why = found?.model.doubts.get(found.row);
    return why ? [{ element, why }] : [];
  });

export const doubtJson = ({ element, why }: Doubt) => ({ ...elementJson(element), why });

/** The fields that every result has. */
export const doubtsJson = ({ members }: Federation) => ({
  unchecked: listed(members, false).map(doubtJson),
  doubtful: listed(members, true).map(doubtJson),
});

/** As a clause. Empty if there are none. */
export function countDoubts(models: readonly Model[]): string {
  const unchecked = sumOf(models, ({ unmeshed }) => unmeshed.length);
  const doubtful = sumOf(models, ({ doubts }) => doubts.size) - unchecked;
  return [
    unchecked && `${counted(unchecked, 'element')} gave no mesh and cannot be checked`,
    doubtful && `${counted(doubtful, 'element has a shape', 'elements have shapes')} that may be wrong`,
  ]
    .filter(Boolean)
    .join(', and ');
}
