/** The concrete frame. Columns stand between slabs and beams span between columns, so that nothing overlaps. */
import type { ElementSpec } from '../../core/ifc/write/ifc-writer';
import type { Vec2 } from '../../core/ifc/write/shapes';
import {
  BAY,
  BAYS_PER_WING,
  BEAM_UNDERSIDE,
  CORRIDOR_LINE,
  DEEP_BEAM_UNDERSIDE,
  FACADE_LINE,
  FACADE_THICKNESS,
  HALF_BEAM,
  HALF_COLUMN,
  LANES,
  LIFT_WELL,
  RISER_BAY,
  RISER_SHAFT,
  SLAB,
  SLAB_EDGE,
  SOFFIT,
  STAIR_BAY,
  STAIR_WELL,
} from './dimensions';
import type { Faults } from './faults';
import { Frame, SIDES } from './frame';
import { addGrid } from './grid';
import { kind, memberQuantities } from './kinds';
import { PALETTE } from './palette';
import type { Plan, Room } from './plan';
import type { Project } from './project';
import {
  areaOf,
  around,
  block,
  circle,
  outlineOf,
  prismAlongX,
  prismAlongY,
  prismAlongZ,
  rectangle,
  type Span,
} from './solids';

export const CONCRETE = {
  material: 'Concrete C30/37',
  code: 'B1010',
  common: { LoadBearing: true, IsExternal: false, FireRating: 'R 90' },
} as const;

const COLUMN = kind('IfcColumn', 'Column', { ...CONCRETE, type: 'Column 400 x 400', predefinedType: 'COLUMN' });
const FLOOR = kind('IfcSlab', 'Floor slab', { ...CONCRETE, type: 'Slab 250', predefinedType: 'FLOOR' });
const FOOTING = kind('IfcFooting', 'Pad footing', { ...CONCRETE, code: 'A1010', predefinedType: 'PAD_FOOTING' });

const COLUMN_WIDTH = around(0, HALF_COLUMN);
const COLUMN_SOLIDS = [block(PALETTE.concrete, COLUMN_WIDTH, COLUMN_WIDTH, [0, SOFFIT])];
const FOOTING_SOLIDS = [block(PALETTE.concrete, around(0, 0.9), around(0, 0.9), [-SLAB - 0.7, -SLAB])];
const SLEEVE_RADIUS = 0.07;

const between = (from: number, to: number): Span => [from + HALF_COLUMN, to - HALF_COLUMN];

function column(frame: Frame, v: number): ElementSpec {
  const quantities = memberQuantities('Column', SOFFIT, (2 * HALF_COLUMN) ** 2);
  return { ...COLUMN, ...frame.place(COLUMN_SOLIDS, [0, v, 0]), quantities };
}

interface Beam {
  along: 'u' | 'v';
  span: Span;
  /** Where it lies on the other axis. */
  line: number;
  deep?: boolean;
  /** Where along it the sprinkler pipe passes. */
  sleeve?: number;
}

function beam(frame: Frame, { along, span, line, deep, sleeve }: Beam): ElementSpec {
  const underside = deep ? DEEP_BEAM_UNDERSIDE : BEAM_UNDERSIDE;
  const holes = sleeve === undefined ? [] : [circle([sleeve, LANES.sprinkler.z], SLEEVE_RADIUS)];
  const prism = along === 'u' ? prismAlongY : prismAlongX;
  const solid = prism(PALETTE.concrete, [rectangle(span, [underside, SOFFIT]), ...holes], around(line, HALF_BEAM));
  const type = `Beam ${2000 * HALF_BEAM} x ${Math.round(1000 * (SOFFIT - underside))}`;
  return {
    ...kind('IfcBeam', 'Beam', { ...CONCRETE, type, predefinedType: 'BEAM' }),
    ...frame.place([solid]),
    quantities: memberQuantities('Beam', span[1] - span[0], 2 * HALF_BEAM * (SOFFIT - underside)),
  };
}

/** The columns and beams on a numbered grid line. */
function addCrossFrame(project: Project, corridor: Frame & Faults): void {
  const { structure } = project;
  for (const side of SIDES) {
    const frame = new Frame(corridor.level, corridor.line, side);
    for (const [name, v] of Object.entries({ inner: CORRIDOR_LINE, outer: FACADE_LINE })) {
      structure.add(frame, `${name} column`, column(frame, v));
      if (frame.level > 0) continue;
      structure.add(frame, `${name} footing`, { ...FOOTING, ...frame.place(FOOTING_SOLIDS, [0, v, 0]) });
    }
    structure.add(frame, 'cross beam', beam(frame, { along: 'v', span: between(CORRIDOR_LINE, FACADE_LINE), line: 0 }));
  }
  const deep = project.plant(corridor, 'duct through beam', ['supply air main 0'], 'tie beam');
  const unsleeved = project.plant(corridor, 'pipe through beam', ['sprinkler main 0'], 'tie beam');
  const sleeve = unsleeved || corridor.line % BAYS_PER_WING === 0 ? undefined : LANES.sprinkler.y;
  const span = between(-CORRIDOR_LINE, CORRIDOR_LINE);
  structure.add(corridor, 'tie beam', beam(corridor, { along: 'v', span, line: 0, deep, sleeve }));
}

function addRoomBeams(project: Project, room: Room): void {
  const span = between(0, BAY);
  const deep = project.plant(room, 'duct through beam', ['supply air branch 0'], 'corridor beam');
  const unsleeved = project.plant(room, 'pipe through beam', ['sprinkler branch 0'], 'corridor beam');
  const sleeve = unsleeved || room.use === 'Stair' ? undefined : LANES.sprinkler.u;
  project.structure.add(room, 'corridor beam', beam(room, { along: 'u', span, line: CORRIDOR_LINE, deep, sleeve }));
  project.structure.add(room, 'edge beam', beam(room, { along: 'u', span, line: FACADE_LINE }));
}

function slabHoles({ level, line }: Frame, { storeys }: Plan): Vec2[][] {
  if (level === 0) return [];
  if (line % BAYS_PER_WING === RISER_BAY) return [outlineOf(RISER_SHAFT)];
  return line % BAYS_PER_WING === STAIR_BAY && level < storeys ? [STAIR_WELL, LIFT_WELL].map(outlineOf) : [];
}

/** The ground slab reaches out to carry the facade. The others stop behind it. */
function slab(frame: Frame, plan: Plan): ElementSpec {
  const ledge = frame.level === 0 ? FACADE_THICKNESS : 0;
  const west = frame.line === 0 ? -HALF_COLUMN - ledge : 0;
  const east = frame.line === plan.baysPerStorey - 1 ? BAY + HALF_COLUMN + ledge : BAY;
  const outline = rectangle([west, east], around(0, SLAB_EDGE + ledge));
  const holes = slabHoles(frame, plan);
  const area = holes.reduce((rest, hole) => rest - areaOf(hole), areaOf(outline));
  const measures = { Width: { length: SLAB }, NetArea: { area }, NetVolume: { volume: area * SLAB } };
  return {
    ...FLOOR,
    ...frame.place([prismAlongZ(PALETTE.concrete, [outline, ...holes], [-SLAB, 0])]),
    quantities: { Qto_SlabBaseQuantities: measures },
  };
}

export function addStructure(project: Project): void {
  const { plan, structure, architecture } = project;
  addGrid(structure, plan);
  for (const frame of [...plan.bays, ...plan.roof]) structure.add(frame, 'slab', slab(frame, plan));
  for (const bay of plan.bays) {
    addCrossFrame(project, bay);
    if (bay.line === plan.baysPerStorey - 1) addCrossFrame(project, new Frame(bay.level, bay.line + 1));
  }
  for (const room of plan.rooms) {
    addRoomBeams(project, room);
    if (project.plant(room, 'duplicate column', ['column copy'], 'outer column')) {
      architecture.add(room, 'column copy', column(room, FACADE_LINE));
    }
  }
}
