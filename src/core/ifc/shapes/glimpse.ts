/** The largest of some elements, to show while the rest of their file is read. */
import { boxDiagonal, isEmptyBox, type Box } from '../../geometry/box';
import { transformPoints, type Matrix } from '../../geometry/matrix';
import { listCorners } from '../../geometry/surface';
import type { StoredMesh } from '../../model/shapes';
import { Entity } from '../step/entity';

/** Metres across its box, at least; and triangles, at most. */
const SHOWN = { size: 2.5, triangles: 400 };

export class Glimpse {
  private readonly candidates: { size: number; parts: { mesh: StoredMesh; matrix: Matrix }[] }[] = [];

  offer(element: Entity, box: Box, partsOf: () => { mesh: StoredMesh; matrix: Matrix }[]): void {
    const size = isEmptyBox(box) ? 0 : boxDiagonal(box);
    if (size >= SHOWN.size && element.isA('IfcElement') && !element.isA('IfcFeatureElement'))
      this.candidates.push({ size, parts: partsOf() });
  }

  /** Nine coordinates each, in the file's own frame, for about `most` triangles. */
  triangles(most: number): number[] {
    const triangles: number[] = [];
    for (const { parts } of this.candidates.sort((p, q) => q.size - p.size)) {
      if (triangles.length >= 9 * most) break;
      if (parts.reduce((sum, { mesh }) => sum + mesh.indices.length / 3, 0) > SHOWN.triangles) continue;
      for (const { mesh, matrix } of parts) triangles.push(...transformPoints(matrix, listCorners(mesh)));
    }
    return triangles;
  }
}
