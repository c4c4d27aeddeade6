export interface MoveSettings {
  stepMm: number;
  reachMm: number;
  /** Left clear of the obstacle, and of all else that was as far away. */
  gapMm: number;
  headroomMm: number;
}

export const DEFAULT_MOVE_SETTINGS: MoveSettings = { stepMm: 5, reachMm: 600, gapMm: 25, headroomMm: 2100 };

/** Millimetres. With these a search has at most 5,000 places to try each way. */
export const MOVE_LIMITS = { leastStep: 1, mostReach: 5000 };
