import { describe, expect, test } from 'vitest';
import { IFC2X3_ENTITIES } from '../../src/core/ifc/write/element-classes';
import { IfcWriter } from '../../src/core/ifc/write/ifc-writer';
import { box, cylinder, extrusion, instance, mesh, painted, turned } from '../../src/core/ifc/write/shapes';
import { malformedEntities, meshElements } from '../support/read-back';

const near = (values) => values.map((value) => expect.closeTo(value, 4));
const cube = box([0, 0, 0], [1, 1, 1]);
// prettier-ignore
const square = (from, to) => [[from, from], [to, from], [to, to], [from, to]];
// prettier-ignore
const tetrahedron = mesh([[0, 0, 0], [1, 0, 0], [0, 2, 0], [0, 0, 3]], [[0, 2, 1], [0, 1, 3], [1, 2, 3], [0, 3, 2]]);

function meshOne(options, spec) {
  const ifc = new IfcWriter(options);
  const { globalId } = ifc.element({ ifcClass: 'IfcWall', container: ifc.storey('Level 1', 3.5), ...spec });
  return meshElements(ifc.toText()).get(globalId);
}

describe.each(['IFC4', 'IFC2X3'])('%s', (schema) => {
  describe.each(['m', 'mm', 'ft'])('in %s', (unit) => {
    test.each([
      ['box', [box([1, 2, 3], [4, 6, 8])], [1, 2, 3, 4, 6, 8]],
      ['extrusion with a hole', [extrusion(square(0, 3), 2, { holes: [square(1, 2)] })], [0, 0, 0, 3, 3, 2]],
      ['mesh', [tetrahedron], [0, 0, 0, 1, 2, 3]],
      ['open mesh', [mesh(tetrahedron.points, tetrahedron.triangles.slice(1))], [0, 0, 0, 1, 2, 3]],
      ['instance', [instance([tetrahedron], turned([5, 0, 0], Math.PI / 2))], [3, 0, 0, 5, 1, 3]],
      ['mirrored instance', [instance([tetrahedron], { origin: [5, 0, 0], mirrored: true })], [4, 0, 0, 5, 2, 3]],
      ['mix of solids', [tetrahedron, box([4, 0, 0], [5, 1, 1])], [0, 0, 0, 5, 2, 3]],
    ])('%s keeps its bounds', (_name, shapes, bounds) => {
      const { min, max } = meshOne({ schema, unit }, { shapes });
      expect([...min, ...max]).toEqual(near(bounds));
    });

    test.each([undefined, 0.4])('a cylinder with inner radius %s runs between its ends', (innerRadius) => {
      const { min, max } = meshOne({ schema, unit }, { shapes: [cylinder([1, 0, 0], [4, 0, 0], 0.5, innerRadius)] });
      expect([min[0], max[0]]).toEqual(near([1, 4]));
      expect(max[2] - min[2]).toBeCloseTo(1, 1);
    });

    test('everything is relative to the site', () => {
      const site = { origin: [690_000, 5_336_000, 500], angle: Math.PI / 2 };
      const { min } = meshOne({ schema, unit, site }, { shapes: [cube], placement: { origin: [10, 0, 4] } });
      expect(min).toEqual(near([689_999, 5_336_010, 504]));
    });
  });

  test('an opening cuts its host', () => {
    const ifc = new IfcWriter({ schema, unit: 'mm' });
    const wall = ifc.element({ ifcClass: 'IfcWall', shapes: [cube], placement: { origin: [5, 0, 0] } });
    ifc.opening(wall, { shapes: [box([4, -1, 0.6], [7, 2, 2])] });
    expect(meshElements(ifc.toText()).get(wall.globalId).max).toEqual(near([6, 1, 0.6]));
  });

  test('names, colours and a given GlobalId survive', () => {
    const [name, globalId] = ["Büro 'Süd' \\ 会議", '0123456789abcdefghij_$'];
    const ifc = new IfcWriter({ schema });
    ifc.element({ ifcClass: 'IfcPlate', name, globalId, shapes: [painted(cube, [0.2, 0.4, 0.6, 0.75])] });
    expect(meshElements(ifc.toText()).get(globalId)).toMatchObject({ name, colours: [near([0.2, 0.4, 0.6, 0.25])] });
  });

  test('every entity has the attributes that the schema gives it', () => {
    const mapConversion = schema === 'IFC4' ? { origin: [1, 2, 3] } : undefined;
    const ifc = new IfcWriter({ schema, unit: 'ft', mapConversion });
    const [first, second] = Object.keys(IFC2X3_ENTITIES).map((ifcClass) =>
      ifc.element({
        ifcClass,
        shapes: [painted(tetrahedron, [1, 1, 1]), cube, cylinder([0, 0, 0], [1, 1, 1], 0.2, 0.1)],
        type: { name: 'Type', properties: { Set: { Flag: true } } },
        system: { name: 'System' },
        material: 'Steel',
        quantities: { Set: { Length: { length: 1 }, Area: { area: 1 }, Volume: { volume: 1 } } },
        classification: { system: 'Uniformat', code: 'B', name: 'Shell' },
      }),
    );
    ifc.connect(first, second);
    ifc.cover(first, second);
    ifc.fill(ifc.opening(first, { shapes: [cube] }), second);
    ifc.space({ container: ifc.storey('Level 1', 0), shapes: [cube] });
    ifc.grid([{ tag: 'A', points: square(0, 1) }], [{ tag: '1', points: square(0, 2) }]);
    expect(malformedEntities(ifc.toText())).toEqual([]);
  });
});

test('a map conversion is in metres and scales the project unit', () => {
  const ifc = new IfcWriter({ unit: 'mm', mapConversion: { origin: [690_000, 5_336_000, 0], angle: Math.PI / 6 } });
  expect(ifc.toText()).toContain(',690000.,5336000.,0.,0.866025403784,0.5,0.001);');
});

test('an IFC2X3 duct is a flow segment with a duct type', () => {
  const ifc = new IfcWriter({ schema: 'IFC2X3' });
  ifc.element({ ifcClass: 'IfcDuctSegment' });
  expect(ifc.toText()).toMatch(/IFCFLOWSEGMENT\(.*IFCDUCTSEGMENTTYPE\(.*IFCRELDEFINESBYTYPE\(/s);
});
