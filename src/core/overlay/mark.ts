import type { Vec3 } from '../geometry/vector';
import type { Color } from '../view/appearance';
import type { Handle } from '../view/pointer';

/** Something flat that belongs to a place in the world, drawn over the scene. A changed mark is a new object. */
export type Mark = { color?: Color; handle?: Handle } & (
  | { kind: 'dimension'; ends: readonly [Vec3, Vec3]; label: string }
  /** Six world coordinates a line. */
  | { kind: 'lines'; lines: number[]; isDashed?: boolean }
  | { kind: 'pin'; at: Vec3; label?: string; symbol?: string }
  /** Points that are near each other in the picture share one marker, which shows their number. */
  | { kind: 'markers'; points: Vec3[]; onPick?: (indices: number[]) => void }
);

export type MarkOf<Kind extends Mark['kind']> = Extract<Mark, { kind: Kind }>;
