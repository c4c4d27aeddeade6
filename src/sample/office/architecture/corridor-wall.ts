/** The wall between a room and the corridor, with its door, its glazed screen and the holes for services. */
import type { ElementSpec } from '../../../core/ifc/write/ifc-writer';
import type { Solid } from '../../../core/ifc/write/shapes';
import {
  BAY,
  BEAM_UNDERSIDE,
  CORRIDOR_LINE,
  DEEP_BEAM_UNDERSIDE,
  HALF_COLUMN,
  HALF_CORRIDOR_WALL,
  LANES,
} from '../dimensions';
import { fillingQuantities, kind } from '../kinds';
import { PALETTE } from '../palette';
import { isCore, type Room } from '../plan';
import type { Project } from '../project';
import { around, type Span } from '../solids';
import { door, glazing } from './joinery';
import { addWall, partitionKind } from './walls';

interface Hole {
  name: string;
  u: Span;
  z: Span;
}

const WALL = partitionKind('Corridor wall', 2 * HALF_CORRIDOR_WALL, 'EI 30');
const SCREEN = kind('IfcWindow', 'Glazed screen', { material: 'Glass', code: 'C1010', common: { IsExternal: false } });

const DOORWAY: Hole = { name: 'door', u: [0.55, 1.55], z: [0, 2.2] };
const SCREEN_HOLE: Hole = { name: 'screen', u: [1.8, 5.4], z: [0.2, 2.2] };
const PORTAL: Hole = { name: 'portal', u: [0.55, 5.4], z: [0, 2.3] };
const DOOR_SOLIDS = door(DOORWAY.u, DOORWAY.z[1], CORRIDOR_LINE, PALETTE.oak);
const SCREEN_SOLIDS = glazing(SCREEN_HOLE.u, SCREEN_HOLE.z, CORRIDOR_LINE, 3, PALETTE.clearGlass);

const extent = ([from, to]: Span) => to - from;

function doorKind(room: Room): ElementSpec {
  const common = { IsExternal: false, FireRating: isCore(room) || room.change === 'door upgraded' ? 'EI 60' : 'EI 30' };
  const details = { type: 'Oak door 1000 x 2200', predefinedType: 'DOOR', material: 'Oak', common };
  const quantities = fillingQuantities('Door', extent(DOORWAY.u), extent(DOORWAY.z));
  return { ...kind('IfcDoor', 'Door', { ...details, code: 'C1020' }), tag: `D${room.number}`, quantities };
}

function serviceHoles(project: Project, room: Room): Hole[] {
  if (room.use === 'Stair') return [];
  const { supplyAir, power, heatingFlow, heatingReturn } = LANES;
  // The feeds from the risers are as wide as the mains.
  const [duct, tray] = room.use === 'Washroom' ? [0.375, 0.175] : [0.15, 0.1];
  const pipes = ['heating flow branch 0', 'heating return branch 0'];
  const holes: Hole[] = [];
  const isDuctAboveWall = room.fault === 'duct through beam';
  if (!isDuctAboveWall && !project.plant(room, 'duct through wall', ['supply air branch 0'], 'corridor wall')) {
    holes.push({ name: 'duct', u: around(supplyAir.u, duct), z: around(supplyAir.z, Math.min(duct, 0.175)) });
  }
  if (!project.plant(room, 'tray through wall', ['power branch 0'], 'corridor wall')) {
    holes.push({ name: 'tray', u: around(power.u, tray), z: around(power.z, 0.055) });
  }
  if (!project.plant(room, 'pipes through wall', pipes, 'corridor wall')) {
    const u: Span = [heatingFlow.u - 0.06, heatingReturn.u + 0.06];
    holes.push({ name: 'pipes', u, z: [heatingReturn.z - 0.06, heatingFlow.z + 0.06] });
  }
  return holes;
}

export function addCorridorWall(project: Project, room: Room): void {
  const { architecture } = project;
  const height = room.fault === 'duct through beam' ? DEEP_BEAM_UNDERSIDE : BEAM_UNDERSIDE;
  const area = { u: [HALF_COLUMN, BAY - HALF_COLUMN], v: around(CORRIDOR_LINE, HALF_CORRIDOR_WALL) } as const;
  const wall = addWall(architecture, room, 'corridor wall', WALL, area, height);
  const fill = (hole: Hole, spec: ElementSpec, solids: Solid[]) => {
    const opening = wall.cut(hole.name, hole.u, hole.z);
    architecture.ifc.fill(opening, architecture.add(room, hole.name, { ...spec, ...room.place(solids) }));
  };

  for (const { name, u, z } of serviceHoles(project, room)) wall.cut(name, u, z);
  if (room.use === 'Reception') wall.cut(PORTAL.name, PORTAL.u, PORTAL.z);
  else fill(DOORWAY, doorKind(room), DOOR_SOLIDS);
  if (room.use === 'Office' || room.use === 'Meeting room') {
    const quantities = fillingQuantities('Window', extent(SCREEN_HOLE.u), extent(SCREEN_HOLE.z));
    fill(SCREEN_HOLE, { ...SCREEN, quantities }, SCREEN_SOLIDS);
  }
}
