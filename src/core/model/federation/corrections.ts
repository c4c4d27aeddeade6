import type { Discipline, Phase } from '../survey';
import type { Ruling } from './rulings';

/** What the user has said of all elements of one type. A part that is left out is as Plenum finds it. */
export interface TypeCorrection<Sort extends string = string> {
  class: string;
  type: string;
  sort?: Sort;
  trade?: Discipline;
  phase?: Phase;
}

/** The user's word on the building. */
export interface Corrections<Sort extends string = string> {
  /** By sort: words that tell it where a class does not. See `anyOfWords`. */
  words: Partial<Record<Sort, string[]>>;
  types?: readonly TypeCorrection<Sort>[];
  storeys?: readonly { name: string; elevationMm: number }[];
  rulings: readonly Ruling[];
}

export const NO_CORRECTIONS: Corrections = { words: {}, rulings: [] };
