import { describe, expect, test } from 'vitest';
import { levelAt, levelsOf } from '../../src/core/building/places/levels';
import { onMap } from '../../src/core/building/places/place';
import { transformPoint } from '../../src/core/geometry/matrix';
import { alignByPoints } from '../../src/core/model/federation/alignment';
import { elementJson, refOf, resolve } from '../../src/core/model/federation/element-ref';
import { federate, federateModels } from '../../src/core/model/federation/federation';
import { nextVersion, stampOf } from '../../src/core/model/federation/stamp';
import { findStrays } from '../../src/core/model/federation/strays';
import { keysAbove, listTree } from '../../src/core/model/federation/tree';
import { near } from '../support/expect';
import { federationOf, parse, parseFile, rowNamed, withLines } from '../support/models';
import { block, one } from '../support/shapes';
import { boxed, guidOf, ifcFile, walls } from '../support/site';

const wall = one('IfcWall', block([0, 0, 0], [4000, 200, 3000]));
const AT_ORIGIN = [0, 0, 0, 4, 0.2, 3];
const MAP = { origin: [690_000, 5_336_000, 500], angle: Math.PI / 2 };
const ON_MAP = [689_999.8, 5_336_000, 500, 690_000, 5_336_004, 503];
const placed = (...options) =>
  federationOf(
    options.map(() => wall),
    options,
  );

describe('frames', () => {
  // prettier-ignore
  test.each([
    ['no conversions', {}, {}, 'own', AT_ORIGIN],
    ['the same conversion', { mapConversion: MAP }, { mapConversion: MAP, unit: 'mm' }, 'own', AT_ORIGIN],
    ['another conversion', { mapConversion: MAP }, { mapConversion: { origin: [690_000, 5_336_010, 501] }, unit: 'ft' }, 'map-conversion', [10, -4, 1, 10.2, 0, 4]],
    ['a local second model with none', { mapConversion: MAP }, {}, 'own', AT_ORIGIN],
    ['a second model drawn on the map', { mapConversion: MAP }, { site: MAP }, 'map-coordinates', AT_ORIGIN],
    ['a local first model with none', {}, { mapConversion: MAP }, 'own', AT_ORIGIN],
    ['a first model drawn on the map', { site: MAP }, { mapConversion: MAP, unit: 'mm' }, 'map-conversion', ON_MAP],
    ['both drawn on the map', { site: MAP }, { site: MAP, unit: 'mm' }, 'own', ON_MAP],
  ])('%s', async (_, first, second, placedBy, bounds) => {
    const { members } = await placed(first, second);
    expect(members[1]).toMatchObject({ placedBy, bounds: near(bounds) });
  });

  test('the origin for drawing is on a far site', async () => {
    expect((await placed({ site: MAP })).origin).toEqual(near([689_999.9, 5_336_002, 501.5]));
  });

  test('a point has map coordinates, and the model a true north', async () => {
    const federation = await placed({ mapConversion: MAP, unit: 'mm' });
    expect(onMap(federation, [4, 0, 1])).toEqual({ crs: 'EPSG:25832', point: near([690_000, 5_336_004, 501]) });
    // Its x axis points north.
    expect(federation.members[0].model.trueNorth).toBeCloseTo(-Math.PI / 2);
  });

  test.each([
    ['-1.,1.', Math.PI / 4],
    ['2.,0.,0.', -Math.PI / 2],
    ['2.,6.1E-17,1.', 0],
  ])('true north is read from the direction (%s)', async (ratios, angle) => {
    const text = walls().content.replace(/(IFCGEOMETRICREPRESENTATIONCONTEXT\(.*,)[^,]+\);/, '$1#90001);');
    expect((await parse(withLines(text, `#90001=IFCDIRECTION((${ratios}));`))).trueNorth).toBeCloseTo(angle);
  });

  test.each([
    ['a scale that leaves out the change of unit', /,0\.001\);(?=\n#\d+=IFCSIUNIT)/, ',1.);'],
    ['no scale', /,0\.001\);(?=\n#\d+=IFCSIUNIT)/, ',$);'],
    ['no map unit', /(IFCPROJECTEDCRS.*)#\d+/, '$1$$'],
  ])('a conversion with %s means the same', async (_, pattern, replacement) => {
    const { content } = walls('M.ifc', { mapConversion: MAP, unit: 'mm' });
    expect(content).toMatch(pattern);
    const { georeference } = await parse(content.replace(pattern, replacement));
    expect(georeference).toMatchObject({ eastings: 690_000, northings: 5_336_000, height: 500, scale: 1 });
  });
});

describe('alignment', () => {
  const aligned = (federation, alignment) => federate([{ ...federation.members[0], alignment }]);

  test('numbers turn about the pivot, then shift', async () => {
    const { bounds } = aligned(await placed({}), { pivot: [4, 0, 0], turnDegrees: 90, shift: [1, 2, 3] });
    expect(bounds).toEqual(near([4.8, -2, 3, 5, 2, 6]));
  });

  // prettier-ignore
  test('picked pairs bring the points together, on top of an earlier alignment', async () => {
    const federation = aligned(await placed({}), { pivot: [1, 1, 0], turnDegrees: 170, shift: [8, 10, 0] });
    const [member] = federation.members;
    const own = [[0, 0, 0], [4, 0, 3]];
    const [p, q] = own.map((point) => transformPoint(member.placement, point));
    const after = (pairs) => aligned(federation, alignByPoints(member, pairs)).members[0];
    const byOne = after([[p, [5, 5, 1]]]);
    expect(transformPoint(byOne.placement, own[0])).toEqual(near([5, 5, 1]));
    expect(byOne.alignment.turnDegrees).toBeCloseTo(170);
    const byTwo = after([[p, [5, 5, 1]], [q, [5, 1, 4]]]);
    expect(own.map((point) => transformPoint(byTwo.placement, point))).toEqual([near([5, 5, 1]), near([5, 1, 4])]);
    // A second pair straight above the first tells no direction.
    expect(after([[p, [5, 5, 1]], [q, [5, 5, 4]]]).alignment.turnDegrees).toBeCloseTo(170);
  });

  test('the stray is the model apart from the most, even if it came first', async () => {
    const federation = await placed(...[104, -12, 0, -24].map((x) => ({ site: { origin: [x, 0, 0] } })));
    expect([...findStrays(federation)].map(([{ id }, metres]) => [id, metres])).toEqual([near([0, 100])]);
    expect(findStrays(await placed({})).size).toBe(0);
  });
});

test('levels come from the model with the most, and from others only beyond its range', async () => {
  const storeys = (levels) => (writer) => Object.entries(levels).forEach(([name, z]) => writer.storey(name, z));
  const federation = await federationOf([
    storeys({ Piles: -4, 'Top of slab': 2.9 }),
    storeys({ Ground: 0, First: 3, Second: 6 }),
  ]);
  expect(levelsOf(federation).map(({ name }) => name)).toEqual(['Piles', 'Ground', 'First', 'Second']);
  const names = [-9, 2.5, 2.97, 50].map((z) => levelAt(federation, [0, 0, z]).name);
  expect(names).toEqual(['Piles', 'Ground', 'First', 'Second']);
});

test.each([
  ['Architecture', ['IfcWall', 'IfcDoor', 'IfcColumn', 'IfcBeam']],
  ['Structure', ['IfcSlab', 'IfcBeam', 'IfcFooting']],
  ['HVAC', ['IfcDuctSegment', 'IfcPipeSegment']],
  ['HVAC', ['IfcSpaceHeater', ...Array(5).fill('IfcPipeSegment')]],
  ['Plumbing', ['IfcPipeSegment', 'IfcSanitaryTerminal']],
  ['Fire', ['IfcFireSuppressionTerminal', 'IfcPipeSegment', 'IfcPipeFitting']],
  ['Electrical', ['IfcLightFixture', 'IfcCableCarrierSegment']],
  ['Other', ['IfcBuildingElementProxy']],
])('%s is guessed from %j in both schemas', async (trade, classes) => {
  const elements = classes.map((name, i) => boxed(name, `E${i}`, [0, 0, 0], [100, 100, 100]));
  for (const schema of ['IFC4', 'IFC2X3']) {
    expect((await parseFile(ifcFile('M.ifc', elements, { schema }))).survey.discipline).toBe(trade);
  }
});

test('the stamp tells deliveries apart', async () => {
  const files = [walls(), walls('Walls.ifc', { timeStamp: '2026-02-03T10:00:00' })];
  const [first, second] = federateModels(await Promise.all(files.map(parseFile))).members.map(stampOf);
  expect(second).toMatchObject({ model: 'Walls.ifc (2)', version: '1', date: '2026-02-03', trade: 'Architecture' });
  expect(second.exporter).toMatch(/^Plenum - Plenum - /);
  expect(second.hash).not.toBe(first.hash);
});

test.each(Object.entries({ 9: '10', P09: 'P10', B: 'C', 'Rev b': 'Rev c', Final: 'Final 2', '': '2' }))(
  'after version "%s" comes "%s"',
  (version, next) => expect(nextVersion(version)).toBe(next),
);

test('a GlobalId that repeats within and across files still names one element', async () => {
  const twins = ['One', 'Two'].map((name) =>
    boxed('IfcWall', name, [0, 0, 0], [9, 9, 9], { globalId: guidOf('', '') }),
  );
  const model = await parseFile(ifcFile('M.ifc', twins));
  const federation = federateModels([model, model]);
  const element = { member: federation.members[1], model, row: rowNamed(model, 'Two') };
  const found = resolve(federation, structuredClone(refOf(element)));
  expect([found.member.id, found.row]).toEqual([1, element.row]);
  expect(elementJson(refOf(element))).toMatchObject({ model: 'M.ifc', name: 'Two' });
});

test('the tree opens down to an element', async () => {
  const model = await parseFile(walls());
  const federation = federateModels([model]);
  const open = new Set(keysAbove({ member: federation.members[0], model, row: rowNamed(model, 'Wall 2') }));
  const labels = listTree(federation, open).map(({ label }) => label);
  expect(labels).toEqual(['Walls.ifc', 'Site', 'Building', 'Ground', 'Wall', 'Wall 1', 'Wall 2', 'Wall 3']);
});
