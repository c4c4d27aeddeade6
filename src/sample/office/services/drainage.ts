/** Sanitary fixtures and drains. */
import {
  BAY,
  BEAM_UNDERSIDE,
  FACADE_LINE,
  FLOOR_FINISH,
  HALF_CROSS_WALL,
  SHAFT_WALL,
  STOREY,
  TOILETS,
} from '../dimensions';
import { kind } from '../kinds';
import { PALETTE } from '../palette';
import type { Room } from '../plan';
import type { Project } from '../project';
import { around, block } from '../solids';
import { washrooms } from './distribution';
import { Network, type System } from './network';
import { round } from './sections';

const DRAINAGE: System = {
  name: 'Drain',
  carrier: 'pipe',
  predefinedType: 'DRAINAGE',
  material: 'Polypropylene',
  code: 'D2030',
  colour: PALETTE.drain,
};

const CHINA = { material: 'Vitreous china', code: 'D2010' } as const;
const TOILET = kind('IfcSanitaryTerminal', 'Toilet', { ...CHINA, predefinedType: 'TOILETPAN' });
const BASIN = kind('IfcSanitaryTerminal', 'Basin', { ...CHINA, predefinedType: 'WASHHANDBASIN' });

const SOIL_PIPE = round(0.11);
const STACK = { u: 2.3, v: 2.88 };
const TOILET_SOLIDS = [
  block(PALETTE.white, around(0, 0.2), [0, 0.18], [0, 0.8]),
  block(PALETTE.white, around(0, 0.18), [0.18, 0.65], [0, 0.42]),
];
const BASIN_SOLIDS = [block(PALETTE.white, [-0.45, 0], around(0, 0.28), [0.7, 0.85])];

function addFixtures({ plumbing }: Project, drains: Network, room: Room): void {
  const { outlet } = TOILETS;
  const inShaft = (u: number, z = outlet) => room.at(u, STACK.v, z);
  if (room.level > 0) drains.run(room, 'stack', SOIL_PIPE, [inShaft(STACK.u), inShaft(STACK.u, outlet - STOREY)]);
  drains.run(
    room,
    'collector',
    SOIL_PIPE,
    [...TOILETS.u.toReversed(), STACK.u].map((u) => inShaft(u)),
  );
  TOILETS.u.forEach((u, index) => {
    const trap = room.at(u, SHAFT_WALL[1], outlet);
    drains.run(room, `outlet ${index}`, SOIL_PIPE, [trap, inShaft(u)]);
    drains.addTerminal(
      room,
      `toilet ${index}`,
      { ...TOILET, ...room.place(TOILET_SOLIDS, [u, SHAFT_WALL[1], 0]) },
      trap,
    );
    const basin = room.place(BASIN_SOLIDS, [BAY - HALF_CROSS_WALL, 5.4 + 0.8 * index, 0]);
    plumbing.add(room, `basin ${index}`, { ...BASIN, ...basin, system: DRAINAGE });
  });
}

/** A drop that belongs on the face of the room's outer column. */
function addColumnDrain(project: Project, drains: Network, room: Room): void {
  const u = project.plant(room, 'pipe inside column', ['drain drop 0'], 'outer column') ? 0 : 0.26;
  drains.run(room, 'drop', round(0.075), [
    room.at(u, FACADE_LINE, BEAM_UNDERSIDE),
    room.at(u, FACADE_LINE, FLOOR_FINISH),
  ]);
}

export function addDrainage(project: Project): void {
  const drains = new Network(project.plumbing, DRAINAGE);
  for (const room of washrooms(project.plan)) addFixtures(project, drains, room);
  for (const room of project.plan.rooms)
    if (room.proneTo === 'pipe inside column') addColumnDrain(project, drains, room);
  drains.write();
}
