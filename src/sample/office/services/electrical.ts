/** Cable trays, lights, sockets, distribution boards and the solar panels on the roof. */
import type { Vec3 } from '../../../core/geometry/vector';
import type { Solid } from '../../../core/ifc/write/shapes';
import {
  BAY,
  BAYS_PER_WING,
  CORRIDOR_LINE,
  HALF_BEAM,
  HALF_CORRIDOR_WALL,
  HALF_CROSS_WALL,
  LANES,
  ROOFING,
  SOFFIT,
  STAIR_BAY,
} from '../dimensions';
import type { Frame } from '../frame';
import { kind } from '../kinds';
import { PALETTE } from '../palette';
import type { Room } from '../plan';
import type { Project, TradeModel } from '../project';
import { around, block, prismAlongX } from '../solids';
import { addMains, addRisers, servedRooms, tapOf, washrooms } from './distribution';
import { Network, type System } from './network';
import { channel } from './sections';

const TRAY = { carrier: 'tray', material: 'Galvanised steel', code: 'D5010' } as const;
const POWER: System = { ...TRAY, name: 'Power', predefinedType: 'ELECTRICAL', colour: PALETTE.tray };
const DATA: System = { ...TRAY, name: 'Data', predefinedType: 'DATA', colour: PALETTE.galvanised };
const LIGHTING = { name: 'Lighting', predefinedType: 'LIGHTING' };

const ALUMINIUM = { material: 'Aluminium', code: 'D5010' } as const;
const LIGHT = kind('IfcLightFixture', 'Pendant light', {
  ...ALUMINIUM,
  predefinedType: 'DIRECTIONSOURCE',
  code: 'D5020',
});
const BOARD = kind('IfcElectricDistributionBoard', 'Distribution board', {
  ...ALUMINIUM,
  predefinedType: 'DISTRIBUTIONBOARD',
});
const SOCKET = kind('IfcOutlet', 'Double socket', { ...ALUMINIUM, predefinedType: 'POWEROUTLET' });
const SOLAR_PANEL = kind('IfcSolarDevice', 'Solar panel', { ...ALUMINIUM, predefinedType: 'SOLARPANEL' });

const MAIN = channel(0.3, 0.06);
const BRANCH = channel(0.15, 0.06);
/** Midway between the diffusers, and between the rows of lights. */
const MID_ROOM = 4.9;
/** Above the duct and below the sprinkler pipe. */
const DATA_TRAY_Z = 3.36;
const LIGHT_SPOTS = [1.3, 4.8].flatMap((u) => [3.5, 6.2].map((v): Vec3 => [u, v, 0]));

/** It lies along y with its underside at `z`, on two wires from the soffit. */
const pendant = (z: number): Solid[] => [
  block(PALETTE.lamp, around(0, 0.06), around(0, 0.75), [z, z + 0.07]),
  ...[-0.6, 0.6].map((y) => block(PALETTE.anthracite, around(0, 0.003), around(y, 0.003), [z + 0.07, SOFFIT])),
];
const PENDANT = pendant(2.65);
const HIGH_PENDANT = pendant(2.95);

const WALL_FACE = CORRIDOR_LINE - HALF_CORRIDOR_WALL;
const BOARD_SOLIDS = [block(PALETTE.galvanised, [2, 2.7], [WALL_FACE - 0.14, WALL_FACE], [1, 2])];
// prettier-ignore
const SOLAR_SOLIDS = [
  prismAlongX(PALETTE.solarCell, [[[0, 0.1], [1.6, 0.55], [1.6, 0.59], [0, 0.14]]], around(0, 1.25)),
  ...[-1, 1].map((x) => prismAlongX(PALETTE.galvanised, [[[0, 0], [1.6, 0], [1.6, 0.55], [0, 0.1]]], around(x, 0.02))),
];

function addLights(project: Project, room: Room): void {
  const misplaced = project.plant(room, 'light into duct', ['light 0'], 'supply air branch 1');
  LIGHT_SPOTS.forEach((spot, index) => {
    const isInDuct = misplaced && index === 0;
    const placed = isInDuct ? room.place(HIGH_PENDANT, [LANES.supplyAir.u, MID_ROOM, 0]) : room.place(PENDANT, spot);
    project.electrical.add(room, `light ${index}`, { ...LIGHT, ...placed, system: LIGHTING });
  });
}

/** Its box is 40 mm deep in the wall. */
const SOCKET_SOLIDS = [
  block(PALETTE.lamp, [HALF_CROSS_WALL - 0.04, HALF_CROSS_WALL + 0.008], around(0, 0.075), [0.3, 0.38]),
];

/** Nobody cuts a hole for a socket, so each overlaps its wall, as in any real model. */
function addSockets(project: Project, room: Room): void {
  if (room.line === 0 || room.proneTo === 'duplicate wall') return;
  for (const v of [3.4, 4.9, 6.4]) {
    project.electrical.add(room, `socket ${v}`, { ...SOCKET, ...room.place(SOCKET_SOLIDS, [0, v, 0]), system: POWER });
    project.intend(room, `socket ${v}`, 'cross wall');
  }
}

function addRoomTrays(project: Project, power: Network, data: Network, room: Room): void {
  power.run(room, 'branch', BRANCH, [tapOf(room, LANES.power), room.at(LANES.power.u, 7.2, LANES.power.z)]);
  const tooLow = project.plant(room, 'tray through duct', ['data branch 0'], 'supply air branch 1');
  const z = tooLow ? LANES.supplyAir.z : DATA_TRAY_Z;
  data.run(room, 'branch', BRANCH, [room.at(HALF_BEAM, MID_ROOM, z), room.at(BAY - HALF_BEAM, MID_ROOM, z)]);
}

function addSolarPanels(model: TradeModel, roof: Frame): void {
  for (const u of [1.7, 4.3]) {
    for (const v of [-6.4, -3.6, -0.8, 2, 4.8]) {
      const placed = roof.place(SOLAR_SOLIDS, [u, v, ROOFING]);
      model.add(roof, `solar panel ${u} ${v}`, { ...SOLAR_PANEL, ...placed, system: POWER });
    }
  }
}

export function addElectrical(project: Project): void {
  const { plan, electrical } = project;
  const [power, data] = [new Network(electrical, POWER), new Network(electrical, DATA)];
  addMains(power, plan, LANES.power, MAIN);
  addRisers(power, plan, LANES.power, MAIN);
  for (const room of servedRooms(plan)) {
    addRoomTrays(project, power, data, room);
    addLights(project, room);
    addSockets(project, room);
  }
  for (const bay of plan.bays) {
    const placed = bay.place(PENDANT, [1.2, -1.15, 0], Math.PI / 2);
    electrical.add(bay, 'corridor light', { ...LIGHT, ...placed, system: LIGHTING });
  }
  for (const room of washrooms(plan))
    electrical.add(room, 'board', { ...BOARD, ...room.place(BOARD_SOLIDS), system: POWER });
  for (const roof of plan.roof) if (roof.line % BAYS_PER_WING < STAIR_BAY) addSolarPanels(electrical, roof);
  power.write();
  data.write();
}
