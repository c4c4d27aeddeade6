/** While the camera moves, a heavy scene leaves out what is small or far, until it is light enough. */
import { InstancedBufferGeometry } from 'three';
import { boxAround, gapBetweenBoxes, type Box } from '../core/geometry/box';
import { eyeOf, type Camera } from '../core/view/camera';
import type { Batch } from './batches';

/** What a laptop's built-in graphics draws, with its edges, at a rate that feels smooth. */
const TRIANGLE_BUDGET = 1_000_000;
/** How many pixels wide an element may be and still be left out: the first of these that meets the budget is used. */
const THRESHOLDS = [0, 2, 3, 4, 6, 8, 12, 16, 24, 32, 48];

/** How many of the sizes, which descend, are at least `least`. */
function countOf(sizes: Float32Array, least: number): number {
  let [low, high] = [0, sizes.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (sizes[middle] >= least) low = middle + 1;
    else high = middle;
  }
  return low;
}

function limit({ faces, edges, trianglesUpTo, edgesUpTo }: Batch, parts: number): void {
  if (faces instanceof InstancedBufferGeometry && edges instanceof InstancedBufferGeometry) {
    faces.instanceCount = edges.instanceCount = parts;
  } else {
    faces.setDrawRange(0, 3 * trianglesUpTo[parts]);
    edges.setDrawRange(0, 2 * edgesUpTo[parts]);
  }
}

/** With no `hurry` all is drawn. True if anything is left out. */
export function chooseDetail(
  placed: { batch: Batch; box: Box }[],
  hurry?: { view: Camera; pixelsPerMetre: number },
): boolean {
  const metresPerPixel = placed.map(({ box }) => {
    if (!hurry) return 0;
    const { view, pixelsPerMetre } = hurry;
    return (view.isOrthographic ? 1 : gapBetweenBoxes(box, boxAround(eyeOf(view), 0))) / pixelsPerMetre;
  });
  let counts: number[] = [];
  for (const pixels of THRESHOLDS) {
    counts = placed.map(({ batch }, i) => countOf(batch.sizes, pixels * metresPerPixel[i]));
    if (!hurry || counts.reduce((sum, parts, i) => sum + placed[i].batch.trianglesUpTo[parts], 0) <= TRIANGLE_BUDGET)
      break;
  }
  placed.forEach(({ batch }, i) => limit(batch, counts[i]));
  return placed.some(({ batch }, i) => counts[i] < batch.sizes.length);
}
