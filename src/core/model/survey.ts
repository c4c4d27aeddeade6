/** What the `building` tier has worked out from one model alone. It is made with the model, and stored with it. */
import type { Lists } from '../base/collections';
import type { Box } from '../geometry/box';

/** The trades that Plenum knows something about. A project may rename them, and add its own. */
export const DISCIPLINES = [
  'Architecture',
  'Structure',
  'HVAC',
  'Plumbing',
  'Electrical',
  'Fire',
  'Site',
  'Other',
] as const;
export type Discipline = (typeof DISCIPLINES)[number];

export const PHASES = ['new', 'existing', 'demolish', 'temporary'] as const;
export type Phase = (typeof PHASES)[number];

/** Elements that are taken for the same, for the same reasons, share one. */
export interface Reading<Sort extends string = string> {
  sort: Sort;
  /** "Its class is IfcBeam". */
  why: string;
  /** Whether the sort rests on more than its size and the trade of its file. */
  isSure: boolean;
  /** Whether it is the user's word, which nothing overrules. */
  isSaid: boolean;
  discipline: Discipline;
  /** Empty where its file decides. */
  whyDiscipline: string;
  system: string;
  /** Whether it is a pipe that has to fall. */
  isDrain: boolean;
  phase?: Phase;
}

export interface Survey {
  /** The trade that most of the file speaks for. */
  discipline: Discipline;
  readings: Reading[];
  /** By row. Like `lineIndex`, it is -1 where there is none. */
  readingIndex: Int32Array;
  lineIndex: Int32Array;
  /** The centre lines of straight pieces, packed by `building/survey/lines.ts`. */
  lines: Float64Array;
  /** By row: the services that it is joined to, by ports or by ends that meet. */
  joints: Lists;
  /** For each of the model's storeys. */
  floors: Floor[];
}

export interface Floor {
  /** Metres. Null if neither the file nor what stands on it tells. */
  elevation: number | null;
  /** Whether that is taken from what stands on it. */
  isDerived: boolean;
  /** Round the elements that are filed under it. Null if there are none. */
  box: Box | null;
}
