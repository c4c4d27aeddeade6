/** While the camera moves, a heavy scene leaves out what is small or far, until it is light enough. */
import { InstancedBufferGeometry } from 'three';
import { boxAround, gapBetweenBoxes, type Box } from '../core/geometry/box';
import { eyeOf, type Camera } from '../core/view/camera';
import type { Batch } from './batches';

/** How many pixels wide an element may be and still be left out: the first of these that meets the budget is used. */
const THRESHOLDS = [0, 2, 3, 4, 6, 8, 12, 16, 24, 32, 48];

/** An element keeps its edges only if it is this many times wider than that. */
const EDGES_GO_FIRST = 6;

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

function limit({ faces, edges, trianglesUpTo, edgesUpTo }: Batch, parts: number, edged: number): void {
  if (faces instanceof InstancedBufferGeometry && edges instanceof InstancedBufferGeometry) {
    [faces.instanceCount, edges.instanceCount] = [parts, edged];
  } else {
    faces.setDrawRange(0, 3 * trianglesUpTo[parts]);
    edges.setDrawRange(0, 2 * edgesUpTo[edged]);
  }
}

/** With no `hurry` all is drawn. True if anything is left out. */
export function chooseDetail(
  placed: { batch: Batch; box: Box }[],
  hurry?: { view: Camera; pixelsPerMetre: number; triangleBudget: number },
): boolean {
  const metresPerPixel = placed.map(({ box }) => {
    if (!hurry) return 0;
    const { view, pixelsPerMetre } = hurry;
    return (view.isOrthographic ? 1 : gapBetweenBoxes(box, boxAround(eyeOf(view), 0))) / pixelsPerMetre;
  });
  const countsAt = (pixels: number) => placed.map(({ batch }, i) => countOf(batch.sizes, pixels * metresPerPixel[i]));
  let [pixels, counts] = [0, [] as number[]];
  for (pixels of THRESHOLDS) {
    counts = countsAt(pixels);
    if (
      !hurry ||
      counts.reduce((sum, parts, i) => sum + placed[i].batch.trianglesUpTo[parts], 0) <= hurry.triangleBudget
    )
      break;
  }
  const edged = countsAt(EDGES_GO_FIRST * pixels);
  placed.forEach(({ batch }, i) => limit(batch, counts[i], edged[i]));
  return placed.some(({ batch }, i) => edged[i] < batch.sizes.length);
}
