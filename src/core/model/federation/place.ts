import { compose, invert, transformPoint } from '../../geometry/matrix';
import type { Vec3 } from '../../geometry/vector';
import type { Federation } from './federation';
import { gridAt } from './grids';
import { levelAt } from './levels';
import { toMap } from './place-models';

/** "Level 2, grid C-4", as far as the models have storeys and grids. */
export function placeOf(federation: Federation, point: Vec3): string {
  const grid = gridAt(federation, point);
  return [levelAt(federation, point[2])?.name, grid && `grid ${grid}`].filter(Boolean).join(', ');
}

/** The point on the map, by the first model that is georeferenced. */
export function onMap({ members }: Federation, point: Vec3): { crs: string; point: Vec3 } | undefined {
  const anchor = members.find(({ model }) => model.georeference);
  const map = anchor?.model.georeference;
  return map
    ? { crs: map.crs, point: transformPoint(compose(toMap(map), invert(anchor.placement)), point) }
    : undefined;
}
