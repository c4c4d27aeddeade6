/** Lengths in metres that the engine treats as noise. */

/** Added to the tolerance, so that a depth drawn as exactly the tolerance is no clash however it was rounded. */
export const SLACK = 1e-4;

/** Surfaces this near each other are in the same place. */
export const SAME_PLACE = 5e-4;
