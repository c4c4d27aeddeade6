import { expect, test } from 'vitest';
import { range } from '../../src/core/base/collections';
import { seededRandom } from '../../src/core/base/random';
import { finish } from '../../src/core/base/steps';
import { DEFAULT_TEST } from '../../src/core/features/clash/clash-test';
import { basisOf } from '../../src/core/features/clash/result';
import { DEFAULT_SCHEDULE } from '../../src/core/features/schedules/schedule';
import { tabulate } from '../../src/core/features/schedules/tabulate';
import { federateModels, withSettings } from '../../src/core/model/federation/federation';
import { formatProperty } from '../../src/core/model/properties';
import { computedProperty, faultOf } from '../../src/core/query/computed';
import { clashesOf, ifcText, parse, parseFile, rowNamed } from '../support/models';
import { block } from '../support/shapes';
import { services, walls } from '../support/site';

const SITE = federateModels(await Promise.all([walls('Walls.ifc', { unit: 'mm' }), services()].map(parseFile)));
const MASS = { name: 'Own mass', formula: 'Volume * 1800 kg/m3' };

/** Of a brick wall of 200 x 4,000 x 3,000 mm. */
function ofWall(formula, others = [MASS]) {
  const own = { name: 'It', formula };
  const [member] = withSettings(SITE, { formulas: [own, ...others] }).members;
  return formatProperty(computedProperty(member, own, rowNamed(member.model, 'Wall 2')), 'metric');
}

test.each([
  ['[Own mass]', '4320 kg'],
  ['[own mass] / Volume', '1800 kg/m³'],
  ['[Own mass] > 4t AND Height = 3 m', 'Yes'],
  ['Volume / [Pset_WallCommon.Width]', '12 m²'],
  ['[Width] + 1 in', '225 mm'],
  ['sqrt(Footprint * 5) - -1m', '3,000 mm'],
  ['2 * 3 ^ 2 % 7 + 1e1', '14'],
  ['ceil(Length, 1.2 m) / 1 m', '4.8'],
  ['round(2.5) + max(1, 2, abs(-3))', '6'],
  ['Bottom >= 0', 'Yes'],
  ['upper(left(Material, 2)) + "-" + part(Name, " ", 2) + \' [a] and = 3 m\'', 'BR-2 [a] and = 3 m'],
  ['number(replace([FireRating], "EI", "")) * 2', '120'],
  ['mid(Class, 4, 4) + right(Storey, 3) + len(Type) + " " + Height', 'Wallund9 3 m'],
  ['if(startsWith(kind, "WA") and not([FireRating] <> "ei 60"), "Rated", "Not")', 'Rated'],
])('%s is %s', (formula, shown) => expect(ofWall(formula)).toBe(shown));

test.each([
  ...[
    '[Absent] + 1',
    '"a" + [Absent]',
    '[Absent] = ""',
    'if([Absent] > 1, 1, 2)',
    'not([Absent])',
    'true and [Absent]',
  ].map((one) => [one, '']),
  ['[Absent] or true', 'Yes'],
  ['[Absent] and false', 'No'],
  ['first([Absent], System, Name)', 'Wall 2'],
  ['exists([Absent])', 'No'],
])('a missing value stays missing, unless it does not matter: %s', (formula, shown) =>
  expect(ofWall(formula)).toBe(shown),
);

test.each([
  ['Length > 3', 'These do not go together: m and a plain number'],
  ['Length + Area', 'm and m²'],
  ['round(Length)', 'These do not go together'],
  ['Name * 2', 'A number is needed where there is text'],
  ['1 / (Height - 3 m) * 0 / 0', 'The result is no number'],
  ['(1 + ', 'It cannot be read'],
  ['Fire Rating', 'An operator is missing'],
  ['FireRating', 'A property goes in square brackets: [FireRating]'],
  ['left(Name)', '"left" takes 2 values in its brackets, and has 1'],
  ['"a" & "b"', 'Text is joined with +'],
  ['constructor', 'is no attribute'],
  ['__proto__', 'is no attribute'],
  ['Name.constructor("return 1")()', 'An operator is missing'],
  ['eval("1")', 'There is no function "eval"'],
  ['this', 'An operator is missing'],
])('%s is an error in place', (formula, message) =>
  expect(ofWall(formula)).toSatisfy((shown) => shown.startsWith('Error: ') && shown.includes(message)),
);

test('a circle is named, and a chain that doubles itself takes no time or room', () => {
  expect(
    ofWall('B + 1', [
      { name: 'B', formula: '[C]' },
      { name: 'C', formula: 'b' },
    ]),
  ).toBe('Error: It goes in a circle: B → C → B.');
  const chain = (last) => range(36).map((i) => ({ name: `F${i}`, formula: i === 35 ? last : `F${i + 1} + F${i + 1}` }));
  expect(ofWall('F0', chain('1'))).toBe(String(2 ** 35));
  expect(ofWall('F0', chain('"x"'))).toMatch(/^Error: The text is longer/);
});

test('whatever is typed gives a value or a message', () => {
  const random = seededRandom(1);
  const words = [...'()[],+-*/^=<>!?:."\'', ...'if|round|mid|Name|Length|[Width]|3|mm|1e999|and|null| '.split('|')];
  const faults = range(3000).map(() => {
    const formula = range(1 + Math.floor(7 * random()))
      .map(() => words[Math.floor(random() * words.length)])
      .join('');
    expect(ofWall(formula)).toBeTypeOf('string');
    return faultOf({ name: 'It', formula }, []);
  });
  expect(faults.filter((fault) => !fault).length).toBeGreaterThan(50);
});

test('it serves in a test and a schedule, and a change to it calls for a new run', () => {
  const [site, lighter] = ['1800', '18'].map((density) =>
    withSettings(SITE, { formulas: [{ ...MASS, formula: `Volume * ${density} kg/m3` }] }),
  );
  const heavy = { ...DEFAULT_TEST, a: { field: 'property', property: 'Own mass', op: 'less', value: '100' } };
  expect(clashesOf(site, heavy).map(({ elements }) => elements[0].name)).toEqual(['Drain', 'Vent']);
  expect(basisOf(lighter, heavy, [])).not.toBe(basisOf(site, heavy, []));
  expect(basisOf(lighter, DEFAULT_TEST, [])).toBe(basisOf(SITE, DEFAULT_TEST, []));
  const schedule = {
    ...DEFAULT_SCHEDULE,
    query: { field: 'class', op: 'is', value: 'IfcWall' },
    columns: [{ field: 'property', property: 'Own mass', hasTotal: true }],
  };
  const { headings, all } = finish(tabulate(site, schedule, [], 'metric'));
  expect([headings, all.totals]).toEqual([['Own mass (kg)'], [expect.closeTo(12_960, 1)]]);
});

test.each(['IFCRELAGGREGATES', 'IFCRELNESTS'])(
  'a schedule lists the parts of %s with their whole',
  async (relation) => {
    const text = ifcText((writer) => {
      const partOf = writer.element({ ifcClass: 'IfcElementAssembly', name: 'Truss' });
      for (const name of ['Chord', 'Post'])
        writer.element({ ifcClass: 'IfcMember', name, partOf, shapes: [block([0, 0, 0], [9, 9, 9])] });
      writer.element({ ifcClass: 'IfcBeam', name: 'Alone', shapes: [block([0, 0, 0], [9, 9, 9])] });
    });
    const site = federateModels([await parse(text.replace(/IFCRELAGGREGATES(?=.*\(#\d+,#\d+\))/, relation))]);
    const schedule = { ...DEFAULT_SCHEDULE, onlyParts: true, columns: [{ field: 'name' }, { field: 'whole' }] };
    expect(finish(tabulate(site, schedule, [], 'metric')).all.rows.map(({ values }) => values.join())).toEqual([
      'Chord,Truss',
      'Post,Truss',
    ]);
  },
);
