/** The ground, paving, trees and the neighbouring block. They belong to the site, not to a storey. */
import { seededRandom } from '../../../core/base/random';
import type { ElementSpec } from '../../../core/ifc/write/ifc-writer';
import type { Solid, Vec2 } from '../../../core/ifc/write/shapes';
import {
  BAY,
  BAYS_PER_WING,
  FACADE_THICKNESS,
  HALF_COLUMN,
  SLAB,
  SLAB_EDGE,
  STAIR_BAY,
  type Area,
} from '../dimensions';
import { Frame } from '../frame';
import { kind } from '../kinds';
import { PALETTE } from '../palette';
import { range } from '../plan';
import type { Project } from '../project';
import { around, block, prismAlongZ, rectangle, type Span } from '../solids';
import { terrain, tree } from './landscape';

const TERRAIN = kind('IfcGeographicElement', 'Terrain', { predefinedType: 'TERRAIN', code: 'G2050' });
const TREE = kind('IfcGeographicElement', 'Tree', { code: 'G2050' });
const PAVING = kind('IfcSlab', 'Paving', { material: 'Concrete pavers', code: 'G2030' });
const ROAD = kind('IfcSlab', 'Road', { material: 'Asphalt', code: 'G2010' });
const NEIGHBOUR = kind('IfcBuildingElementProxy', 'Neighbouring block');

const GROUND = -SLAB;
const PAVED: Span = [GROUND, -0.05];
const FOOT_OF_HILLS = 18;
const APRON = 2;
const PAVEMENT: Span = [-19, -16.5];
const TREES = [5.5, 6.5, 7.5].map(tree);

/** Storeys of plain massing with a recessed strip of glass. */
function neighbour(): Solid[] {
  const layer = (inset: number, z: Span) =>
    block(inset ? PALETTE.massingGlass : PALETTE.massing, [inset, 12 - inset], [inset, 22 - inset], z);
  const storeys = range(3).flatMap((storey) => {
    const z = 3.4 * storey;
    return [layer(0, [z, z + 1.7]), layer(0.2, [z + 1.7, z + 3.4])];
  });
  return [...storeys, layer(0, [10.2, 11.4])];
}

/** A row along the street that leaves the entrances clear, and a looser one behind the building. */
function treeSpots(lines: number, random: () => number): Vec2[] {
  const isEntrance = (line: number) => Math.abs((line % BAYS_PER_WING) - STAIR_BAY) <= 1;
  const middle = (line: number) => (line + 0.5) * BAY;
  return [
    ...range(lines).flatMap((line): Vec2[] => (isEntrance(line) ? [] : [[middle(line), -14]])),
    ...range(lines).map((line): Vec2 => [middle(line) + random() - 0.5, 13.5 + 1.5 * random()]),
    ...[-5, 1, 7].map((y): Vec2 => [-6, y]),
  ];
}

export function addSite({ plan, architecture }: Project): void {
  const frame = new Frame(0, 0);
  const random = seededRandom(plan.seed);
  const add = (name: string, spec: ElementSpec) =>
    architecture.add(frame, name, { ...spec, container: architecture.ifc.site });
  const length = plan.baysPerStorey * BAY;
  const plot: Area = { u: [-12, length + 26], v: [-25, 30] };
  add('terrain', { ...TERRAIN, shapes: [terrain(plot, FOOT_OF_HILLS, GROUND, random)] });

  const [halfLength, halfDepth] = [length / 2 + HALF_COLUMN + FACADE_THICKNESS, SLAB_EDGE + FACADE_THICKNESS];
  const ring = (margin: number) => rectangle(around(length / 2, halfLength + margin), around(0, halfDepth + margin));
  add('apron', { ...PAVING, shapes: [prismAlongZ(PALETTE.paving, [ring(APRON), ring(0)], PAVED)] });
  add('pavement', { ...PAVING, shapes: [block(PALETTE.paving, plot.u, PAVEMENT, PAVED)] });
  add('road', { ...ROAD, shapes: [block(PALETTE.asphalt, plot.u, [plot.v[0], PAVEMENT[0]], [GROUND, -0.17])] });
  for (const line of range(plan.baysPerStorey).filter((line) => line % BAYS_PER_WING === STAIR_BAY)) {
    const forecourt = block(PALETTE.paving, around((line + 0.5) * BAY, BAY), [PAVEMENT[1], -halfDepth - APRON], PAVED);
    add(`forecourt ${line}`, { ...PAVING, shapes: [forecourt] });
  }

  treeSpots(plan.baysPerStorey, random).forEach(([x, y], index) => {
    const solids = TREES[Math.floor(random() * TREES.length)];
    add(`tree ${index}`, { ...TREE, ...frame.place(solids, [x, y, GROUND], random() * Math.PI) });
  });
  add('neighbour', { ...NEIGHBOUR, ...frame.place(neighbour(), [length + 11, -9, GROUND]) });
}
