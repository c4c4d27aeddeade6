import { counted } from '../../base/text';
import type { Vec2 } from '../../geometry/planar';
import type { GridAxis, Unit } from '../../model/model';
import type { Entity, StepFile } from '../step/step-file';
import { readCurve } from './read-curve';

/** The positions of the U, V and W axes in an IfcGrid. */
const FAMILIES = [7, 8, 9];

export function readGrids(
  { api, handle }: StepFile,
  entities: Entity[],
  units: Map<string, Unit>,
): { gridAxes: GridAxis[]; warnings: string[] } {
  const metres = units.get('LENGTHUNIT')?.factor ?? 1;
  const radians = units.get('PLANEANGLEUNIT')?.factor ?? 1;
  const axes = entities
    .filter(({ className }) => className === 'IfcGrid')
    .flatMap((grid) => {
      const [placement] = grid.ids(5);
      const m = placement ? api.GetWorldTransformMatrix(handle, placement) : undefined;
      const place = ([x, y]: Vec2): Vec2 => (m ? [m[0] * x + m[4] * y + m[12], m[1] * x + m[5] * y + m[13]] : [x, y]);
      return FAMILIES.flatMap((position) => grid.entities(position)).map((axis): GridAxis => ({
        tag: axis.text(0),
        points: readCurve(axis.entity(1), radians)
          .map(place)
          .map(([x, y]) => [x * metres, y * metres]),
      }));
    });
  const gridAxes = axes.filter(({ points }) => points.length >= 2);
  const unread = axes.length - gridAxes.length;
  return {
    gridAxes,
    warnings: unread ? [`The curves of ${counted(unread, 'grid axis', 'grid axes')} could not be read.`] : [],
  };
}
