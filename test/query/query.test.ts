import { describe, expect, test } from 'vitest';
import { locate } from '../../src/core/model/federation/federation';
import { formatCell, readerOf } from '../../src/core/query/column';
import { listPropertyNames, listValues } from '../../src/core/query/fields';
import { EVERYTHING, is, searchQuery } from '../../src/core/query/query';
import { expandSets, selectClashable } from '../../src/core/query/select';
import { federationOf, rowNamed } from '../support/models';
import { block } from '../support/shapes';
import { boxed, DUCT, guidOf, stub, WALLS } from '../support/site';

const GUID = guidOf('query', 'wall');

function building(writer) {
  const container = writer.storey('Ground', 0);
  const classification = { system: 'Uniclass', code: 'EF_25', name: 'Walls' };
  const type = { name: 'Brick 200', properties: { Common: { External: true, Acoustic: 40 } } };
  writer.element({ ...WALLS[0], container, classification, type, globalId: GUID });
  writer.element({ ...WALLS[1], container, type, material: 'Lime', properties: { Common: { External: false } } });
  const stair = writer.element({ ifcClass: 'IfcStair', name: 'Stair', material: 'Oak', container });
  writer.element(boxed('IfcStairFlight', 'Flight', [0, 0, 0], [900, 900, 900], { partOf: stair }));
  writer.space({ name: 'Room', shapes: [block([0, 0, 0], [4000, 4000, 3000])], container });
}

function plant(writer) {
  writer.element({ ...DUCT, properties: { Size: { Width: { length: 0.4 } } } });
  writer.element(stub('Drain', 0, 0));
}

const federation = await federationOf([building, plant], [{ unit: 'mm' }, { schema: 'IFC2X3', unit: 'ft' }]);

const namesOf = (query, sets = []) =>
  selectClashable(federation, expandSets(query, sets))
    .map((id) => locate(federation, id))
    .map(({ model, row }) => model.elements.name[row])
    .join(', ');

const property = (name, op, value = '') => ({ field: 'property', property: name, op, value });

test.each([
  [EVERYTHING, 'Wall 1, Wall 2, Flight, Supply, Drain'],
  [is('class', 'ifcwall '), 'Wall 1, Wall 2'],
  [is('class', 'IfcDuctSegment'), 'Supply'],
  [is('class', 'IfcDistributionElement'), 'Supply, Drain'],
  [is('class', 'IfcStair'), 'Flight'],
  [is('class', 'IfcSpace'), 'Room'],
  [is('class', 'IfcProduct'), 'Wall 1, Wall 2, Flight, Supply, Drain'],
  [is('model', 'Model 2.ifc'), 'Supply, Drain'],
  [is('trade', 'HVAC'), 'Supply, Drain'],
  [is('hash', federation.members[1].model.source.contentHash), 'Supply, Drain'],
  [is('storey', 'Ground'), 'Wall 1, Wall 2, Flight'],
  [is('system', 'Air'), 'Supply'],
  [is('type', 'Brick 200'), 'Wall 1, Wall 2'],
  [is('material', 'Oak'), 'Flight'],
  [is('classification', 'EF_25'), 'Wall 1'],
  [is('guid', GUID), 'Wall 1'],
  [is('guid', GUID.toLowerCase()), ''],
  [property('External', 'is', 'yes'), 'Wall 1'],
  [property('Common.External', 'is', 'False'), 'Wall 2'],
  [property('Width', 'is', '400'), 'Supply'],
  [property('Width', 'less', '400'), 'Wall 1'],
  [property('Width', 'greater', '200'), 'Supply'],
  [property('Size.Width', 'exists'), 'Supply'],
  [property('FireRating', 'contains', '60'), 'Wall 1'],
  [{ all: [is('class', 'IfcWall'), { not: is('material', 'Brick') }] }, 'Wall 2'],
  [{ any: [is('name', 'Drain'), is('class', 'IfcSpace')] }, 'Room, Drain'],
  [{ not: is('class', 'IfcWall') }, 'Flight, Supply, Drain'],
  [searchQuery('duct  SUP'), 'Supply'],
])('%j matches "%s"', (query, names) => expect(namesOf(query)).toBe(names));

test('a property condition with no name is refused, since no file could hold it', () => {
  expect(() => namesOf({ not: property(' ', 'exists') })).toThrow('needs the name of a property');
});

describe('selection sets', () => {
  const sets = [
    { name: 'Walls', query: is('class', 'IfcWall') },
    { name: 'Others', query: { not: is('set', 'Walls') } },
    { name: 'Loop', query: { any: [is('set', 'Walls'), is('set', 'Loop')] } },
  ];

  test('may use each other', () => expect(namesOf(is('set', 'Others'), sets)).toBe('Flight, Supply, Drain'));

  test('must exist, and not use themselves', () => {
    expect(() => namesOf(is('set', 'Gone'), sets)).toThrow('no selection set named "Gone"');
    expect(() => namesOf(is('set', 'Loop'), sets)).toThrow('"Loop" refers to itself');
  });
});

test('a form is offered the values in use', () => {
  expect(listValues(federation, { field: 'material' })).toEqual(['Brick', 'Lime', 'Oak']);
  expect(listValues(federation, { field: 'property', property: 'Width' })).toEqual(['200', '400']);
  expect(listPropertyNames(federation)).toContain('Common.Acoustic');
});

test.each([
  ['Supply', { field: 'kind' }, 'Duct'],
  ['Supply', { field: 'class' }, 'IfcDuctSegment'],
  ['Supply', { field: 'length' }, '6,000 mm'],
  ['Supply', { field: 'height' }, '300 mm'],
  ['Supply', { field: 'bottom' }, '2,000 mm'],
  ['Supply', { field: 'level' }, 'Ground'],
  ['Supply', { field: 'date' }, '2026-01-05'],
  ['Supply', { field: 'material' }, ''],
  ['Supply', { field: 'property', property: 'Width' }, '400 mm'],
  ['Wall 1', { field: 'volume' }, '2.4 m³'],
  ['Wall 1', { field: 'area' }, '26.8 m²'],
  ['Wall 1', { field: 'footprint' }, '0.8 m²'],
  ['Wall 2', { field: 'property', property: 'External' }, 'No'],
  ['Stair', { field: 'volume' }, ''],
])('the column of %s for %j reads "%s"', (name, column, text) => {
  const member = federation.members.find(({ model }) => rowNamed(model, name) >= 0);
  expect(formatCell(readerOf(federation, member, column)(rowNamed(member.model, name)), 'metric')).toBe(text);
});
