import type { ElementSpec } from '../../../core/ifc/write/ifc-writer';
import type { Solid } from '../../../core/ifc/write/shapes';
import { FLOOR_FINISH, HALF_CROSS_WALL } from '../dimensions';
import { kind } from '../kinds';
import { PALETTE } from '../palette';
import { isCore, type Room, type Use } from '../plan';
import type { Project } from '../project';
import { around, block, post } from '../solids';

interface Piece {
  spec: ElementSpec;
  solids: Solid[];
}

type Spot = readonly [piece: Piece, u: number, v: number, angle?: number];

const { oak, white, fabric, anthracite } = PALETTE;

const piece = (name: string, predefinedType: string, material: string, solids: Solid[]): Piece => ({
  spec: kind('IfcFurniture', name, { predefinedType, material, code: 'E2020' }),
  solids,
});

const table = (halfWidth: number, halfLength: number) => [
  block(oak, around(0, halfWidth), around(0, halfLength), [0.7, 0.73]),
  ...[-1, 1].map((end) => block(white, around(0, halfWidth - 0.08), around(end * (halfLength - 0.1), 0.02), [0, 0.7])),
];

const DESK = piece('Desk', 'DESK', 'Oak', table(0.4, 0.8));
const TABLE = piece('Meeting table', 'TABLE', 'Oak', table(0.6, 1.5));
/** It faces along x. */
const CHAIR = piece('Chair', 'CHAIR', 'Fabric', [
  post(anthracite, [0, 0], 0.24, [0, 0.04]),
  post(anthracite, [0, 0], 0.03, [0.04, 0.42]),
  block(fabric, around(0, 0.23), around(0, 0.23), [0.42, 0.49]),
  block(fabric, [-0.23, -0.18], around(0, 0.22), [0.49, 0.95]),
]);
const CUPBOARD = piece('Cupboard', 'SHELF', 'Laminate', [block(white, [0, 0.45], [0, 1.6], [0, 1.9])]);
const BENCH = piece('Bench', 'SOFA', 'Fabric', [
  block(fabric, around(0, 0.3), around(0, 0.9), [0, 0.42]),
  block(fabric, [-0.3, -0.15], around(0, 0.9), [0.42, 0.8]),
]);
const COUNTER = piece('Reception desk', 'DESK', 'Oak', [
  block(oak, [0.3, 0.4], around(0, 1.2), [0, 1.1]),
  block(white, [-0.4, 0.3], around(0, 1.2), [0.7, 0.74]),
]);

const facingPair = (item: Piece, gap: number, v: number): Spot[] => [
  [item, 3 - gap, v],
  [item, 3 + gap, v, Math.PI],
];

const LAYOUTS: Partial<Record<Use, Spot[]>> = {
  Office: [4.6, 6.2].flatMap((v) => [...facingPair(DESK, 0.4, v), ...facingPair(CHAIR, 1.15, v)]),
  'Meeting room': [[TABLE, 3, 5.2], ...[4.3, 5.2, 6.1].flatMap((v) => facingPair(CHAIR, 0.95, v))],
  Reception: [
    [COUNTER, 1.7, 4.4],
    [CHAIR, 0.9, 4.4],
    [BENCH, 5.4, 6, Math.PI],
  ],
};

function furnish(project: Project, room: Room): void {
  const put = (name: string, [{ spec, solids }, u, v, angle]: Spot) =>
    project.architecture.add(room, name, { ...spec, ...room.place(solids, [u, v, FLOOR_FINISH], angle) });

  const shift = room.change === 'furniture moved' ? -0.6 : 0;
  LAYOUTS[room.use]?.forEach(([item, u, v, angle], index) => put(`furniture ${index}`, [item, u, v + shift, angle]));
  if (room.change === 'bench added') put('bench', [BENCH, 5.4, 3, Math.PI]);
  if (room.change === 'cupboard removed') return;
  const misplaced = project.plant(room, 'cupboard into column', ['cupboard'], 'outer column');
  put('cupboard', [CUPBOARD, HALF_CROSS_WALL, misplaced ? 6.36 : 6.2]);
}

export function addFurniture(project: Project): void {
  for (const room of project.plan.rooms) if (!isCore(room)) furnish(project, room);
}
