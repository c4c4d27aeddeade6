/** A comparison of a supplier's models with the design, and what its runs have found. */
import { newGuid } from '../../base/guid';
import type { Finding } from '../../findings/finding';
import type { Box } from '../../geometry/box';
import type { Matrix } from '../../geometry/matrix';
import type { Vec3 } from '../../geometry/vector';

export const DEVIATION_KINDS = ['missing', 'extra', 'shifted', 'larger', 'smaller'] as const;
export type DeviationKind = (typeof DEVIATION_KINDS)[number];

export interface Deviation extends Finding {
  kind: DeviationKind;
  /** The first of its elements are the supplier's, and the rest the design's. */
  onSideA: number;
  /** Metres: how far it is out, or the longest side of what is missing or extra. */
  size: number;
  /** From where the design has it to where the supplier has. */
  ends?: [Vec3, Vec3];
  /** Of what is missing: whether the supplier has delivered nothing there. */
  isBeyondDelivery?: boolean;
  /** Round each of its places. */
  spots: Box[];
  /** The space that differs, as maps from the unit cube. There is none where the whole elements do. */
  over: Matrix[];
  short: Matrix[];
}

export interface DesignComparison {
  id: string;
  /** The names of models. */
  design: string[];
  supplied: string[];
  toleranceMm: number;
  /** Whether what lies beyond the supplier's delivery counts as missing. */
  isWholeDesign: boolean;
  result?: { deviations: Deviation[]; /** See `basisOfComparison`. */ basis: string };
}

export const DEFAULT_TOLERANCE_MM = 10;

export const newComparison = (): DesignComparison => ({
  id: newGuid(),
  design: [],
  supplied: [],
  toleranceMm: DEFAULT_TOLERANCE_MM,
  isWholeDesign: false,
});
