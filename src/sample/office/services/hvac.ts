/** Supply air to every room and extract from the washrooms, from an air handling unit on each wing's roof. */
import { BAYS_PER_WING, EXTRACT_AIR, LANES, RISER_BAY, RISER_LINE, ROOFING, STOREY } from '../dimensions';
import type { Frame } from '../frame';
import { kind } from '../kinds';
import { PALETTE } from '../palette';
import type { Plan } from '../plan';
import type { Project } from '../project';
import { around, block, post } from '../solids';
import { addMains, servedRooms, tapOf, washrooms } from './distribution';
import { Network, type System } from './network';
import { rectangular, round, type Section } from './sections';

const STEEL = { material: 'Galvanised steel', code: 'D3040' } as const;
const AIR = { ...STEEL, carrier: 'duct' } as const;
const SUPPLY: System = { ...AIR, name: 'Supply air', predefinedType: 'VENTILATION', colour: PALETTE.supplyAir };
const EXTRACT: System = {
  ...AIR,
  name: 'Extract air',
  predefinedType: 'EXHAUST',
  colour: PALETTE.extractAir,
  isReturn: true,
};

const DIFFUSER = kind('IfcAirTerminal', 'Diffuser', { ...STEEL, type: 'Diffuser 600', predefinedType: 'DIFFUSER' });
const GRILLE = kind('IfcAirTerminal', 'Extract grille', { ...STEEL, predefinedType: 'GRILLE' });
const AIR_HANDLER = kind('IfcUnitaryEquipment', 'Air handling unit', { ...STEEL, predefinedType: 'AIRHANDLER' });
const CHILLER = kind('IfcChiller', 'Chiller', { ...STEEL, predefinedType: 'AIRCOOLED', code: 'D3030' });

const MAIN = rectangular(0.7, 0.3);
const BRANCH = round(0.25);
const EXTRACT_RISER = round(0.4);
const DIFFUSER_V = [3.6, 6.2];
/** From the middle of a duct down to the top of its terminal. */
const DROP = 0.3;
/** Where the ducts meet the air handling unit. */
const UNIT = { v: -0.8, z: 1.2 };

const TERMINAL_SOLIDS = [
  block(PALETTE.galvanised, around(0, 0.2), around(0, 0.2), [-0.08, 0]),
  block(PALETTE.white, around(0, 0.3), around(0, 0.3), [-0.1, -0.08]),
];
const AIR_HANDLER_SOLIDS = [
  block(PALETTE.anthracite, [1.1, 5.7], [-3.1, UNIT.v - 0.1], [ROOFING, 0.4]),
  ...[1, 2.2, 3.9].map((u, index, starts) =>
    block(PALETTE.galvanised, [u, starts[index + 1] ?? 5.8], [-3.2, UNIT.v], [0.4, 2]),
  ),
];
const CHILLER_SOLIDS = [
  block(PALETTE.white, around(0, 1.7), around(0, 0.65), [0, 1.4]),
  ...[-1.1, 0, 1.1].map((x) => post(PALETTE.anthracite, [x, 0], 0.45, [1.4, 1.55])),
];

/** Risers that come down from the roof, where they turn towards the air handling unit. */
function addDuctRisers(network: Network, plan: Plan, { u, z }: { u: number; z: number }, section: Section): void {
  for (const room of washrooms(plan)) {
    const isTop = room.level === plan.storeys - 1;
    const above = room.at(u, RISER_LINE, STOREY + (isTop ? UNIT.z : z));
    const fromUnit = isTop ? [room.at(u, UNIT.v, STOREY + UNIT.z)] : [];
    network.run(room, 'riser', section, [...fromUnit, above, room.at(u, RISER_LINE, z)]);
  }
}

function addRoomSupply(supply: Network, room: Frame): void {
  const { u, z } = LANES.supplyAir;
  supply.run(room, 'branch', BRANCH, [tapOf(room, LANES.supplyAir), ...DIFFUSER_V.map((v) => room.at(u, v, z))]);
  DIFFUSER_V.forEach((v, index) => {
    const neck = room.at(u, v, z - DROP);
    supply.run(room, `drop ${index}`, BRANCH, [room.at(u, v, z), neck]);
    const spec = { ...DIFFUSER, ...room.place(TERMINAL_SOLIDS, [u, v, z - DROP]) };
    supply.addTerminal(room, `diffuser ${index}`, spec, neck);
  });
}

function addWashroomExtract(extract: Network, room: Frame): void {
  const [{ u, z }, v] = [EXTRACT_AIR, 5];
  const neck = room.at(u, v, z - DROP);
  extract.run(room, 'branch', BRANCH, [room.at(u, RISER_LINE, z), room.at(u, v, z), neck]);
  extract.addTerminal(room, 'grille', { ...GRILLE, ...room.place(TERMINAL_SOLIDS, [u, v, z - DROP]) }, neck);
}

export function addHvac({ plan, hvac }: Project): void {
  const [supply, extract] = [new Network(hvac, SUPPLY), new Network(hvac, EXTRACT)];
  addMains(supply, plan, LANES.supplyAir, MAIN);
  addDuctRisers(supply, plan, LANES.supplyAir, MAIN);
  addDuctRisers(extract, plan, EXTRACT_AIR, EXTRACT_RISER);
  for (const room of servedRooms(plan)) addRoomSupply(supply, room);
  for (const room of washrooms(plan)) addWashroomExtract(extract, room);

  for (const roof of plan.roof.filter(({ line }) => line % BAYS_PER_WING === RISER_BAY)) {
    const spec = { ...AIR_HANDLER, ...roof.place(AIR_HANDLER_SOLIDS) };
    const unit = supply.addTerminal(roof, 'air handler', spec, roof.at(LANES.supplyAir.u, UNIT.v, UNIT.z));
    extract.attach(roof, unit, roof.at(EXTRACT_AIR.u, UNIT.v, UNIT.z));
    [-2.8, -0.6].forEach((v, index) => {
      const system = { name: 'Chilled water', predefinedType: 'CHILLEDWATER' };
      hvac.add(roof, `chiller ${index}`, { ...CHILLER, ...roof.place(CHILLER_SOLIDS, [9, v, ROOFING]), system });
    });
  }
  supply.write();
  extract.write();
}
