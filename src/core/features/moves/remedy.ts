/** What the search for a move comes to, as plain data. */
import type { Vec3 } from '../../geometry/vector';
import type { ElementId } from '../../model/federation/federation';

export interface Move {
  /** Metres. */
  offset: Vec3;
  /** "Lower 180 mm: clears 9 joists, 240 mm above the ceiling". */
  summary: string;
  /** All that moves. */
  moving: ElementId[];
  /** Joined to what moves, and left behind. */
  reconnect: ElementId[];
  /** "2 ducts and a diffuser"; empty if nothing is left behind. */
  reconnectWords: string;
  warning?: string;
}

export interface BlockedWay {
  /** "Down", "North". */
  way: string;
  /** "hits a pipe". */
  reason: string;
}

export interface Remedy {
  /** Undefined if every way is blocked. */
  move?: Move;
  /** Empty if there is a move. */
  blocked: BlockedWay[];
  /** The unit vectors along which it was tried. */
  ways: Vec3[];
}

/** What comes of a move that the user has chosen. */
export interface Attempt {
  move: Move;
  /** Why the place is not free, if it is not. */
  obstruction?: string;
}
