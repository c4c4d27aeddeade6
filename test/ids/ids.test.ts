import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import fc from 'fast-check';
import JSZip from 'jszip';
import { describe, expect, test } from 'vitest';
import { isInputError } from '../../src/core/base/errors';
import { seededRandom } from '../../src/core/base/random';
import { judgeIds } from '../../src/core/features/ids/result';
import {
  describeApplicability,
  describeCardinality,
  describeRequirement,
} from '../../src/core/features/ids/specification/describe';
import { compilePattern } from '../../src/core/features/ids/specification/pattern';
import { readIds } from '../../src/core/features/ids/specification/read-ids';
import { readModels } from '../../src/core/ifc/read/read-model';
import { corpusFiles, ON_CORPUS } from '../support/corpus';
import { checkOne, shouldPassIds } from '../support/ids';
import { ifcText, mesher } from '../support/models';

const encode = (text) => new TextEncoder().encode(text);

/** A text is a simple value; an object is a restriction, such as { enumeration: [60, 90] }. */
function parameter(name, value) {
  if (value === undefined) return '';
  if (typeof value === 'string') return `<${name}><simpleValue>${value}</simpleValue></${name}>`;
  const parts = Object.entries(value).flatMap(([kind, all]) =>
    [all].flat().map((one) => `<xs:${kind} value="${one}"/>`),
  );
  return `<${name}><xs:restriction base="xs:string">${parts.join('')}</xs:restriction></${name}>`;
}

const entity = (name, type?) => `<entity>${parameter('name', name)}${parameter('predefinedType', type)}</entity>`;
const attribute = (name, value?, extra = '') =>
  `<attribute ${extra}>${parameter('name', name)}${parameter('value', value)}</attribute>`;
const property = (set, name, value?, extra = '') =>
  `<property ${extra}>${parameter('propertySet', set)}${parameter('baseName', name)}${parameter('value', value)}</property>`;
const classification = (system, value?, extra = '') =>
  `<classification ${extra}>${parameter('value', value)}${parameter('system', system)}</classification>`;
const material = (value?, extra = '') => `<material ${extra}>${parameter('value', value)}</material>`;
const partOf = (whole, relation?) => `<partOf ${relation ? `relation="${relation}"` : ''}>${whole}</partOf>`;

const WALL = entity('IFCWALL');
const [OPTIONAL, PROHIBITED] = ['cardinality="optional"', 'cardinality="prohibited"'];

const idsText = (applicability, requirements = '', occurs = '') => `<?xml version="1.0" encoding="UTF-8"?>
<ids xmlns="http://standards.buildingsmart.org/IDS" xmlns:xs="http://www.w3.org/2001/XMLSchema">
<info><title>Prüfung</title></info>
<specifications><specification name="Walls" ifcVersion="IFC4" instructions="Ask the architect">
<applicability ${occurs}>${applicability}</applicability>
<requirements>${requirements}</requirements>
</specification></specifications></ids>`;

const read = (text) => readIds('Rules.ids', encode(text));
const idsOf = (...parts) => read(idsText(...parts));
const run = (ids, text, name = 'Model.ifc') => checkOne({ name, bytes: encode(text) }, ids);
const check = async (text, ...parts) => (await run(idsOf(...parts), text))[0].specifications[0];
const reasonsOf = ({ failed }) => failed.flatMap(({ failures }) => failures.map(({ reason }) => reason));
const namesOf = (entities) => entities.map(({ name }) => name);

/** For what the writer cannot write. */
const stepText = (lines, schema = 'IFC4') => `ISO-10303-21;HEADER;FILE_DESCRIPTION((''),'2;1');
FILE_NAME('','',(''),(''),'','','');FILE_SCHEMA(('${schema}'));ENDSEC;DATA;\n${lines}\nENDSEC;END-ISO-10303-21;`;

const house = ifcText(
  (writer) => {
    const container = writer.storey('Level 1', 0);
    const wall = writer.element({
      ifcClass: 'IfcWall',
      name: 'W1',
      predefinedType: 'SHEAR',
      container,
      properties: { Pset_WallCommon: { FireRating: '30', IsExternal: true, Reference: '' } },
      quantities: { Qto: { Width: { length: 0.2 } } },
      type: { name: 'Solid', properties: { Pset_WallCommon: { FireRating: '90', AcousticRating: '52' } } },
      material: 'Brick',
      classification: { system: 'Uniclass', code: 'EF_25', name: 'Walls' },
    });
    const door = writer.element({ ifcClass: 'IfcDoor', name: 'D1', container });
    writer.fill(writer.opening(wall, {}), door);
  },
  { unit: 'mm' },
);

describe("buildingSMART's cases", () => {
  const cases = corpusFiles('ids/buildingsmart-development', /\.ids$/, true);

  test.for([
    ['pass or fail as they are named', /^(pass|fail)-/, 287],
    ['never pass where they are invalid', /^invalid-/, 27],
  ])('%s', ON_CORPUS, async ([, prefix, count]) => {
    const paths = cases.filter((path) => prefix.test(basename(path)));
    const wrong = [];
    for (const path of paths) {
      const ids = readIds(path, readFileSync(path));
      const file = { name: 'Case.ifc', bytes: readFileSync(path.replace(/ids$/, 'ifc')) };
      const verdicts = judgeIds(ids, await checkOne(file, ids));
      const shouldPass = shouldPassIds(path);
      const isImpossible = verdicts.some(({ notes }) => notes.some(({ kind }) => kind === 'impossible'));
      if (verdicts.every(({ passes }) => passes) !== shouldPass || (shouldPass && isImpossible)) wrong.push(path);
    }
    expect(wrong).toEqual([]);
    expect(paths).toHaveLength(count);
  });

  test('the examples run on a real model', ON_CORPUS, async () => {
    const [model] = corpusFiles('ids/buildingsmart-examples');
    for (const path of corpusFiles('ids/buildingsmart-examples', /\.ids$/)) {
      const ids = readIds(path, readFileSync(path));
      const verdicts = judgeIds(ids, await checkOne({ name: model, bytes: readFileSync(model) }, ids));
      expect(verdicts.some(({ applicable }) => applicable > 0)).toBe(true);
    }
  });
});

describe('reasons', () => {
  const common = (...rest) => property('Pset_WallCommon', ...rest);

  test.each([
    [common('FireRating', { enumeration: [60, 90] }), 'FireRating in Pset_WallCommon is 30, and must be one of 60, 90'],
    [common('LoadBearing', 'true'), 'LoadBearing in Pset_WallCommon is missing, and must be true'],
    [common('Reference'), 'Reference in Pset_WallCommon is empty'],
    [common('IsExternal', 'true', PROHIBITED), 'IsExternal in Pset_WallCommon is true, which is not allowed'],
    [
      common('FireRating', { minInclusive: 20 }),
      'FireRating in Pset_WallCommon is the text 30, and must be at least 20',
    ],
    [
      common('FireRating', undefined, 'dataType="IFCINTEGER"'),
      'FireRating in Pset_WallCommon is 30, stored as IFCLABEL, and must be stored as IFCINTEGER',
    ],
    [
      property('Qto', 'Width', { minExclusive: 0.2 }, 'dataType="IFCLENGTHMEASURE"'),
      'Width in Qto is 200 mm (0.2 m), and must be more than 0.2 m',
    ],
    [
      property({ pattern: '.*' }, 'Width', undefined, PROHIBITED),
      'Width in Qto is 200 mm (0.2 m), which is not allowed',
    ],
    [attribute('Name', { pattern: 'W\\d{2}' }), 'Name is W1, and must be of the form W\\d{2}'],
    [attribute('Name', { minLength: 3, maxLength: 5 }), 'Name is W1, and must be 3 to 5 characters long'],
    [
      attribute('Name', { enumeration: [...'abcdefghij'] }),
      'Name is W1, and must be one of a, b, c, d, e, f, g, h and 2 more',
    ],
    [attribute('Description'), 'Description is missing'],
    [entity('IFCWALL', 'PARAPET'), 'Its predefined type is SHEAR, and must be PARAPET'],
    [entity('IFCSLAB'), 'It is an IfcWall, and must be an IFCSLAB'],
    [material('Concrete'), 'Its material is Brick, and must be Concrete'],
    [
      classification('Uniclass', 'EF_30'),
      'It is classified in Uniclass as EF_25, and must be classified in Uniclass as EF_30',
    ],
    [
      partOf(entity('IFCSPACE'), 'IFCRELCONTAINEDINSPATIALSTRUCTURE'),
      'It is contained in the IfcBuildingStorey "Level 1", and must be contained in an IFCSPACE',
    ],
  ])('%#: gives the value found', async (requirement, reason) => {
    expect(reasonsOf(await check(house, WALL, requirement))).toEqual([reason]);
  });

  test('name the entity and the requirement', async () => {
    const { failed } = await check(house, WALL, common('AcousticRating', '52') + attribute('Tag'));
    expect(failed).toEqual([
      {
        stepId: expect.any(Number),
        globalId: expect.stringMatching(/^.{22}$/),
        className: 'IfcWall',
        name: 'W1',
        failures: [{ requirement: 1, reason: 'Tag is missing' }],
      },
    ]);
  });
});

describe('applicability', () => {
  test.each([
    [property('Pset_WallCommon', 'AcousticRating'), ['Solid', 'W1']],
    [material('Brick'), ['W1']],
    [classification('Uniclass'), ['W1']],
    [attribute('Name', { pattern: '[DW]1' }), ['D1', 'W1']],
    [partOf(WALL, 'IFCRELVOIDSELEMENT IFCRELFILLSELEMENT'), ['', 'D1']],
    [partOf(entity('IFCBUILDING')) + entity('IFCDOOR'), ['D1']],
    [WALL + material('Steel'), []],
  ])('%#: selects by any facet', async (facets, names) => {
    expect(namesOf((await check(house, facets)).passed).sort()).toEqual(names);
  });

  test('knows an IFC2X3 element by its type', async () => {
    const text = ifcText(
      (writer) => {
        writer.element({ ifcClass: 'IfcDuctSegment', name: 'Duct', predefinedType: 'RIGIDSEGMENT' });
        writer.element({ ifcClass: 'IfcPipeSegment', name: 'Pipe' });
      },
      { schema: 'IFC2X3' },
    );
    expect(namesOf((await check(text, entity('IFCDUCTSEGMENT', 'RIGIDSEGMENT'))).passed)).toEqual(['Duct']);
    expect(namesOf((await check(text, entity('IFCFLOWSEGMENT'), entity('IFCDUCTSEGMENT'))).failed)).toEqual(['Pipe']);
  });

  test('ends at circles and at links to nothing', async () => {
    const text = stepText(`#1=IFCWALL('a',$,'W',$,$,$,$,$,$);#2=IFCSLAB('b',$,$,$,$,$,$,$,$);
#3=IFCRELAGGREGATES('c',$,$,$,#1,(#2,#99));#4=IFCRELAGGREGATES('d',$,$,$,#2,(#1));
#5=IFCCLASSIFICATIONREFERENCE($,'X',$,#5,$,$);#6=IFCRELASSOCIATESCLASSIFICATION('e',$,$,$,(#1),#5);
#7=IFCRELDEFINESBYPROPERTIES('f',$,$,$,(#1),#98);`);
    expect(reasonsOf(await check(text, WALL, partOf(WALL) + classification('S') + property('P', 'Q')))).toEqual([
      'It is within or part of an IfcSlab, and must be within or part of an IFCWALL',
      'It is classified in an unnamed system as X, and must be classified in S',
      'Q in P is missing',
    ]);
  });
});

describe('values', () => {
  const withProperty = (line) =>
    stepText(`#1=IFCPROJECT('p',$,$,$,$,$,$,$,#2);#2=IFCUNITASSIGNMENT((#3,#4,#5,#6,#9));
#3=IFCSIUNIT(*,.LENGTHUNIT.,.MILLI.,.METRE.);#4=IFCSIUNIT(*,.MASSUNIT.,$,.GRAM.);
#5=IFCSIUNIT(*,.THERMODYNAMICTEMPERATUREUNIT.,$,.DEGREE_CELSIUS.);#6=IFCDERIVEDUNIT((#7,#8),.MASSDENSITYUNIT.,$);
#7=IFCDERIVEDUNITELEMENT(#4,1);#8=IFCDERIVEDUNITELEMENT(#3,-3);#9=IFCSIUNIT(*,.AREAUNIT.,.CENTI.,.SQUARE_METRE.);
#10=IFCCONVERSIONBASEDUNIT(#12,.LENGTHUNIT.,'FOOT',#11);#11=IFCMEASUREWITHUNIT(IFCLENGTHMEASURE(304.8),#3);
#12=IFCDIMENSIONALEXPONENTS(1,0,0,0,0,0,0);
#13=IFCCONVERSIONBASEDUNITWITHOFFSET(#12,.THERMODYNAMICTEMPERATUREUNIT.,'Fahrenheit',#11,-459.67);
#20=IFCWALL('w',$,$,$,$,$,$,$,$);#21=IFCPROPERTYSET('s',$,'Set',$,(#23));
#22=IFCRELDEFINESBYPROPERTIES('r',$,$,$,(#20),IFCPROPERTYSETDEFINITIONSET((#21)));#23=${line};`);
  const single = (value, unit = '$') => `IFCPROPERTYSINGLEVALUE('P',$,${value},${unit})`;
  const bounded = (upper, lower) => `IFCPROPERTYBOUNDEDVALUE('P',$,${upper},${lower},$,$)`;
  const range = { minExclusive: 2, maxInclusive: 5 };

  test.each([
    [single('IFCMASSMEASURE(2500.)'), '2.5', true],
    [single('IFCAREAMEASURE(20000.)'), '2', true],
    [single('IFCMASSDENSITYMEASURE(0.0024)'), '2400', true],
    [single('IFCTHERMODYNAMICTEMPERATUREMEASURE(20.)'), '293.15', true],
    [single('IFCTHERMODYNAMICTEMPERATUREMEASURE(68.)', '#13'), '293.15', true],
    [single('IFCPOSITIVELENGTHMEASURE(10.)', '#10'), '3.048', true],
    [single('IFCREAL(1.000002)'), '1', true],
    [single('IFCREAL(1.0000021)'), '1', false],
    [single('IFCINTEGER(10000001)'), '10000000', false],
    [single("IFCLABEL('1.0')"), '1', false],
    [single("IFCDATE('2030-02-01')"), { minInclusive: '2030-01-31' }, true],
    [single("IFCDATE('2030-01-30')"), { minInclusive: '2030-01-31' }, false],
    [single("IFCLABEL('B')"), { pattern: ['A', 'B'] }, true],
    [bounded('IFCREAL(5.)', 'IFCREAL(3.)'), range, true],
    [bounded('IFCREAL(3.)', 'IFCREAL(2.)'), range, false],
    [bounded('IFCREAL(4.)', '$'), range, false],
    ["IFCPROPERTYLISTVALUE('P',$,(IFCREAL(3.),IFCREAL(6.)),$)", range, false],
  ])('%s against %j passes: %s', async (line, value, passes) => {
    const { passed, failed } = await check(withProperty(line), WALL, property('Set', 'P', value));
    expect([passed.length, failed.length]).toEqual(passes ? [1, 0] : [0, 1]);
  });

  test.each(['IFC2X3', 'IFC4', 'IFC4X3_ADD2'])('attributes are converted in %s', async (schema) => {
    const text = stepText(
      `#1=IFCPROJECT('p',$,$,$,$,$,$,$,#2);#2=IFCUNITASSIGNMENT((#3));#3=IFCSIUNIT(*,.LENGTHUNIT.,.MILLI.,.METRE.);
#4=IFCBUILDINGSTOREY('s',$,$,$,$,$,$,$,.ELEMENT.,3500.);`,
      schema,
    );
    expect((await check(text, attribute('Elevation', '3.5'))).passed).toHaveLength(1);
    expect((await check(text, attribute('Prefix', 'MILLI'))).passed).toEqual([
      { stepId: 3, className: 'IfcSIUnit', name: 'METRE' },
    ]);
  });

  test('an attribute that may be a link or a number is not compared', async () => {
    const text = stepText('#1=IFCSURFACESTYLERENDERING(#2,$,IFCNORMALISEDRATIOMEASURE(0.5),$,$,$,$,$,.FLAT.);');
    expect(reasonsOf(await check(text, entity('IFCSURFACESTYLERENDERING'), attribute('DiffuseColour', '0.5')))).toEqual(
      ['DiffuseColour is 0.5, in a form that IDS cannot compare'],
    );
  });

  test('a material has properties', async () => {
    const text = stepText(
      `#1=IFCMATERIAL('Oak',$,$);#2=IFCMATERIALPROPERTIES('Set',$,(#3),#1);#3=${single('IFCREAL(2.)')};`,
    );
    expect(namesOf((await check(text, property('Set', 'P', '2'))).passed)).toEqual(['Oak']);
  });
});

describe('notes', () => {
  test.each([
    [entity('IFCRABBIT'), '', 'IFCRABBIT is not an IFC class'],
    [entity('IfcWall'), '', 'IfcWall must be written IFCWALL'],
    [entity('IFCROAD'), '', 'IFC4 has no class that is IFCROAD'],
    [WALL, entity('IFCSLAB'), 'Nothing that it applies to can be IFCSLAB'],
    [WALL, attribute('Colour'), 'Colour is not among the attributes that IFC4 stores for IfcWall'],
    [WALL, attribute('OwnerHistory', 'Me'), 'OwnerHistory holds a list or a link, so it can never be Me'],
    [WALL, property('A', 'B', 'TRUE', 'dataType="IFCBOOLEAN"'), 'B in A holds true or false, so it can never be TRUE'],
    [WALL, property('A', 'B', '2,5', 'dataType="IFCREAL"'), 'B in A holds a number, so it can never be 2,5'],
    [
      WALL,
      property('A', 'B', { minInclusive: 1 }, 'dataType="IFCLABEL"'),
      'B in A holds text, so it can never be at least 1',
    ],
    [WALL, property('A', 'B', undefined, 'dataType="IFCWORD"'), 'IFCWORD is not a data type in IFC4'],
    [WALL, property('A', 'B', { minInclusive: 2, maxInclusive: 1 }), 'Nothing can be at least 2 and at most 1'],
  ])('%#: say what can never be met', async (applicability, requirement, text) => {
    expect((await check(house, applicability, requirement)).notes).toEqual([{ kind: 'impossible', text }]);
  });

  test('warn of another version, of subclasses and of anchors', async () => {
    const text = stepText(`#1=IFCWALLSTANDARDCASE('a',$,$,$,$,$,$,$);`, 'IFC2X3');
    expect((await check(text, WALL, attribute('Name', { pattern: '^W$' }))).notes).toEqual([
      { kind: 'version', text: 'It is written for IFC4, but the model is IFC2X3; it was checked all the same' },
      { kind: 'caution', text: 'A class does not cover its subclasses, so it leaves out 1 IfcWallStandardCase' },
      { kind: 'caution', text: 'In the pattern ^W$, ^ and $ stand for themselves, not for the ends of the text' },
    ]);
  });

  test('are absent from a sound specification', async () => {
    const width = property('Qto', 'Width', { minInclusive: 0.2, maxInclusive: 0.2 }, 'dataType="IFCLENGTHMEASURE"');
    expect(await check(house, WALL, width + attribute('PredefinedType', 'SHEAR'))).toMatchObject({
      notes: [],
      failed: [],
    });
  });
});

describe('a project', () => {
  const empty = ifcText(() => {});

  test.each([
    ['', '', [house, empty], undefined],
    ['', '', [empty, empty], 'It must apply to something, but nothing in any model matches'],
    ['', attribute('Tag'), [house, house], '2 of 2 items fail'],
    ['minOccurs="0" maxOccurs="unbounded"', attribute('Tag'), [empty], undefined],
    ['minOccurs="0" maxOccurs="0"', '', [empty], undefined],
    ['minOccurs="0" maxOccurs="0"', '', [empty, house], 'There must be none, but there is 1'],
  ])('%#: has one verdict over its models', async (occurs, requirements, texts, reason) => {
    const ids = idsOf(WALL, requirements, occurs);
    const results = await Promise.all(texts.map((text) => run(ids, text)));
    expect(judgeIds(ids, results.flat())).toMatchObject([{ passes: !reason, reason }]);
  });

  test('in an archive has the names and hashes of its loaded models', async () => {
    const bytes = await new JSZip()
      .file('A.ifc', `\uFEFF${house}`)
      .file('B.ifc', empty)
      .generateAsync({ type: 'uint8array' });
    const file = { name: 'Both.ifczip', bytes };
    const ids = idsOf(entity('IFCRABBIT'));
    const shares = [];
    const results = await checkOne(file, ids, (share) => shares.push(share));
    const sources = (await readModels(mesher, file)).map(({ source }) => source);
    expect(results).toMatchObject(sources.map(({ fileName, contentHash }) => ({ fileName, contentHash })));
    expect(shares).toEqual(shares.toSorted((a, b) => a - b));
    expect(shares.at(-1)).toBe(1);
    expect(judgeIds(ids, results)[0].notes).toMatchObject([{ fileNames: ['A.ifc', 'B.ifc'] }]);
    expect(structuredClone({ ids, results })).toEqual({ ids, results });
  });

  test('with a file that is not IFC is refused', async () => {
    await expect(run(idsOf(WALL), 'Hello')).rejects.toThrow('Model.ifc: this is not an IFC file');
  });
});

test('a specification reads as plain words', () => {
  const [specification] = idsOf(
    property('Pset_WallCommon', 'IsExternal', 'true') + entity({ enumeration: ['IFCWALL', 'IFCSLAB'] }) + material(),
    [
      property('Pset_WallCommon', 'FireRating', { enumeration: [60, 90] }),
      property({ pattern: 'Qto_.*' }, 'Width', { maxExclusive: 1 }, 'dataType="IFCLENGTHMEASURE"'),
      attribute('Name', { length: 4 }, OPTIONAL),
      material('Asbestos', PROHIBITED),
      classification('Uniclass', { pattern: 'EF.*' }),
      partOf(entity('IFCSYSTEM', 'FIRE'), 'IFCRELASSIGNSTOGROUP'),
    ].join(''),
  ).specifications;
  expect(describeApplicability(specification)).toBe(
    'Every IFCWALL or IFCSLAB where IsExternal in Pset_WallCommon is true, and its material is given',
  );
  expect(describeCardinality(specification)).toBe('There must be at least one');
  expect(specification.requirements.map(describeRequirement)).toEqual([
    'FireRating in Pset_WallCommon must be one of 60, 90',
    'Width in a set whose name is of the form Qto_.* must be less than 1 m, as IFCLENGTHMEASURE',
    'Name must be 4 characters long, if it is given',
    'Its material must not be Asbestos',
    'It must be classified in Uniclass with a code that is of the form EF.*',
    'It must be grouped in an IFCSYSTEM whose predefined type is FIRE',
  ]);
});

describe('patterns', () => {
  test.each([
    ['a|b', ['a', 'b'], ['ab', '']],
    ['^a$', ['^a$'], ['a']],
    ['\\w+', ['Tür2', '+'], ['a_b', 'a b', 'a-b']],
    ['\\d\\D\\s\\S', ['٣a b'], ['1a\u00a0b']],
    ['[a-z-[aeiou]]{2,}', ['xyz'], ['x', 'xa']],
    ['[^a-c-[x]][-+][a-]', ['d--'], ['a--', 'x--']],
    ['\\p{Lu}\\P{L}\\p{IsCyrillic}', ['Ä1ж'], ['ä1ж', 'Ä1z']],
    ['\\i\\c*', ['_a-1'], ['1a']],
    ['.\\/\\t', ['😀/\t'], ['\n/\t']],
    ['(a*)*b', ['aab'], ['a'.repeat(5000)]],
  ])('%s has the meaning that XML Schema gives it', (pattern, matching, others) => {
    expect([...matching, ...others].filter(compilePattern(pattern))).toEqual(matching);
  });

  test.each([
    '(',
    ')',
    '[a',
    '[]',
    '[z-a]',
    '*',
    'a+?',
    'a{2,1}',
    'a{',
    '\\',
    '\\b',
    '(?i)a',
    '\\p{Elvish}',
    '(){999999999}',
    '('.repeat(101) + ')'.repeat(101),
  ])('%# is refused', (pattern) =>
    expect(() => compilePattern(pattern)).toThrow(expect.objectContaining({ name: 'InputError' })),
  );

  test("agree with JavaScript's where the two share a syntax", () => {
    const { pattern } = fc.letrec((tie) => ({
      pattern: fc.oneof(
        { maxDepth: 3 },
        fc.constantFrom('a', 'b', '.', '[^a]', ''),
        fc.tuple(tie('pattern'), fc.constantFrom('', '|'), tie('pattern')).map((parts) => parts.join('')),
        fc
          .tuple(tie('pattern'), fc.constantFrom('*', '+', '?', '{2}', '{0,2}', '{2,}'))
          .map(([part, count]) => `(${part})${count}`),
      ),
    }));
    const text = fc.string({ unit: fc.constantFrom('a', 'b'), maxLength: 6 });
    const agrees = (source, sample) => compilePattern(source)(sample) === new RegExp(`^(${source})$`).test(sample);
    fc.assert(fc.property(pattern, text, agrees), { seed: 9, numRuns: 3000 });
  });
});

describe('reading', () => {
  const text = idsText(
    WALL + partOf(entity('IFCSITE'), 'IFCRELNESTS'),
    [
      attribute('Name', 'Tür'),
      property('A', { pattern: '[A-Z]{2}(x|\\d)+' }, { minInclusive: 1, maxLength: 3 }, OPTIONAL),
      classification('S', { enumeration: [1, 2] }),
      material(),
    ].join('\n'),
  );
  const utf16 = () => Buffer.from(`\uFEFF${text.replace('UTF-8', 'UTF-16')}`, 'utf16le');

  test.each([
    ['a byte-order mark', encode(`\uFEFF${text}`)],
    ['UTF-16LE', utf16()],
    ['UTF-16BE', utf16().swap16()],
    ['Latin-1', Buffer.from(text.replace('UTF-8', 'ISO-8859-1'), 'latin1')],
    ['CRLF', encode(text.replaceAll('\n', '\r\n'))],
    [
      'comments and CDATA',
      encode(text.replaceAll('><', '><!-- <entity> --><').replace('Tür', 'T<!-- - --><![CDATA[ür]]>')),
    ],
    ['prefixes', encode(text.replace(/<(\/?)(?!xs:|\?|\/)/g, '<$1ids:').replace('xmlns=', 'xmlns:ids='))],
  ])('is the same with %s', (_, bytes) => {
    expect(readIds('Rules.ids', bytes)).toEqual(read(text));
    expect(read(text)).toMatchObject({ title: 'Prüfung', specifications: [{ instructions: 'Ask the architect' }] });
  });

  const inWalls = (cause) => `in specification 1 ("Walls"), ${cause}`;

  test.each([
    ['', 'the file is empty.'],
    [house, 'this is an IFC model, not an IDS file.'],
    ['<html/>', 'this is not an IDS file: its XML starts with <html>.'],
    [text.slice(0, 300), 'this is not well-formed XML'],
    [text.replace(/<specification [^]*<\/specification>/, ''), 'it holds no specification.'],
    [idsText(''), inWalls('<applicability> does not say what it applies to.')],
    [idsText(WALL + WALL), inWalls('<applicability> has more than one <entity>.')],
    [idsText(WALL, '<colour/>'), inWalls('<requirements> holds <colour>, which IDS 1.0 does not allow there.')],
    [idsText(WALL, material('A', 'colour="red"')), inWalls('<material> has colour, which IDS 1.0 does not allow')],
    [idsText(WALL, property('A', undefined)), inWalls('<property> has no <baseName>.')],
    [idsText('<entity><name>IFCWALL</name></entity>'), inWalls('<name> must hold one <simpleValue> or one')],
    [idsText(WALL, '', 'minOccurs="2"'), inWalls('minOccurs is "2", and must be one of 0, 1.')],
    [text.replace('"IFC4"', '"IFC5"'), inWalls('ifcVersion is "IFC5", and must be one of IFC2X3, IFC4, IFC4X3_ADD2.')],
    [idsText(WALL, material({ pattern: '(a' })), inWalls('the pattern "(a" cannot be used: a ( is not closed.')],
    [idsText(WALL, material({ minInclusive: '1,5' })), inWalls('<minInclusive> is "1,5", and must be a number')],
  ])('%#: says what is wrong', (bad, cause) => {
    expect(() => read(bad)).toThrow(`Rules.ids: ${cause}`);
  });

  test('of a damaged file gives an IDS that can be checked, or an InputError', async () => {
    const random = seededRandom(9);
    const pick = (items) => items[Math.floor(random() * items.length)];
    const parts = text.split(/(<[^>]*\/>|<simpleValue>.*?<\/simpleValue>|"[^"]*")/);
    const mutations = [
      () => '',
      () => pick(parts),
      (part) => part + part,
      (part) => part.replace(/"[^"]*"/, () => `"${[0, 1, 2].map(() => pick([...'()[]{}\\|*-^1,p ', ''])).join('')}"`),
      (part) => part.replace(pick([...part, '']), String.fromCharCode(random() * 300)),
    ];
    const readable = [];
    for (let round = 0; round < 3000; round++) {
      const damaged = parts.map((part) => (random() < 0.04 ? pick(mutations)(part) : part)).join('');
      try {
        readable.push(read(damaged));
      } catch (error) {
        expect(isInputError(error) && /^Rules\.ids: [^\n]+$/.test(error.message), `${error}\n${damaged}`).toBe(true);
      }
    }
    expect(readable.length).toBeGreaterThan(100);
    const specifications = readable.flatMap((ids) => ids.specifications);
    const [result] = await run({ ...readable[0], specifications }, house);
    expect(result.specifications).toHaveLength(specifications.length);
  });
});
