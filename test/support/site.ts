/** A small site, as IFC files: three walls in a row, and services that cross them. Sizes are millimetres. */
import { globalIdFor } from '../../src/core/ifc/write/global-id';
import { IfcWriter } from '../../src/core/ifc/write/ifc-writer';
import { block } from './shapes';

/** Files of one `ids` have the same GlobalIds for elements of the same name. */
export function ifcFile(name, elements, { ids = name, ...options } = {}) {
  const writer = new IfcWriter({ name: ids, ...options });
  const container = writer.storey('Ground', 0);
  for (const spec of elements) writer.element({ container, globalId: guidOf(ids, spec.name), ...spec });
  return { name, content: writer.toText(name) };
}

export const guidOf = (ids, name) => globalIdFor(`${ids}/${name}`);

export const boxed = (ifcClass, name, min, max, more = {}) => ({ ifcClass, name, shapes: [block(min, max)], ...more });

export const WALLS = [0, 1, 2].map((i) =>
  boxed('IfcWall', `Wall ${i + 1}`, [2000 * i, 0, 0], [2000 * i + 200, 4000, 3000], {
    material: 'Brick',
    type: { name: 'Brick 200' },
    properties: { Pset_WallCommon: { FireRating: 'EI 60', Width: { length: 0.2 } } },
  }),
);

/** Through all three walls. */
export const DUCT = boxed('IfcDuctSegment', 'Supply', [-1000, 1000, 2000], [5000, 1400, 2300], {
  system: { name: 'Air' },
});

/** Pokes `depth` into the first wall. */
export const stub = (name, y, depth) => boxed('IfcPipeSegment', name, [-1000, y, 500], [depth, y + 100, 600]);

export const walls = (name = 'Walls.ifc', options = {}) => ifcFile(name, WALLS, { ids: 'walls', ...options });

/** Five clashes with the walls. */
export const services = (name = 'Services.ifc', options = {}) =>
  ifcFile(name, [DUCT, stub('Drain', 2000, 30), stub('Vent', 3000, 20)], { ids: 'services', ...options });

/** The drain is gone, the vent is deeper, and a riser is new. */
export const nextServices = (name = 'Services week 2.ifc', options = {}) =>
  ifcFile(name, [DUCT, stub('Vent', 3000, 60), stub('Riser', 200, 40)], { ids: 'services', ...options });

/** Asks for EI 90, which none of the walls has. */
export const FIRE_IDS = {
  name: 'Fire.ids',
  content: `<ids xmlns="http://standards.buildingsmart.org/IDS"><info><title>Fire safety</title></info><specifications>
    <specification name="Walls are rated" ifcVersion="IFC4">
      <applicability maxOccurs="unbounded"><entity><name><simpleValue>IFCWALL</simpleValue></name></entity></applicability>
      <requirements><property>
        <propertySet><simpleValue>Pset_WallCommon</simpleValue></propertySet>
        <baseName><simpleValue>FireRating</simpleValue></baseName>
        <value><simpleValue>EI 90</simpleValue></value>
      </property></requirements>
    </specification></specifications></ids>`,
};

/** As Revit would write the site: the walls are 101 to 103, and the services 201 to 203. */
export const taggedSite = () => [
  ifcFile(
    'Walls.ifc',
    WALLS.map((wall, i) => ({ ...wall, tag: `${101 + i}` })),
    { ids: 'walls' },
  ),
  ifcFile(
    'Services.ifc',
    [DUCT, stub('Drain', 2000, 30), stub('Vent', 3000, 20)].map((one, i) => ({ ...one, tag: `${201 + i}` })),
    { ids: 'services' },
  ),
];
