/** Partitions, floor finishes and spaces. */
import { extrusion, type Vec2 } from '../../../core/ifc/write/shapes';
import {
  BAY,
  BEAM_UNDERSIDE,
  CORRIDOR_LINE,
  EXTRACT_AIR,
  FACADE_LINE,
  FLOOR_FINISH,
  HALF_COLUMN,
  HALF_CORRIDOR_WALL,
  HALF_CROSS_WALL,
  SHAFT_WALL,
  SLAB_EDGE,
  SOFFIT,
  TOILETS,
  type Area,
} from '../dimensions';
import { SOUTH, type Frame } from '../frame';
import { addGrid } from '../grid';
import { kind } from '../kinds';
import { PALETTE } from '../palette';
import { isCore, type Bay, type Plan, type Room } from '../plan';
import type { Project, TradeModel } from '../project';
import { areaOf, around, prismAlongZ } from '../solids';
import { addCorridorWall } from './corridor-wall';
import { addWall, CORE_WALL, partitionKind } from './walls';

const PARTITION = partitionKind('Partition', 2 * HALF_CROSS_WALL, 'EI 30');
const SHAFT_LINING = partitionKind('Shaft wall', SHAFT_WALL[1] - SHAFT_WALL[0], 'EI 90');
const FLOORING = { predefinedType: 'FLOORING', code: 'C3020' } as const;
const CARPET = kind('IfcCovering', 'Carpet', { ...FLOORING, material: 'Carpet tile' });
const LINOLEUM = kind('IfcCovering', 'Linoleum', { ...FLOORING, material: 'Linoleum' });

const BETWEEN_COLUMNS = [CORRIDOR_LINE + HALF_COLUMN, FACADE_LINE - HALF_COLUMN] as const;
const CROSS_WALL: Area = { u: around(0, HALF_CROSS_WALL), v: BETWEEN_COLUMNS };

/** A floor with a column in each corner. It reaches from `inset` past its grid lines, or from the gables. */
function notchedOutline(frame: Frame, plan: Plan, inset: number, walls: Area['v'], columns: Area['v']): Vec2[] {
  const west = frame.line === 0 ? -HALF_COLUMN : inset;
  const east = frame.line === plan.baysPerStorey - 1 ? BAY + HALF_COLUMN : BAY - inset;
  const [left, right] = [HALF_COLUMN, BAY - HALF_COLUMN];
  // prettier-ignore
  return [
    [left, walls[0]], [right, walls[0]], [right, columns[0]], [east, columns[0]],
    [east, columns[1]], [right, columns[1]], [right, walls[1]], [left, walls[1]],
    [left, columns[1]], [west, columns[1]], [west, columns[0]], [left, columns[0]],
  ];
}

function addSpace(model: TradeModel, frame: Frame, number: string, longName: string, outline: Vec2[]): void {
  const area = areaOf(outline);
  const mirrored = frame.side === SOUTH ? outline.map(([u, v]): Vec2 => [u, -v]).reverse() : outline;
  model.addSpace(frame, `space ${number}`, {
    name: number,
    longName,
    placement: { origin: frame.at(0, 0, 0) },
    shapes: [extrusion(mirrored, SOFFIT)],
    properties: { Pset_SpaceCommon: { IsExternal: false } },
    quantities: { Qto_SpaceBaseQuantities: { Height: { length: SOFFIT }, NetFloorArea: { area } } },
  });
}

/** The wall on a room's western grid line. */
function addCrossWall(project: Project, room: Room): void {
  const { architecture, structure } = project;
  if (isCore(room)) {
    addWall(structure, room, 'cross wall', CORE_WALL, CROSS_WALL, BEAM_UNDERSIDE);
    return;
  }
  const tooHigh = project.plant(room, 'partition into beam', ['cross wall'], 'cross beam');
  addWall(architecture, room, 'cross wall', PARTITION, CROSS_WALL, BEAM_UNDERSIDE + (tooHigh ? 0.08 : 0));
  if (project.plant(room, 'duplicate wall', ['wall copy'], 'cross wall')) {
    addWall(structure, room, 'wall copy', CORE_WALL, CROSS_WALL, BEAM_UNDERSIDE);
  }
}

function addShaftWalls(model: TradeModel, room: Room): void {
  const side: Area = { u: [1.8, 1.9], v: [CORRIDOR_LINE + HALF_CORRIDOR_WALL, SHAFT_WALL[0]] };
  const back: Area = { u: [side.u[0], BAY - HALF_CROSS_WALL], v: SHAFT_WALL };
  addWall(model, room, 'shaft side', SHAFT_LINING, side, BEAM_UNDERSIDE);
  const { cut } = addWall(model, room, 'shaft back', SHAFT_LINING, back, BEAM_UNDERSIDE);
  cut('duct', around(EXTRACT_AIR.u, 0.15), around(EXTRACT_AIR.z, 0.15));
  for (const u of TOILETS.u) cut(`drain ${u}`, around(u, 0.08), around(TOILETS.outlet, 0.08));
}

function addRoom(project: Project, room: Room): void {
  const { plan, architecture } = project;
  const walls = [CORRIDOR_LINE + HALF_CORRIDOR_WALL, SLAB_EDGE] as const;
  const outline = notchedOutline(room, plan, HALF_CROSS_WALL, walls, BETWEEN_COLUMNS);
  addSpace(architecture, room, room.number, room.change === 'renamed' ? 'Project room' : room.use, outline);
  addCorridorWall(project, room);
  if (room.line > 0) addCrossWall(project, room);
  if (room.use === 'Washroom') addShaftWalls(architecture, room);
  if (isCore(room)) return;
  const carpet = prismAlongZ(PALETTE.carpet, [outline], [0, FLOOR_FINISH]);
  architecture.add(room, 'carpet', { ...CARPET, ...room.place([carpet]) });
}

function addCorridor({ plan, architecture }: Project, bay: Bay): void {
  const [walls, columns] = [HALF_CORRIDOR_WALL, HALF_COLUMN].map((half) => around(0, CORRIDOR_LINE - half));
  const outline = notchedOutline(bay, plan, 0, walls, columns);
  addSpace(architecture, bay, `${bay.level + 1}.C${bay.line + 1}`, 'Corridor', outline);
  const linoleum = prismAlongZ(PALETTE.linoleum, [outline], [0, FLOOR_FINISH]);
  architecture.add(bay, 'linoleum', { ...LINOLEUM, ...bay.place([linoleum]) });
}

export function addInterior(project: Project): void {
  addGrid(project.architecture, project.plan);
  for (const bay of project.plan.bays) addCorridor(project, bay);
  for (const room of project.plan.rooms) addRoom(project, room);
}
