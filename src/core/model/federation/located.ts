/** Ways of looking at elements that several features share. */
import { unionOfBoxes, type Box } from '../../geometry/box';
import { childrenOf, classOf, isA, labelOf, nounOf, wholesOf } from '../element';
import { hasShape } from '../shapes';
import { boxOf, type Located, type Member } from './federation';
import { isServices } from './trade';

export const isPhysical = ({ model, row }: Located): boolean => classOf(model, row).role === 'physical';

export const isShaped = ({ model, row }: Located): boolean => hasShape(model.shapes, row);

/** Physical, with a mesh of its own. */
export const isSolid = (element: Located): boolean => isPhysical(element) && isShaped(element);

/** Physical, and no part of another element. */
export const isWhole = (element: Located): boolean =>
  isPhysical(element) && wholesOf(element.model, element.row).length === 0;

export const isOneOf = ({ model, row }: Located, ...classNames: string[]): boolean =>
  classNames.some((name) => isA(model, row, name));

/** Itself, then the elements that it is a part of. */
export const withWholes = (element: Located): Located[] =>
  [element.row, ...wholesOf(element.model, element.row)].map((row) => ({ ...element, row }));

/** Whether it is of one of these classes, or a part of something that is. */
export const isWithin = (element: Located, ...classNames: string[]): boolean =>
  withWholes(element).some((one) => isOneOf(one, ...classNames));

/** Itself, then its physical parts at any depth. */
export function withParts(element: Located): Located[] {
  const all = [element];
  for (const { row: whole } of all) {
    for (const row of childrenOf(element.model, whole))
      if (isPhysical({ ...element, row })) all.push({ ...element, row });
  }
  return all;
}

/** Around it and its parts. */
export const extentOf = (element: Located): Box => unionOfBoxes(withParts(element).map(boxOf));

export function elementsOf(member: Member, filter: (element: Located) => boolean): Located[] {
  const { model } = member;
  const found: Located[] = [];
  for (let row = 0; row < model.elements.count; row++) {
    const element = { member, model, row };
    if (filter(element)) found.push(element);
  }
  return found;
}

export const isServicesModel = ({ discipline }: Member): boolean => isServices(discipline);

/** `wall "Partition 100"`. */
export const nameOf = ({ model, row }: Located): string => `${nounOf(model, row)} "${labelOf(model, row)}"`;
