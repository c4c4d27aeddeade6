/** The stair and the lift shaft of each core. */
import type { ElementSpec } from '../../../core/ifc/write/ifc-writer';
import type { Solid, Vec2 } from '../../../core/ifc/write/shapes';
import { LIFT_WELL, SOFFIT, STAIR_WELL, STOREY, type Area } from '../dimensions';
import { kind } from '../kinds';
import { PALETTE } from '../palette';
import { range, type Room } from '../plan';
import type { Project, TradeModel } from '../project';
import { around, block, prismAlongX, type Span } from '../solids';
import { door } from './joinery';
import { addWall, CORE_WALL } from './walls';

const PRECAST = { material: 'Precast concrete', code: 'C2010' } as const;
const STAIR = kind('IfcStair', 'Stair', { ...PRECAST, predefinedType: 'HALF_TURN_STAIR' });
const FLIGHT = kind('IfcStairFlight', 'Stair flight', { ...PRECAST, predefinedType: 'STRAIGHT' });
const LANDING = kind('IfcSlab', 'Landing', { ...PRECAST, predefinedType: 'LANDING' });
const BALUSTRADE = kind('IfcRailing', 'Balustrade', { predefinedType: 'BALUSTRADE', material: 'Glass', code: 'C2010' });
const LIFT_DOOR = kind('IfcDoor', 'Lift door', { predefinedType: 'DOOR', material: 'Stainless steel', code: 'C1020' });

const STEPS = 12;
const GOING = 0.27;
const RISE = STOREY / 2 / STEPS;
const WIDTH = 1.4;
const WAIST = 0.22;
const [WEST, EAST] = STAIR_WELL.u;
const FOOT = STAIR_WELL.v[0];
const TURN = FOOT + STEPS * GOING;

/** Outlines in (distance travelled, height gained). */
const FLIGHT_OUTLINE: Vec2[] = [
  ...range(STEPS).flatMap((step): Vec2[] => [0, 1].map((end) => [(step + end) * GOING, (step + 1) * RISE])),
  [STEPS * GOING, STOREY / 2 - WAIST],
  [WAIST, 0],
  [0, 0],
];
// prettier-ignore
const BALUSTRADE_OUTLINE: Vec2[] = [[0, 0], [STEPS * GOING, STOREY / 2], [STEPS * GOING, STOREY / 2 + 1.1], [0, 1.1]];

const outward = (outline: Vec2[]) => [outline.map(([run, rise]): Vec2 => [FOOT + run, rise])];
const back = (outline: Vec2[]) => [outline.map(([run, rise]): Vec2 => [TURN - run, STOREY / 2 + rise])];
const pane = (u: number): Span => around(u, 0.01);

const PARTS: [spec: ElementSpec, solid: Solid][] = [
  [FLIGHT, prismAlongX(PALETTE.stone, outward(FLIGHT_OUTLINE), [WEST, WEST + WIDTH])],
  [LANDING, block(PALETTE.stone, STAIR_WELL.u, [TURN, STAIR_WELL.v[1]], [STOREY / 2 - WAIST, STOREY / 2])],
  [FLIGHT, prismAlongX(PALETTE.stone, back(FLIGHT_OUTLINE), [EAST - WIDTH, EAST])],
  [BALUSTRADE, prismAlongX(PALETTE.clearGlass, outward(BALUSTRADE_OUTLINE), pane(WEST + WIDTH + 0.01))],
  [BALUSTRADE, prismAlongX(PALETTE.clearGlass, back(BALUSTRADE_OUTLINE), pane(EAST - WIDTH - 0.01))],
];

function addStair(model: TradeModel, room: Room): void {
  const partOf = model.add(room, 'stair', STAIR);
  PARTS.forEach(([spec, solid], index) =>
    model.add(room, `stair ${index}`, { ...spec, ...room.place([solid]), partOf }),
  );
}

function addLiftShaft({ structure, architecture }: Project, room: Room): void {
  const { u, v } = LIFT_WELL;
  const thickness = 0.2;
  const outer: Span = [u[0] - thickness, u[1] + thickness];
  const wall = (name: string, area: Area) => addWall(structure, room, `lift ${name}`, CORE_WALL, area, SOFFIT);
  wall('west', { u: [outer[0], u[0]], v });
  wall('east', { u: [u[1], outer[1]], v });
  wall('back', { u: outer, v: [v[1], v[1] + thickness] });
  const [doorway, height] = [around((u[0] + u[1]) / 2, 0.55), 2.2];
  wall('front', { u: outer, v: [v[0] - thickness, v[0]] }).cut('door', doorway, [0, height]);
  const solids = door(doorway, height, v[0] - thickness / 2, PALETTE.galvanised);
  architecture.add(room, 'lift door', { ...LIFT_DOOR, ...room.place(solids) });
}

export function addStairs(project: Project): void {
  for (const room of project.plan.rooms.filter(({ use }) => use === 'Stair')) {
    addLiftShaft(project, room);
    if (room.level < project.plan.storeys - 1) addStair(project.architecture, room);
  }
}
