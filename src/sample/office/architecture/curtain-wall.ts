import type { ElementSpec } from '../../../core/ifc/write/ifc-writer';
import type { Solid } from '../../../core/ifc/write/shapes';
import { BAY, STOREY } from '../dimensions';
import { SOUTH } from '../frame';
import { fillingQuantities, kind } from '../kinds';
import { PALETTE } from '../palette';
import { range } from '../plan';
import type { TradeModel } from '../project';
import { around, block, type Span } from '../solids';
import { onFace, type Face } from './faces';
import { glazing } from './joinery';

const OUTSIDE = { code: 'B2020', common: { IsExternal: true } } as const;
const CURTAIN_WALL = kind('IfcCurtainWall', 'Curtain wall', OUTSIDE);
const MULLION = kind('IfcMember', 'Mullion', { ...OUTSIDE, predefinedType: 'MULLION', material: 'Oak' });
const PANE = kind('IfcPlate', 'Glass panel', { ...OUTSIDE, predefinedType: 'CURTAIN_PANEL', material: 'Glass' });
const SPANDREL = kind('IfcPlate', 'Spandrel', { ...OUTSIDE, predefinedType: 'CURTAIN_PANEL', material: 'Aluminium' });
const DOOR = kind('IfcDoor', 'Entrance door', { ...OUTSIDE, predefinedType: 'DOOR', material: 'Glass', code: 'B2030' });
const CANOPY = kind('IfcRoof', 'Canopy', { predefinedType: 'FLAT_ROOF', material: 'Aluminium', code: 'B3010' });

const PANELS = 5;
const MULLION_WIDTH = 0.1;
const MULLION_DEPTH = 0.6;
const PITCH = (BAY - MULLION_WIDTH) / PANELS;
const CLEAR = around(0, (PITCH - MULLION_WIDTH) / 2);
const GLASS_LINE = 0.16;
const SPANDREL_FOOT = 3.3;
const DOOR_HEIGHT = 2.5;

const pane = (z: Span) => [block(PALETTE.glass, CLEAR, around(GLASS_LINE, 0.015), z)];
const FULL_PANE = pane([0, SPANDREL_FOOT]);
const FANLIGHT = pane([DOOR_HEIGHT, SPANDREL_FOOT]);
const MULLION_SOLIDS = [block(PALETTE.oak, around(0, MULLION_WIDTH / 2), [0, MULLION_DEPTH], [0, STOREY])];
const SPANDREL_SOLIDS = [block(PALETTE.anthracite, CLEAR, [0, 0.2], [SPANDREL_FOOT, STOREY])];
const DOOR_SOLIDS = glazing(CLEAR, [0, DOOR_HEIGHT], GLASS_LINE, 1, PALETTE.glass);
const CANOPY_SOLIDS = [block(PALETTE.stone, around(0, BAY / 2 + 0.6), [MULLION_DEPTH, 3.4], [3.3, 3.55])];

/** An assembly of mullions and panels. On the ground storey of the south side it holds the entrance. */
export function addCurtainWall(model: TradeModel, face: Face): void {
  const { frame, placement } = face;
  const isEntrance = frame.level === 0 && frame.side === SOUTH;
  const partOf = model.add(frame, 'curtain wall', { ...CURTAIN_WALL, placement });
  const addPart = (name: string, spec: ElementSpec, solids: Solid[], x: number) =>
    model.add(frame, name, { ...spec, ...onFace(face, solids, x), partOf });

  for (const index of range(PANELS + 1))
    addPart(`mullion ${index}`, MULLION, MULLION_SOLIDS, (index - PANELS / 2) * PITCH);
  for (const index of range(PANELS)) {
    const x = (index + 0.5 - PANELS / 2) * PITCH;
    const hasDoor = isEntrance && x === 0;
    addPart(`spandrel ${index}`, SPANDREL, SPANDREL_SOLIDS, x);
    addPart(`pane ${index}`, PANE, hasDoor ? FANLIGHT : FULL_PANE, x);
    if (!hasDoor) continue;
    const quantities = fillingQuantities('Door', CLEAR[1] - CLEAR[0], DOOR_HEIGHT);
    addPart('entrance door', { ...DOOR, quantities }, DOOR_SOLIDS, x);
  }
  if (isEntrance) model.add(frame, 'canopy', { ...CANOPY, ...onFace(face, CANOPY_SOLIDS) });
}
