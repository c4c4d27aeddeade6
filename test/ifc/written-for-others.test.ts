/** What Revit and buildingSMART's validation ask of the IFC that Plenum writes. */
import { expect, test } from 'vitest';
import { version } from '../../package.json';
import { IfcWriter } from '../../src/core/ifc/write/ifc-writer';
import { jsonOf, plenum, put, written } from '../support/command';
import { parse } from '../support/models';
import { meshElements } from '../support/read-back';
import { DUCT, ifcFile, WALLS } from '../support/site';
import { piped, SLAB } from '../support/take-off';

const globalIdsIn = (text) => Array.from(text.matchAll(/=IFC\w+\('([\w$]{22})',/g), ([, id]) => id);

test.each([
  ['IFC4', 'ReferenceView_V1.2'],
  ['IFC2X3', 'CoordinationView_V2.0'],
])('the header of %s names a view of it, and the company, application and version', (schema, view) => {
  const text = new IfcWriter({ schema }).toText();
  expect(text).toContain(`FILE_DESCRIPTION(('ViewDefinition [${view}]'),'2;1');`);
  expect(text).toContain(` - ${version}','');`);
  expect(text).toMatch(/FILE_NAME\('.+','\d{4}-\d\d-\d\dT[\d:]{8}',.*,'[^-']+ - [^-']+ - \d+(\.\d+)+',''\);/);
});

test('storeys of one name have their own GlobalIds', () => {
  const writer = new IfcWriter();
  for (const elevation of [0, 3, 6]) writer.storey('Level', elevation);
  const ids = globalIdsIn(writer.toText());
  expect(new Set(ids).size).toBe(ids.length);
});

test('no label is longer than 255 characters, and a long name or value is kept as text', async () => {
  const long = `${'ü'.repeat(253)}😀 and more`;
  const { content } = ifcFile('A.ifc', [
    { ...DUCT, name: long, tag: long, properties: { Set: { Long: long, Short: 'x'.repeat(255) } } },
  ]);
  const { elements } = await parse(content);
  const row = elements.description.indexOf(long);
  expect([elements.name[row], elements.tag[row]]).toEqual(Array(2).fill(`${'ü'.repeat(253)}…`));
  expect(content).toMatch(/'Long',\$,IFCTEXT\(.* and more'.*'Short',\$,IFCLABEL/s);
});

test.each([
  ['openings', 'IfcBuildingElementProxy', [155_100.1, 463_001.2]],
  ['hangers', 'IfcDiscreteAccessory', [155_099.3, 463_001.2]],
])('the %s of a far model have its offset on the site, and lie where they should', async (command, ifcClass, first) => {
  const site = { origin: [155_100, 463_000, 0] };
  const files = [ifcFile('Fabric.ifc', [...WALLS, SLAB], { site }), ifcFile('Air.ifc', [DUCT], { site })].map(put);
  await plenum(command, ...files, '--ifc', 'Out.ifc');
  const text = String(written('Out.ifc'));
  const line = (ref) => new RegExp(`^${ref}=\\w+\\((.*)\\);`, 'm').exec(text)[1];
  const [placement] = /IFCSITE\(.*?(#\d+)/.exec(text).slice(1);
  expect(line(line(line(placement).split(',')[1]).split(',')[0])).toBe('(155000000.,463000000.,0.)');
  expect(text.match(/IFCCARTESIANPOINT\(\([^)]*\d{7}\./g)).toHaveLength(1);
  const centres = [...meshElements(text).values()]
    .filter((one) => one.ifcClass === ifcClass)
    .map(({ min, max }) => [0, 1].map((axis) => +((min[axis] + max[axis]) / 2).toFixed(2)));
  expect(centres.toSorted(([p], [q]) => p - q)[0]).toEqual(first);
  expect(text.includes("$,'ProvisionForVoid',")).toBe(command === 'openings');
  expect((await jsonOf('things', ...files, 'Out.ifc')).warnings).toEqual([]);
});

test('hangers have their own GlobalIds where two models share those of their pipes', async () => {
  const pipes = [0, 2000].map((y) =>
    ifcFile(`Pipes ${y}.ifc`, [piped('Main', [0, y, 2200], [6000, y, 2200])], { ids: 'copied' }),
  );
  await plenum('hangers', ...[ifcFile('Slab.ifc', [SLAB]), ...pipes].map(put), '--spacing', '3000', '--ifc', 'Out.ifc');
  const text = String(written('Out.ifc'));
  expect(text.match(/=IFCDISCRETEACCESSORY\(/g)).toHaveLength(6);
  expect(new Set(globalIdsIn(text)).size).toBe(globalIdsIn(text).length);
});
