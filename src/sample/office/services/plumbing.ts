/** Heating and sprinklers. Predefined types are those of IFC2X3, which this trade's file uses. */
import type { Vec3 } from '../../../core/geometry/vector';
import { type Lane, LANES } from '../dimensions';
import type { Frame } from '../frame';
import { kind } from '../kinds';
import { PALETTE } from '../palette';
import type { Project } from '../project';
import { around, block, post } from '../solids';
import { addMains, addRisers, servedRooms, tapOf } from './distribution';
import { Network, type System } from './network';
import { round } from './sections';

const HEATING = {
  carrier: 'pipe',
  predefinedType: 'HEATING',
  material: 'Copper',
  code: 'D3040',
  colour: PALETTE.copper,
} as const;
const FLOW: System = { ...HEATING, name: 'Heating flow', laggingColour: PALETTE.flowLagging };
const RETURN: System = { ...HEATING, name: 'Heating return', laggingColour: PALETTE.returnLagging, isReturn: true };
const SPRINKLERS: System = {
  name: 'Sprinkler',
  carrier: 'pipe',
  predefinedType: 'FIREPROTECTION',
  material: 'Steel',
  code: 'D4010',
  colour: PALETTE.sprinkler,
};

const RADIATOR = kind('IfcSpaceHeater', 'Radiator', {
  predefinedType: 'PANELRADIATOR',
  material: 'Steel',
  code: 'D3050',
});
const HEAD = kind('IfcFireSuppressionTerminal', 'Sprinkler head', {
  predefinedType: 'SPRINKLER',
  material: 'Brass',
  code: 'D4010',
});

const HEATING_MAIN = round(0.06, 0.025);
const HEATING_BRANCH = round(0.028);
const SPRINKLER_MAIN = round(0.09);
const SPRINKLER_BRANCH = round(0.042);

const RADIATOR_TOP = { v: 8.2, z: 0.6 };
const RADIATOR_SOLIDS = [block(PALETTE.white, [4.2, 5.74], around(RADIATOR_TOP.v, 0.05), [0.15, RADIATOR_TOP.z])];
const HEAD_V = [3, 6];
const HEAD_Z = 3.2;
const HEAD_SOLIDS = [post(PALETTE.tray, [0, 0], 0.012, [-0.05, 0]), post(PALETTE.tray, [0, 0], 0.03, [-0.055, -0.05])];

/** Returns the point where the branch meets the radiator. */
function addHeatingBranch(network: Network, room: Frame, lane: Lane): Vec3 {
  const end = room.at(lane.u, RADIATOR_TOP.v, RADIATOR_TOP.z);
  network.run(room, 'branch', HEATING_BRANCH, [tapOf(room, lane), room.at(lane.u, RADIATOR_TOP.v, lane.z), end]);
  return end;
}

function addRadiator(flow: Network, back: Network, room: Frame): void {
  const inlet = addHeatingBranch(flow, room, LANES.heatingFlow);
  const outlet = addHeatingBranch(back, room, LANES.heatingReturn);
  const radiator = flow.addTerminal(room, 'radiator', { ...RADIATOR, ...room.place(RADIATOR_SOLIDS) }, inlet);
  back.attach(room, radiator, outlet);
}

function addSprinklerHeads(network: Network, room: Frame): void {
  const { u, z } = LANES.sprinkler;
  network.run(room, 'branch', SPRINKLER_BRANCH, [tapOf(room, LANES.sprinkler), ...HEAD_V.map((v) => room.at(u, v, z))]);
  HEAD_V.forEach((v, index) => {
    const end = room.at(u, v, HEAD_Z);
    network.run(room, `drop ${index}`, SPRINKLER_BRANCH, [room.at(u, v, z), end]);
    network.addTerminal(room, `sprinkler head ${index}`, { ...HEAD, ...room.place(HEAD_SOLIDS, [u, v, HEAD_Z]) }, end);
  });
}

export function addPlumbing({ plan, plumbing }: Project): void {
  const [flow, back, sprinklers] = [FLOW, RETURN, SPRINKLERS].map((system) => new Network(plumbing, system));
  const services = [
    [flow, LANES.heatingFlow, HEATING_MAIN],
    [back, LANES.heatingReturn, HEATING_MAIN],
    [sprinklers, LANES.sprinkler, SPRINKLER_MAIN],
  ] as const;
  for (const [network, lane, section] of services) {
    addMains(network, plan, lane, section);
    addRisers(network, plan, lane, section);
  }
  for (const room of servedRooms(plan)) {
    addRadiator(flow, back, room);
    addSprinklerHeads(sprinklers, room);
  }
  for (const [network] of services) network.write();
}
