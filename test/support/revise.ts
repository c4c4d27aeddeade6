import { range } from '../../src/core/base/collections';
import type { Model } from '../../src/core/model/model';

/** Next week's delivery of a model, as if read anew: about `share` of its elements have moved by up to 0.3 m each way. */
export function revise(model: Model, share: number, random: () => number): Model {
  const next = structuredClone(model);
  const { partStart, partMatrix, boxes } = next.shapes;
  for (const row of range(next.elements.count).filter(() => random() < share)) {
    for (const axis of range(3)) {
      const shift = 0.6 * random() - 0.3;
      for (let part = partStart[row]; part < partStart[row + 1]; part++) partMatrix[12 * part + 9 + axis] += shift;
      boxes[6 * row + axis] += shift;
      boxes[6 * row + axis + 3] += shift;
    }
  }
  return next;
}
