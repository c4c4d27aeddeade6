import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readIds } from '../../src/core/features/ids/specification/read-ids';
import { plenum, put } from '../support/command';
import { CORPUS, corpusFiles, ON_CORPUS } from '../support/corpus';
import { FIRE_IDS, walls } from '../support/site';

const simple = (tag, value) => `<${tag}><simpleValue>${value}</simpleValue></${tag}>`;
const restricted = (part, value) => `<restriction><${part} value="${value}"/></restriction>`;
const WALL = `<entity>${simple('name', 'IFCWALL')}</entity>`;

const idsOf = (requirements, { root = '', specification = '', applicability = '', version = 'IFC4' } = {}) =>
  `<ids ${root}><info><title>T</title></info><specifications><specification name="S" ifcVersion="${version}" ${specification}>
  <applicability ${applicability}>${WALL}</applicability><requirements>${requirements}</requirements></specification></specifications></ids>`;
const read = (text) => readIds('Old.ids', Buffer.from(text));
const property = (attributes, name) =>
  `<property ${attributes}>${simple('propertySet', 'P')}${simple(name, 'N')}</property>`;
const partOf = (relation) => `<partOf relation="${relation}">${WALL}</partOf>`;
const material = (values) => `<material><value>${values}</value></material>`;

test.each([
  [idsOf(property('datatype="IfcLabel"', 'name')), idsOf(property('dataType="IFCLABEL"', 'baseName'))],
  [idsOf(property('datatype="" maxOccurs="unbounded"', 'name')), idsOf(property('', 'baseName'))],
  [idsOf('<material minOccurs="0" maxOccurs="unbounded"/>'), idsOf('<material cardinality="optional"/>')],
  [idsOf('<material minOccurs="0" maxOccurs="0"/>'), idsOf('<material cardinality="prohibited"/>')],
  [idsOf('', { specification: 'minOccurs="0"' }), idsOf('', { applicability: 'minOccurs="0"' })],
  [
    idsOf('', { specification: 'minOccurs="0" maxOccurs="0"' }),
    idsOf('', { applicability: 'minOccurs="0" maxOccurs="0"' }),
  ],
  [idsOf(partOf('IFCRELFILLSELEMENT')), idsOf(partOf('IFCRELVOIDSELEMENT IFCRELFILLSELEMENT'))],
  [
    idsOf('<classification/>'),
    idsOf(`<classification><system>${restricted('pattern', '.*')}</system></classification>`),
  ],
  [
    idsOf(material(restricted('enumeration', 'A') + restricted('enumeration', 'B'))),
    idsOf(material('<restriction><enumeration value="A"/><enumeration value="B"/></restriction>')),
  ],
])('a form of 0.9.6 means what it does in 1.0 (%#)', (older, newer) => {
  expect(read(older)).toMatchObject({ upgradedFrom: '0.9.6' });
  expect(read(older).specifications).toEqual(read(newer).specifications);
  expect(read(newer).warnings).toEqual([]);
});

test('0.9.7 is known by the schema that it names, or by its name for IFC4X3', () => {
  const root =
    'xsi:schemaLocation="http://standards.buildingsmart.org/IDS http://standards.buildingsmart.org/IDS/0.9.7/ids.xsd"';
  expect(read(idsOf('', { root })).upgradedFrom).toBe('0.9.7');
  expect(read(idsOf('', { version: 'IFC4 IFC4X3' }))).toMatchObject({
    upgradedFrom: '0.9.7',
    specifications: [{ ifcVersions: ['IFC4', 'IFC4X3_ADD2'] }],
  });
  expect(read(idsOf('', { version: 'IFC4X3_ADD2' })).upgradedFrom).toBeUndefined();
});

test.each([
  [idsOf(property('measure="IfcLabel"', 'name')), 'older than IDS 0.9.6'],
  [idsOf('<material cardinality="required" minOccurs="0"/>'), 'required by its cardinality, but optional by minOccurs'],
  [idsOf('', { specification: 'minOccurs="0"', applicability: 'minOccurs="1"' }), 'differ in their minOccurs'],
  [idsOf(material(restricted('pattern', 'A.*') + restricted('maxLength', 3))), 'whether one or all must hold'],
])('what cannot be upgraded is refused (%#)', (text, cause) => expect(() => read(text)).toThrow(cause));

test('the command checks by an older file, and says so', async () => {
  const content = FIRE_IDS.content
    .replaceAll('baseName', 'name')
    .replace('<property>', '<property datatype="IfcLabel" minOccurs="1">');
  const { status, stdout, stderr } = await plenum('check', put(walls()), '--ids', put({ name: 'Old.ids', content }));
  const { failures, ids } = JSON.parse(stdout);
  expect([status, failures.length, ids[0].upgradedFrom]).toEqual([1, 3, '0.9.6']);
  expect(stderr).toContain('Old.ids: It is written in IDS 0.9.6, and was upgraded to 1.0');
});

test("buildingSMART's examples ask the same in both versions", ON_CORPUS, () => {
  const outline = ({ specifications }) =>
    specifications.map(({ cardinality, requirements }) => [
      cardinality,
      requirements.map((one) => `${one.cardinality} ${one.facet.kind}`),
    ]);
  const paths = corpusFiles('ids/buildingsmart-0.9.6', /\.ids$/);
  expect(paths, CORPUS).toHaveLength(3);
  for (const path of paths) {
    const [older, newer] = [path, path.replace('0.9.6', '0.9.7')].map((one) => readIds(one, readFileSync(one)));
    expect([older.upgradedFrom, newer.upgradedFrom]).toEqual(['0.9.6', '0.9.7']);
    expect(outline(older)).toEqual(outline(newer));
  }
});
