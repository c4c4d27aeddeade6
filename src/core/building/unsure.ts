/** The types that Plenum has had to guess at, for the user to confirm. */
import { groupBy, sumOf } from '../base/collections';
import { solidRowsOf } from '../model/element';
import type { TypeCorrection } from '../model/federation/corrections';
import { idOf } from '../model/federation/element-ref';
import type { ElementId, Federation } from '../model/federation/federation';
import type { Taken } from './across/seen';
import { textOfKey, typeKeyOf } from './sorts/names';
import { Thing, thingAt } from './thing';

export interface UnsureType extends Pick<TypeCorrection, 'class' | 'type'>, Pick<Taken, 'sort' | 'why'> {
  elements: ElementId[];
  clashes: number;
}

export const isUnsure = ({ taken }: Thing): boolean => !taken.isSure;

/** Those in most clashes first, and then the commonest. `clashing` has an element once for each of its clashes. */
export function findUnsureTypes({ members }: Federation, clashing: readonly ElementId[]): UnsureType[] {
  const counts = groupBy(clashing, (id) => id);
  const things = members.flatMap((member) =>
    solidRowsOf(member.model)
      .map((row) => thingAt(member, row))
      .filter(isUnsure),
  );
  return Array.from(groupBy(things, (thing) => textOfKey(typeKeyOf(thing))).values(), (own) => {
    const [{ taken }, elements] = [own[0], own.map(idOf)];
    const clashes = sumOf(elements, (id) => counts.get(id)?.length ?? 0);
    return { ...typeKeyOf(own[0]), sort: taken.sort, why: taken.why, elements, clashes };
  }).sort((p, q) => q.clashes - p.clashes || q.elements.length - p.elements.length);
}
