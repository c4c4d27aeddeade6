/** Small sites for take-offs. Sizes are millimetres. */
import { DERIVE } from '../../src/core/features/take-off/derive';
import { DEFAULT_TAKE_OFF } from '../../src/core/features/take-off/settings';
import { IfcWriter } from '../../src/core/ifc/write/ifc-writer';
import { block, pipe } from './shapes';
import { boxed, guidOf, ifcFile } from './site';

export const SLAB = boxed('IfcSlab', 'Slab', [-1000, -5000, 3000], [30_000, 5000, 3200]);

export const piped = (name, from, to, diameter = 60, more = {}) => ({
  ...{ ifcClass: 'IfcPipeSegment', name, shapes: [pipe(from, to, diameter)] },
  ...more,
});

/** The command's JSON, and the take-off. */
export function derive(kind, federation, changes = {}) {
  const own = Array.isArray(changes) ? changes : { ...DEFAULT_TAKE_OFF[kind], ...changes };
  const { takeOff, json } = DERIVE[kind](federation, { ...DEFAULT_TAKE_OFF, [kind]: own }, {});
  return { takeOff, ...json() };
}

export const BEAM = boxed('IfcBeam', 'Beam', [-200, 2350, 2500], [4200, 2650, 3000]);

/** 4 by 5 m and 3 m high. Its south wall has a door of 900 by 2,100 from x = 1,000, and its west wall a window of 1 m². */
export function room({ more = [BEAM], operation = 'SINGLE_SWING_LEFT' } = {}) {
  const writer = new IfcWriter({ name: 'Room' });
  const container = writer.storey('Ground', 0);
  const add = (spec) => writer.element({ container, globalId: guidOf('room', spec.name), ...spec });
  writer.space({ name: 'Office', container, shapes: [block([0, 0, 0], [4000, 5000, 3000])] });
  const south = add(boxed('IfcWall', 'South', [-200, -200, 0], [4200, 0, 3000]));
  const hole = writer.opening(south, { shapes: [block([1000, -300, 0], [1900, 100, 2100])] });
  writer.fill(hole, add(boxed('IfcDoor', 'Door', [1000, -120, 0], [1900, -80, 2100])));
  add(boxed('IfcWindow', 'Window', [-120, 1000, 900], [-80, 2000, 1900]));
  for (const spec of [SLAB, ...more]) add(spec);
  const content = writer.toText('Room.ifc').replace(/(IFCDOOR\(.*),\$,\$\);/, `$1,.${operation}.,$);`);
  return { name: 'Room.ifc', content };
}

/** A pipe of 12.1 m, with a duct across and above it at x = 4,000 to 4,400, under a slab that ends at x = 10,000. */
export const hungSite = () => [
  ifcFile('Structure.ifc', [boxed('IfcSlab', 'Slab', [-1000, -5000, 3000], [10_000, 5000, 3200])]),
  ifcFile('Services.ifc', [
    piped('Main', [0, 0, 2200], [12_100, 0, 2200]),
    boxed('IfcDuctSegment', 'Supply', [4000, -2000, 2500], [4400, 2000, 2700]),
  ]),
];

/** Level ground of 20 by 20 m, with a canopy from x = 8 to 12 m that is 3 m up, and a wall at x = 16 m. */
export const canopySite = () =>
  ifcFile('Yard.ifc', [
    boxed('IfcSlab', 'Ground', [0, 0, -200], [20_000, 20_000, 0]),
    boxed('IfcSlab', 'Canopy', [8000, 0, 3000], [12_000, 20_000, 3200]),
    boxed('IfcWall', 'Wall', [16_000, 0, 0], [16_200, 20_000, 2500]),
  ]);
