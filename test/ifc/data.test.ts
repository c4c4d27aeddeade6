import { describe, expect, test } from 'vitest';
import { instance } from '../../src/core/ifc/write/shapes';
import { classOf, nounOf } from '../../src/core/model/element';
import { describeElement } from '../../src/core/model/federation/describe-element';
import { federateModels } from '../../src/core/model/federation/federation';
import { formatProperty, propertiesNamed } from '../../src/core/model/properties';
import { near } from '../support/expect';
import { ifcText, parse, parseFile, rowNamed, withLines } from '../support/models';
import { block } from '../support/shapes';
import { boxed, DUCT, ifcFile, stub, walls } from '../support/site';

const FORMS = ['IFC2X3', 'IFC4'].flatMap((schema) => ['m', 'mm', 'ft'].map((unit) => ({ schema, unit })));

function factsOf(model, name, units = 'metric') {
  const [member] = federateModels([model]).members;
  const sheets = describeElement({ member, model, row: rowNamed(model, name) }, units);
  return Object.fromEntries(sheets.map(({ title, facts }) => [title, Object.fromEntries(facts)]));
}

describe.each(FORMS)('$schema in $unit', (form) => {
  test('shapes and storeys are in metres', async () => {
    const draw = (writer) => {
      writer.element(
        boxed('IfcWall', 'Wall', [0, 0, 3500], [200, 4000, 6000], { container: writer.storey('Up', 3.5) }),
      );
      writer.storey('Down', -3);
    };
    const model = await parse(ifcText(draw, { ...form, site: { origin: [10, 20, 100] } }));
    expect(model.source).toMatchObject({ schema: form.schema, lengthUnit: form.unit });
    expect(model.bounds).toEqual(near([10, 20, 103.5, 10.2, 24, 106]));
    expect(model.storeys.map(({ elevation }) => elevation)).toEqual(near([97, 103.5]));
  });

  test('an element tells its type, properties, quantities, material, classification and system', async () => {
    const duct = {
      ...DUCT,
      tag: 'D-1',
      type: { name: 'Rectangular', properties: { Common: { Shape: 'Box', Lined: false } } },
      properties: { Own: { Width: { length: 0.4 }, Lined: true, Factor: 1.5 } },
      quantities: { Base: { Length: { length: 6 }, Area: { area: 8.4 }, Volume: { volume: 0.72 } } },
      material: 'Steel',
      classification: { system: 'Uniclass', code: 'Pr_65', name: 'Ducts' },
    };
    const model = await parseFile(ifcFile('M.ifc', [duct], form));
    expect(factsOf(model, 'Supply')).toMatchObject({
      Attributes: { Type: 'Rectangular', Tag: 'D-1', Storey: 'Ground', System: 'Air', Extent: '6,000 × 400 × 300 mm' },
      Model: { Model: 'M.ifc', Version: '1', Date: '2026-01-05', Trade: 'HVAC' },
      Own: { Width: '400 mm', Lined: 'Yes', Factor: '1.5' },
      Common: { Shape: 'Box', Lined: 'No' },
      Base: { Length: '6,000 mm', Area: '8.4 m²', Volume: '0.72 m³' },
      Materials: { Material: 'Steel' },
      Classification: { Uniclass: 'Pr_65 Ducts' },
    });
    expect(factsOf(model, 'Supply', 'imperial').Own.Width).toBe('15.75 in');
  });
});

test.each(['IFC4X3', 'IFC4X3_ADD2', 'ifc4'])('the schema %s is read', async (schema) => {
  const model = await parse(walls().content.replace("'IFC4'", `'${schema}'`));
  expect(model.source.schema).toBe(schema.toUpperCase());
  expect(classOf(model, rowNamed(model, 'Wall 1')).lineage).toEqual(
    expect.arrayContaining(['IfcWall', 'IfcBuiltElement', 'IfcBuildingElement']),
  );
});

test('a file with no units is read as metres, with a warning', async () => {
  const model = await parse(walls().content.replace(/IFCUNITASSIGNMENT\(.*\)/, 'IFCUNITASSIGNMENT(())'));
  expect(model.bounds).toEqual(near([0, 0, 0, 4.2, 4, 3]));
  expect(model.warnings).toEqual([expect.stringContaining('no length unit')]);
});

test('IFC2X3 services count by their type objects', async () => {
  const light = boxed('IfcLightFixture', 'Lamp', [0, 0, 0], [100, 100, 100]);
  const model = await parseFile(ifcFile('M.ifc', [DUCT, stub('Drain', 0, 0), light], { schema: 'IFC2X3' }));
  const rows = ['Supply', 'Drain', 'Lamp'].map((name) => rowNamed(model, name));
  expect(rows.map((row) => [classOf(model, row).name, nounOf(model, row)])).toEqual([
    ['IfcFlowSegment', 'duct'],
    ['IfcFlowSegment', 'pipe'],
    ['IfcFlowTerminal', 'light'],
  ]);
});

test.each([
  ["IFCPROPERTYSINGLEVALUE('P',$,IFCINTEGER(7),$)", '7'],
  ["IFCPROPERTYSINGLEVALUE('P',$,IFCLABEL('007'),$)", '007'],
  ["IFCPROPERTYSINGLEVALUE('P',$,IFCLOGICAL(.U.),$)", ''],
  ["IFCPROPERTYSINGLEVALUE('P',$,$,$)", ''],
  ["IFCPROPERTYSINGLEVALUE('P',$,IFCPOSITIVELENGTHMEASURE(2.5),#9003)", '25 mm'],
  ["IFCPROPERTYENUMERATEDVALUE('P',$,(IFCLABEL('New'),IFCLABEL('Old')),$)", 'New, Old'],
  ["IFCPROPERTYLISTVALUE('P',$,(IFCLENGTHMEASURE(1.),IFCLENGTHMEASURE(2.)),$)", '1, 2 m'],
  ["IFCPROPERTYBOUNDEDVALUE('P',$,IFCREAL(9.),IFCREAL(3.),$,$)", '3 to 9'],
  ["IFCPROPERTYTABLEVALUE('P',$,(IFCREAL(1.),IFCREAL(2.)),(IFCLABEL('a'),IFCLABEL('b')),$,$,$,$)", '1: a, 2: b'],
])('%s reads "%s"', async (property, shown) => {
  const { content } = walls();
  const lines = `#9000=${property};
    #9001=IFCPROPERTYSET('0',$,'Extra',$,(#9000));
    #9002=IFCRELDEFINESBYPROPERTIES('1',$,$,$,(${/(#\d+)=IFCWALL\(/.exec(content)[1]}),#9001);
    #9003=IFCSIUNIT(*,.LENGTHUNIT.,.CENTI.,.METRE.);`;
  const model = await parse(withLines(content, lines));
  const found = propertiesNamed(model, 'extra.p')(rowNamed(model, 'Wall 1'));
  expect(found.map((one) => formatProperty(one, 'metric'))).toEqual([shown]);
});

test('an element whose shape gives no mesh is listed, and one with no shape is not', async () => {
  const { content } = ifcFile('M.ifc', [
    boxed('IfcWall', 'Broken', [0, 0, 0], [200, 1000, 1234]),
    boxed('IfcWall', 'Sound', [0, 0, 0], [200, 1000, 3000]),
    { ifcClass: 'IfcWall', name: 'Bare' },
  ]);
  const model = await parse(content.replace(/IFCEXTRUDEDAREASOLID\(#\d+(?=.*1\.234)/, 'IFCEXTRUDEDAREASOLID(#9999'));
  expect(model.unmeshed.map((row) => model.elements.name[row])).toEqual(['Broken']);
});

test('instances share one mesh', async () => {
  const column = (x) => ({
    ifcClass: 'IfcColumn',
    name: `At ${x}`,
    shapes: [instance([block([0, 0, 0], [300, 300, 3000])], { origin: [x, 0, 0] })],
  });
  const { shapes, bounds } = await parseFile(ifcFile('M.ifc', [0, 5, 10].map(column)));
  expect([...shapes.partMesh]).toEqual([0, 0, 0]);
  expect(bounds).toEqual(near([0, 0, 0, 10.3, 0.3, 3]));
});
