import { transformPoint } from '../../geometry/matrix';
import type { Vec3 } from '../../geometry/vector';
import type { Federation } from '../../model/federation/federation';
import { frameToMap } from '../../model/federation/frame';
import { gridAt } from './grids';
import { levelAt, nameOfBlockAt } from './levels';

/** "Level 2, grid C-4", as far as the models have storeys and grids. */
export function placeOf(federation: Federation, point: Vec3): string {
  const grid = gridAt(federation, point);
  return [nameOfBlockAt(federation, point), levelAt(federation, point)?.name, grid && `grid ${grid}`]
    .filter(Boolean)
    .join(', ');
}

/** Undefined while no model has been georeferenced. */
export function onMap({ frame }: Federation, point: Vec3): { crs: string; point: Vec3 } | undefined {
  const matrix = frameToMap(frame);
  return matrix && { crs: frame.map?.conversion.crs ?? '', point: transformPoint(matrix, point) };
}
