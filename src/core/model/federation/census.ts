import type { Box } from '../../geometry/box';
import type { Alignment } from './alignment';

export interface Landmark {
  guid: string;
  class: string;
  /** In the project's coordinates. It is a mere point where all that is known is a clash of the element. */
  box: Box;
}

/** Enough of a delivery to tell whether the next has moved or has lost much. */
export interface Census {
  /** The model's name. */
  model: string;
  /** Of its content. Empty if that is not known. */
  hash: string;
  /** Of its solid elements. */
  count: number;
  /** A sample of those. */
  landmarks: Landmark[];
  alignment?: Alignment;
  /** Whether it met no other model, so that a move is its correction. */
  wasApart?: boolean;
}
