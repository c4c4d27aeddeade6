/** What a coordinator calls a thing. */
import { memoize } from '../base/collections';
import { isA } from '../model/element';
import type { Located } from '../model/federation/federation';
import { SORT_NOUNS } from './sorts/sorts';
import { isJoist, type Thing } from './thing';

/** A thing, or what stands for one. */
export type Named = Located & Pick<Thing, 'sort' | 'taken'>;

type Nouns = readonly [one: string, many: string];

export const nounsOf = memoize((thing: Named): Nouns => {
  const { sort, model, row, taken } = thing;
  if (isJoist(thing)) return ['joist', 'joists'];
  if (sort === 'door' && taken.isPiece) return ['window or door frame', 'window and door frames'];
  if (sort === 'door') return isA(model, row, 'IfcDoor') ? ['door', 'doors'] : ['window', 'windows'];
  if (sort === 'flexible' && isA(model, row, 'IfcDuctSegment')) return ['flexible duct', 'flexible ducts'];
  if (sort === 'flexible' && isA(model, row, 'IfcPipeSegment')) return ['flexible pipe', 'flexible pipes'];
  return SORT_NOUNS[sort];
});
