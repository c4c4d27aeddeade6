/** Where on a storey some points are: by the grid, else by the room, else by the points of the compass. */
import { maxBy, memoize, range, unique } from '../../base/collections';
import { compareText } from '../../base/text';
import { boxDiagonal, boxOfPoints, boxSize, growBox, isEmptyBox } from '../../geometry/box';
import { BoxIndex } from '../../geometry/box-index';
import { transformDirection } from '../../geometry/matrix';
import type { Vec3 } from '../../geometry/vector';
import { classOf, labelOf } from '../../model/element';
import { boxOf, type Federation } from '../../model/federation/federation';
import { measureElement } from '../../model/measure';
import { hasShape } from '../../model/shapes';
import { gridAt } from './grids';

/** Metres: how far a clash may be beside a room, as in its wall, and above it, as in the void over its ceiling. */
const FROM_ROOM = { beside: 0.3, above: 2.5 };

/** Square metres. Nobody finds a clash by the name of a larger room. */
const LARGEST_ROOM = 150;

/** A bare number would not be known for a room's. */
const nameOfRoom = (label: string): string => (/\p{L}{3}/u.test(label) ? label : `room ${label}`);

const roomsOf = memoize(({ members }: Federation) => {
  const rooms = members.flatMap((member) => {
    const { model } = member;
    const isRoom = (row: number) => classOf(model, row).name === 'IfcSpace' && hasShape(model.shapes, row);
    return range(model.elements.count)
      .filter(isRoom)
      .filter((row) => measureElement(model.shapes, row).footprint <= LARGEST_ROOM)
      .map((row) => ({ name: nameOfRoom(labelOf(model, row)), box: boxOf({ member, model, row }) }));
  });
  return new BoxIndex(rooms, ({ box }) => box);
});

/** The smallest, since the box of a corridor takes in the rooms along it. */
function roomAt(federation: Federation, [x, y, z]: Vec3): string | undefined {
  const near = roomsOf(federation).near(
    growBox([x, y, z - FROM_ROOM.above, x, y, z - FROM_ROOM.beside], FROM_ROOM.beside),
  );
  const onTop = Math.max(...near.map(({ box }) => box[2]));
  const level = near.filter(({ box }) => box[2] > onTop - 1);
  return maxBy(level, ({ box }) => -boxDiagonal(box))?.name;
}

/** As the plan is drawn, with its y axis to the north. */
function quarterAt({ members, bounds }: Federation, point: Vec3): string {
  const site =
    maxBy(members, ({ model, bounds: own }) => (isEmptyBox(own) ? 0 : model.elements.count * boxDiagonal(own)))
      ?.bounds ?? bounds;
  const [column, row] = [0, 1].map((axis) =>
    Math.floor((3 * (point[axis] - site[axis])) / (site[axis + 3] - site[axis] || 1)),
  );
  const names = [row < 1 ? 'south' : row > 1 ? 'north' : '', column < 1 ? 'west' : column > 1 ? 'east' : ''];
  return names.filter(Boolean).join('-') || 'middle';
}

/** "C-4", or "C-4 to C-7" between the two ends of their longer side in plan. */
export function whereaboutsOf(federation: Federation, points: Vec3[]): string {
  const [width, depth] = boxSize(boxOfPoints(points.flat()));
  const axis = width >= depth ? 0 : 1;
  const ends = [-1, 1].map((way) => maxBy(points, (point) => way * point[axis]) ?? points[0]);
  const ways = [gridAt, roomAt, quarterAt];
  const names = ways.map((nameAt) => ends.map((end) => nameAt(federation, end) ?? '')).find((own) => own.some(Boolean));
  return unique(names ?? [])
    .filter(Boolean)
    .sort(compareText)
    .join(' to ');
}

/** True north, as a unit vector. */
export function northOf({ members }: Federation): Vec3 {
  const member = members.find(({ model }) => model.trueNorth !== 0);
  return member
    ? transformDirection(member.placement, [-Math.sin(member.model.trueNorth), Math.cos(member.model.trueNorth), 0])
    : [0, 1, 0];
}
