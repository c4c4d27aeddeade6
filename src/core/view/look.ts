import type { Vec3 } from '../geometry/vector';
import { PLAIN, type Appearance } from './appearance';

/** Something flat, drawn over the scene. */
export type Mark =
  | { kind: 'dimension'; ends: [Vec3, Vec3]; label: string }
  /** Six world coordinates a line. */
  | { kind: 'lines'; lines: number[] };

/** Everything that decides the picture, apart from the models and the camera. */
export interface Look {
  appearance: Appearance;
  /** Drawn through everything else. Nine world coordinates a triangle. */
  sharedVolume: number[];
  marks: readonly Mark[];
  isDark: boolean;
}

export const PLAIN_LOOK: Look = { appearance: PLAIN, sharedVolume: [], marks: [], isDark: false };

/** Pixels. */
export const SNAPSHOT = { width: 1200, height: 800, background: '#f4f5f7' };
