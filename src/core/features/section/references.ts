/** What a plan or an elevation shows besides the model: grid lines, levels, room names and north. */
import { range } from '../../base/collections';
import { formatDistance, type UnitSystem } from '../../base/units';
import { boxSize } from '../../geometry/box';
import { invert, transformPoint } from '../../geometry/matrix';
import { crossSegments, type Vec2 } from '../../geometry/planar';
import { distance, type Vec3 } from '../../geometry/vector';
import { classOf, labelOf } from '../../model/element';
import { boxOf, type Federation } from '../../model/federation/federation';
import { gridAxesOf } from '../../building/places/grids';
import { levelsOf } from '../../building/places/levels';
import { northOf } from '../../building/places/whereabouts';
import { measureElement } from '../../model/measure';
import { hasShape } from '../../model/shapes';
import type { MarkOf } from '../../picture/view/mark';
import type { Drawing, Elevation } from './drawing';

export type Reference = MarkOf<'datum' | 'name' | 'north'>;

/** Metres. A room that two models both have is named once. */
const SAME_ROOM = 0.5;

function roomsAt({ members }: Federation, z: number): Reference[] {
  const rooms: MarkOf<'name'>[] = [];
  for (const member of members) {
    const { model } = member;
    for (const row of range(model.elements.count)) {
      if (classOf(model, row).name !== 'IfcSpace' || !hasShape(model.shapes, row)) continue;
      const box = boxOf({ member, model, row });
      if (box[2] > z || box[5] < z) continue;
      const [x, y] = transformPoint(member.placement, measureElement(model.shapes, row).centroid);
      const at: Vec3 = [x, y, z];
      if (!rooms.some((room) => distance(room.at, at) < SAME_ROOM))
        rooms.push({ kind: 'name', at, text: labelOf(model, row), span: boxSize(box)[0] });
    }
  }
  return rooms;
}

/** For an upright face: the grid lines and the levels that cross it. */
function datumsOf(federation: Federation, { frame, crop }: Elevation, units: UnitSystem): Reference[] {
  const at = (x: number, y: number) => transformPoint(frame, [x, y, (crop[2] + crop[5]) / 2]);
  const [low, high] = [at(crop[0], crop[1]), at(crop[3], crop[4])];
  const ends = [low, high].map(([x, y]): Vec2 => [x, y]);
  const grids = gridAxesOf(federation).flatMap(({ tag, points }) =>
    points.slice(1).flatMap((to, i): Reference[] => {
      const crossing = crossSegments(ends[0], ends[1], points[i], to);
      return crossing
        ? [
            {
              kind: 'datum',
              tag,
              points: [
                [...crossing, low[2]],
                [...crossing, high[2]],
              ],
            },
          ]
        : [];
    }),
  );
  const levels = levelsOf(federation)
    .filter(({ elevation }) => elevation >= low[2] && elevation <= high[2])
    .map(({ name, elevation }): Reference => {
      const y = transformPoint(invert(frame), [low[0], low[1], elevation])[1];
      return {
        kind: 'datum',
        tag: `${name}, ${formatDistance(elevation, units)}`,
        isLevel: true,
        points: [at(crop[0], y), at(crop[3], y)],
      };
    });
  return [...grids, ...levels];
}

export function planReferences(federation: Federation, z: number): Reference[] {
  const grids = gridAxesOf(federation).map(({ tag, points }): Reference => ({
    kind: 'datum',
    tag,
    points: points.map(([x, y]) => [x, y, z]),
  }));
  return [...grids, ...roomsAt(federation, z), { kind: 'north', direction: northOf(federation) }];
}

export function referencesOf(federation: Federation, drawing: Drawing, units: UnitSystem): Reference[] {
  if (drawing.kind === 'plan')
    return drawing.sideView ? [] : planReferences(federation, drawing.elevation + drawing.range.cut);
  const isUpright = Math.abs(drawing.frame[8]) < 0.5;
  return isUpright
    ? datumsOf(federation, drawing, units)
    : planReferences(federation, drawing.frame[11]).filter(({ kind }) => kind !== 'name');
}
