/** Roofing, parapets, lift overruns and the louvred screens around the plant. */
import {
  BAY,
  BAYS_PER_WING,
  EXTRACT_AIR,
  FACADE_THICKNESS,
  HALF_COLUMN,
  LANES,
  RISER_BAY,
  RISER_LINE,
  ROOFING,
  SLAB_EDGE,
  STAIR_BAY,
} from '../dimensions';
import type { Frame } from '../frame';
import { kind, wallQuantities } from '../kinds';
import { PALETTE } from '../palette';
import { range } from '../plan';
import type { Project, TradeModel } from '../project';
import { around, block, prismAlongZ, rectangle, type Span } from '../solids';
import { BAND_THICKNESS, BRICK_WALL } from './facade';
import { type Face, facesOf, onFace } from './faces';

const FLAT_ROOF = { predefinedType: 'FLAT_ROOF', code: 'B3010', common: { IsExternal: true } } as const;
const GREEN_ROOF = kind('IfcRoof', 'Green roof', { ...FLAT_ROOF, material: 'Sedum' });
const BALLASTED_ROOF = kind('IfcRoof', 'Ballasted roof', { ...FLAT_ROOF, material: 'Gravel' });
const COPING = kind('IfcMember', 'Coping', { material: 'Cast stone', code: 'B2010' });
const OVERRUN = kind('IfcWall', 'Lift overrun', { material: 'Aluminium', code: 'B2010' });
const LOUVRES = kind('IfcRailing', 'Plant screen', { material: 'Aluminium', code: 'B2010' });

const PARAPET_HEIGHT = 0.8;
const DUCT_HOLES = [
  rectangle(around(LANES.supplyAir.u, 0.375), around(RISER_LINE, 0.175)),
  rectangle(around(EXTRACT_AIR.u, 0.225), around(RISER_LINE, 0.225)),
];
const OVERRUN_SOLIDS = [
  block(PALETTE.darkBrick, [3.3, 5.9], [3, 6], [ROOFING, 2]),
  block(PALETTE.stone, [3.2, 6], [2.9, 6.1], [2, 2.12]),
];

/** Posts, and blades that run along x between them. */
function louvres(length: number) {
  const posts = [0, length - 0.08].map((x) => block(PALETTE.anthracite, [x, x + 0.08], [0, 0.08], [0, 2]));
  const blade = (z: number) => block(PALETTE.galvanised, [0.08, length - 0.08], [0.02, 0.06], [z, z + 0.14]);
  return [...posts, ...range(7).map((index) => blade(0.3 + 0.26 * index))];
}

function addParapet(model: TradeModel, face: Face): void {
  const span = face.span(FACADE_THICKNESS);
  model.add(face.frame, `${face.name} parapet`, {
    ...BRICK_WALL,
    name: 'Parapet',
    ...onFace(face, [block(PALETTE.brick, span, [0, FACADE_THICKNESS], [0, PARAPET_HEIGHT])]),
    quantities: wallQuantities(span[1] - span[0], FACADE_THICKNESS, PARAPET_HEIGHT),
  });
  const top: Span = [PARAPET_HEIGHT, PARAPET_HEIGHT + 0.12];
  const coping = block(PALETTE.stone, face.span(BAND_THICKNESS), [0, BAND_THICKNESS], top);
  model.add(face.frame, `${face.name} coping`, { ...COPING, ...onFace(face, [coping]) });
}

function addPlantScreen(model: TradeModel, frame: Frame): void {
  const [solids, corner] = [louvres(BAY - 0.1), -4.6];
  const sides = [
    frame.place(solids, [0.1, corner, ROOFING]),
    frame.place(solids, [BAY, corner, ROOFING]),
    frame.place(solids, [0.1, corner, ROOFING], Math.PI / 2),
    frame.place(solids, [2 * BAY - 0.02, corner, ROOFING], Math.PI / 2),
  ];
  sides.forEach((side, index) => model.add(frame, `plant screen ${index}`, { ...LOUVRES, ...side }));
}

export function addRoof({ plan, architecture }: Project): void {
  for (const face of facesOf(plan, plan.storeys)) addParapet(architecture, face);
  for (const frame of plan.roof) {
    const position = frame.line % BAYS_PER_WING;
    const u: Span = [frame.line === 0 ? -HALF_COLUMN : 0, BAY + (frame === plan.roof.at(-1) ? HALF_COLUMN : 0)];
    const loops = [rectangle(u, around(0, SLAB_EDGE)), ...(position === RISER_BAY ? DUCT_HOLES : [])];
    const [spec, colour] = position < STAIR_BAY ? [GREEN_ROOF, PALETTE.sedum] : [BALLASTED_ROOF, PALETTE.gravel];
    architecture.add(frame, 'roofing', { ...spec, ...frame.place([prismAlongZ(colour, loops, [0, ROOFING])]) });
    if (position === STAIR_BAY) architecture.add(frame, 'overrun', { ...OVERRUN, ...frame.place(OVERRUN_SOLIDS) });
    if (position === RISER_BAY) addPlantScreen(architecture, frame);
  }
}
