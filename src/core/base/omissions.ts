import { groupBy, unique } from './collections';

/** Something in an imported file that was not carried over, or only nearly. */
export interface Omission {
  /** Such as the name of a set. */
  what: string;
  /** A whole sentence, the same for all that share the cause. */
  why: string;
}

export const byCause = (omissions: readonly Omission[]): [why: string, whats: string[]][] =>
  Array.from(
    groupBy(omissions, ({ why }) => why),
    ([why, own]) => [why, unique(own.map(({ what }) => what))],
  );
