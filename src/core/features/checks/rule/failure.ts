import type { Finding } from '../../../findings/finding';
import type { Matrix } from '../../../geometry/matrix';
import type { Vec3 } from '../../../geometry/vector';

/** Worst first. */
export const SEVERITY_LABELS = { error: 'Error', warning: 'Warning', info: 'Advice' };
export type Severity = keyof typeof SEVERITY_LABELS;
export const SEVERITIES = Object.keys(SEVERITY_LABELS) as Severity[];

/** A model of the project. Its id outlasts a new revision and a new file name; its name outlasts the model. */
export interface ModelRef {
  id: number;
  name: string;
}

/** What a rule or an IDS specification has found. One that is about a whole model has no elements. */
export interface Failure extends Finding {
  ruleId: string;
  /** What is wrong in this case, in a sentence or two. The title is the same for like failures. */
  detail: string;
  /** The models that it is about, apart from those of its elements. */
  models: ModelRef[];
  /** Tells apart the failures of one rule that have the same elements and models. */
  aspect?: string;
  /** Every entry of a list that the detail gives the start of. */
  items?: string[];
  /** Metres: the depth, gap, headroom or offset that was measured. */
  size?: number;
  /** Of the line along which the size was measured. */
  ends?: [Vec3, Vec3];
  /** A space that must be clear, as the map from the unit cube to the world. */
  zone?: Matrix;
}

/** The aspect of a failure that stands for the same fault in nearly all elements of a model. */
export const WHOLE_MODEL = 'whole model';

/** A failure's `severity` counts the rank of its rule in these, and in the remainder the millimetres that it fails by. */
const RANK = 1e12;

export const toSeverity = (severity: Severity, excessMm = 0): number =>
  RANK * (SEVERITIES.length - 1 - SEVERITIES.indexOf(severity)) + Math.round(excessMm);

export const excessMmOf = (severity: number): number => severity % RANK;

export const severityOf = ({ severity }: Failure): Severity =>
  SEVERITIES[SEVERITIES.length - 1 - Math.floor(severity / RANK)];
