import earcut from 'earcut';
import type { Vec2 } from './planar';

/** Of an outline and its holes. Three indices a triangle, anticlockwise, counted through all the loops. */
export function triangulate(loops: readonly (readonly Vec2[])[]): number[] {
  let start = 0;
  const holeStarts = loops.slice(0, -1).map((loop) => (start += loop.length));
  const flat: number[] = [];
  for (const loop of loops) for (const [x, y] of loop) flat.push(x, y);
  return earcut(flat, holeStarts);
}
