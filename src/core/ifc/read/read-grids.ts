import { counted } from '../../base/text';
import { transformPoint } from '../../geometry/matrix';
import { inPlan } from '../../geometry/planar';
import type { GridAxis } from '../../model/model';
import { trace } from '../curves/curve';
import { readCurve } from '../curves/read-curve';
import { need, unlessUnread, type Reading } from '../curves/reading';
import { AXIS_FAMILIES, Placements } from '../shapes/placements';
import { StepFile } from '../step/step-file';

export function readGrids(
  file: StepFile,
  placements: Placements,
  reading: Reading,
): { gridAxes: GridAxis[]; warnings: string[] } {
  const axes = [...file.all('IfcGrid')].flatMap((grid) =>
    AXIS_FAMILIES.flatMap((family) => grid.linked(family)).map((axis) =>
      unlessUnread((): GridAxis => {
        const { matrix } = placements.of(grid);
        const points = trace(readCurve(need(axis, 'AxisCurve'), reading));
        return { tag: axis.text('AxisTag'), points: points.map((point) => inPlan(transformPoint(matrix, point))) };
      }),
    ),
  );
  const gridAxes = axes.flatMap((axis) => (axis && axis.points.length >= 2 ? [axis] : []));
  const unread = axes.length - gridAxes.length;
  return {
    gridAxes,
    warnings: unread ? [`The curves of ${counted(unread, 'grid axis', 'grid axes')} could not be read.`] : [],
  };
}
