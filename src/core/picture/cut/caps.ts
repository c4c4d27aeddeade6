import { groupBy } from '../../base/collections';
import type { Matrix } from '../../geometry/matrix';
import { triangulate } from '../../geometry/triangulate';
import type { ElementId } from '../../model/federation/federation';
import type { Cut } from './cut';

/** The cut faces in one plane that are drawn in one style. Points are x, y and 0 in the frame. */
export interface Cap {
  frame: Matrix;
  style: number;
  triangles: Float32Array;
  /** Two points a line. */
  outlines: Float32Array;
}

export function capsOf(cuts: Cut[], frame: Matrix, styleOf: (element: ElementId) => number): Cap[] {
  return Array.from(
    groupBy(cuts, ({ element }) => styleOf(element)),
    ([style, own]) => {
      const triangles: number[] = [];
      const outlines: number[] = [];
      for (const { polygons, lines } of own) {
        for (const polygon of polygons) {
          const points = polygon.flat();
          for (const corner of triangulate(polygon)) triangles.push(...points[corner], 0);
        }
        for (const run of [...polygons.flat().map((loop) => [...loop, loop[0]]), ...lines]) {
          for (let i = 1; i < run.length; i++) outlines.push(...run[i - 1], 0, ...run[i], 0);
        }
      }
      return { frame, style, triangles: Float32Array.from(triangles), outlines: Float32Array.from(outlines) };
    },
  );
}
