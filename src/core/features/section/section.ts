import type { Box } from '../../geometry/box';
import { cutPlanesOfBox, NO_CLIPPING, type Clipping, type CutPlane } from '../../geometry/clipping';
import { clippingOfDrawing, type Drawing } from './drawing';

/** What the user has set up. A drawing has planes of its own, which take the place of the others while it is shown. */
export interface Section {
  planes: readonly CutPlane[];
  box?: Box;
  drawing?: Drawing;
}

export const NO_SECTION: Section = { planes: [] };
export const MOST_PLANES = 6;

/** A drawing's first plane is the one that faces the viewer. */
export function clippingOf({ planes, box, drawing }: Section): Clipping {
  if (drawing) return clippingOfDrawing(drawing);
  return planes.length || box ? { planes: [...planes, ...(box ? cutPlanesOfBox(box) : [])], overhead: 0 } : NO_CLIPPING;
}
