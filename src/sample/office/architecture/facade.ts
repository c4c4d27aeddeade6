/** Brick walls with a stone band at each floor, on a darker ground storey. The stair bay is glazed on both sides. */
import { BAYS_PER_WING, FACADE_THICKNESS, STAIR_BAY, STOREY } from '../dimensions';
import { fillingQuantities, kind, wallQuantities } from '../kinds';
import { PALETTE } from '../palette';
import { range } from '../plan';
import type { Project, TradeModel } from '../project';
import { around, block, type Span } from '../solids';
import { addCurtainWall } from './curtain-wall';
import { type Face, facesOf, onFace } from './faces';
import { glazing } from './joinery';

const EXTERNAL = { IsExternal: true, LoadBearing: false };

export const BRICK_WALL = kind('IfcWall', 'External wall', {
  type: 'Brick cavity wall 350',
  material: 'Facing brick',
  code: 'B2010',
  common: { ...EXTERNAL, FireRating: 'EI 60' },
});
const BAND = kind('IfcMember', 'Stone band', { material: 'Cast stone', code: 'B2010', common: EXTERNAL });

export const BAND_THICKNESS = FACADE_THICKNESS + 0.06;
const WALL_HEIGHT = 3.55;
const WINDOW_WIDTH = 2.1;
const WINDOW_HEAD = 3.25;
const WINDOW_CENTRES = { facade: [-1.45, 1.45], gable: [-4.8, 0, 4.8] };

function windowKind(sill: number) {
  const [x, z]: Span[] = [around(0, WINDOW_WIDTH / 2), [sill, WINDOW_HEAD]];
  const height = WINDOW_HEAD - sill;
  const type = `Window ${1000 * WINDOW_WIDTH} x ${Math.round(1000 * height)}`;
  const details = { type, predefinedType: 'WINDOW', material: 'Aluminium', common: { IsExternal: true } };
  return {
    spec: {
      ...kind('IfcWindow', 'Window', { ...details, code: 'B2020' }),
      quantities: fillingQuantities('Window', WINDOW_WIDTH, height),
    },
    height: z,
    solids: [
      ...glazing(x, z, 0.16, 2, PALETTE.glass),
      block(PALETTE.stone, x, [0.2, BAND_THICKNESS], [sill, sill + 0.05]),
    ],
  };
}

const GROUND_STOREY = { colour: PALETTE.darkBrick, window: windowKind(0.3) };
const UPPER_STOREY = { colour: PALETTE.brick, window: windowKind(0.7) };

function addBrickWall(model: TradeModel, face: Face): void {
  const { frame, name, placement } = face;
  const { colour, window } = frame.level === 0 ? GROUND_STOREY : UPPER_STOREY;
  const span = face.span(FACADE_THICKNESS);
  const wall = model.add(frame, `${name} wall`, {
    ...BRICK_WALL,
    placement,
    shapes: [block(colour, span, [0, FACADE_THICKNESS], [0, WALL_HEIGHT])],
    quantities: wallQuantities(span[1] - span[0], FACADE_THICKNESS, WALL_HEIGHT),
  });
  WINDOW_CENTRES[name].forEach((x, index) => {
    const windowName = `${name} window ${index}`;
    const hole = block(colour, around(x, WINDOW_WIDTH / 2), [-0.1, FACADE_THICKNESS + 0.1], window.height);
    const opening = model.cut(wall, frame, windowName, { placement, shapes: [hole] });
    model.ifc.fill(opening, model.add(frame, windowName, { ...window.spec, ...onFace(face, window.solids, x) }));
  });
  const band = block(PALETTE.stone, face.span(BAND_THICKNESS), [0, BAND_THICKNESS], [WALL_HEIGHT, STOREY]);
  model.add(frame, `${name} band`, { ...BAND, ...onFace(face, [band]) });
}

export function addFacades({ plan, architecture }: Project): void {
  for (const face of range(plan.storeys).flatMap((level) => facesOf(plan, level))) {
    const isGlazed = face.frame.line % BAYS_PER_WING === STAIR_BAY;
    (isGlazed ? addCurtainWall : addBrickWall)(architecture, face);
  }
}
