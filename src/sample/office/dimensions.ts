/**
 * The dimensions that the trades agree on, in metres and in the terms of a `Frame`: u along the building from a
 * bay's western grid line, v outwards from the middle of the corridor, z up from the top of the slab.
 */

export const BAY = 6;
export const STOREY = 4;
export const CORRIDOR_LINE = 1.5;
export const FACADE_LINE = 8.1;

/** A wing is a run of bays with its own core, risers and roof plant. */
export const BAYS_PER_WING = 7;
export const STAIR_BAY = 3;
export const RISER_BAY = 4;

export const SLAB = 0.25;
export const SOFFIT = STOREY - SLAB;
export const HALF_COLUMN = 0.2;
export const HALF_BEAM = 0.15;
export const BEAM_UNDERSIDE = 3.3;
/** Low enough to catch the ducts and nothing else. */
export const DEEP_BEAM_UNDERSIDE = 2.93;
export const SLAB_EDGE = FACADE_LINE + HALF_COLUMN;

export const FACADE_THICKNESS = 0.35;
export const HALF_CROSS_WALL = 0.1;
export const HALF_CORRIDOR_WALL = 0.06;
export const FLOOR_FINISH = 0.02;
export const ROOFING = 0.15;

export interface Area {
  u: readonly [from: number, to: number];
  v: readonly [from: number, to: number];
}

export const STAIR_WELL: Area = { u: [0.4, 3.4], v: [3.3, 7.8] };
export const LIFT_WELL: Area = { u: [3.9, 5.6], v: [3.5, 5.5] };
export const RISER_SHAFT: Area = { u: [2, 5.8], v: [2, 3.05] };
export const RISER_LINE = 2.5;
export const SHAFT_WALL = [3.1, 3.2] as const;

/** A service keeps to its own height, so that its branches pass the other mains. */
export interface Lane {
  /** Of the branches and the riser. */
  u: number;
  /** Of the main, north of the corridor's middle. */
  y: number;
  z: number;
}

export const LANES = {
  sprinkler: { u: 4.1, y: -0.9, z: 3.52 },
  supplyAir: { u: 3.2, y: 0, z: 3.1 },
  heatingFlow: { u: 5.55, y: 0.85, z: 2.85 },
  heatingReturn: { u: 5.68, y: 0.85, z: 2.7 },
  power: { u: 2.3, y: -0.7, z: 2.52 },
} satisfies Record<string, Lane>;

export const EXTRACT_AIR = { u: 4.7, z: 3 };
export const TOILETS = { u: [3, 4, 5], outlet: 0.2 };
