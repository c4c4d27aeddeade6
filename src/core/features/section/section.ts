import type { Box } from '../../geometry/box';
import type { CutPlane } from '../../geometry/clipping';
import type { Drawing } from './drawing';

/** What the user has set up. A drawing has planes of its own, which take the place of the others while it is shown. */
export interface Section {
  planes: readonly CutPlane[];
  box?: Box;
  drawing?: Drawing;
}

export const NO_SECTION: Section = { planes: [] };
export const MOST_PLANES = 6;
