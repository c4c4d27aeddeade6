/** For a quick picture, a heavy scene leaves out what is small or far, until it is light enough. */
import { InstancedBufferGeometry } from 'three';
import { boxAround, gapBetweenBoxes, type Box } from '../core/geometry/box';
import { eyeOf, type Camera } from '../core/geometry/camera';
import type { Batch } from './batches';

/** How many pixels wide an element may be and still be left out: the first of these that meets the budget is used. */
const THRESHOLDS = [2, 3, 4, 6, 8, 12, 16, 24, 32, 48];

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

export interface Budget {
  /** A scene of up to this many triangles is drawn whole. */
  whole: number;
  /** A heavier one is thinned to this many. */
  thinned: number;
}

/** Sets how much of each batch is drawn. With no budget, that is all that is in view. True if any of that is left out. */
export function chooseDetail(
  batches: { batch: Batch; box: Box }[],
  isInView: (box: Box) => boolean,
  view: Camera,
  pixelsPerMetre: number,
  budget?: Budget,
): boolean {
  for (const { batch } of batches) limit(batch, 0, 0);
  const placed = batches.filter(({ box }) => isInView(box));
  const eye = boxAround(eyeOf(view), 0);
  const metresPerPixel = placed.map(
    ({ box }) => (view.isOrthographic ? 1 : gapBetweenBoxes(box, eye)) / pixelsPerMetre,
  );
  const countsAt = (pixels: number) => placed.map(({ batch }, i) => countOf(batch.sizes, pixels * metresPerPixel[i]));
  const trianglesAt = (pixels: number) =>
    countsAt(pixels).reduce((sum, parts, i) => sum + placed[i].batch.trianglesUpTo[parts], 0);
  const pixels =
    !budget || trianglesAt(0) <= budget.whole
      ? 0
      : (THRESHOLDS.find((least) => trianglesAt(least) <= budget.thinned) ?? Math.max(...THRESHOLDS));
  const [counts, edged] = [countsAt(pixels), countsAt(EDGES_GO_FIRST * pixels)];
  placed.forEach(({ batch }, i) => limit(batch, counts[i], edged[i]));
  return placed.some(({ batch }, i) => edged[i] < batch.sizes.length);
}
