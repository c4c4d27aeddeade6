import { describe, expect, test } from 'vitest';
import { generateSample, generateSampleWithClashes } from '../../src/sample/generate-sample';
import { ROOM_FAULTS } from '../../src/sample/office/faults';
import { malformedEntities, meshElements } from '../support/read-back';

const count = (files, pattern) => files.reduce((sum, { text }) => sum + (text.match(pattern)?.length ?? 0), 0);
const shapedElements = (files) =>
  count(files, /=IFCPRODUCTDEFINITIONSHAPE\(/g) - count(files, /=IFC(OPENINGELEMENT|SPACE|GRID)\(/g);
const bytes = (files) => files.reduce((sum, { text }) => sum + text.length, 0);
const pairs = ({ clashes }) => clashes.map(({ a, b }) => `${a} ${b}`);

function load(options) {
  const sample = generateSampleWithClashes(options);
  const elements = sample.files.flatMap(({ name, text }) =>
    [...meshElements(text)].map(([globalId, element]) => [globalId, { ...element, file: name }]),
  );
  return { ...sample, elements: new Map(elements) };
}

const first = load();
const second = load({ revision: 2 });

test('there is a file for each trade, in mixed schemas and units', () => {
  const describeFile = ({ name, text }) => [name, /SCHEMA\(\('(\w+)/.exec(text)[1], /FOOT'|MILLI/.exec(text)?.[0]];
  expect(first.files.map(describeFile)).toEqual([
    ['Office-Architecture-r1.ifc', 'IFC4', 'MILLI'],
    ['Office-Structure-r1.ifc', 'IFC4', undefined],
    ['Office-HVAC-r1.ifc', 'IFC4', 'MILLI'],
    ['Office-Plumbing-r1.ifc', 'IFC2X3', 'MILLI'],
    ['Office-Electrical-r1.ifc', 'IFC4', "FOOT'"],
  ]);
});

test('the same options give the same bytes, and another seed gives other clashes', () => {
  expect(generateSample().every(({ text }, index) => text === first.files[index].text)).toBe(true);
  expect(pairs(generateSampleWithClashes({ seed: 2 }))).not.toEqual(pairs(first));
});

test('every entity fits its schema, and no GlobalId repeats', () => {
  expect(first.files.flatMap(({ text }) => malformedEntities(text))).toEqual([]);
  const ids = first.files.flatMap(({ text }) => text.match(/(?<=\(')[\w$]{22}(?=',(\$|#\d+),['$])/g));
  expect(ids.length).toBeGreaterThan(10_000);
  expect(new Set(ids).size).toBe(ids.length);
});

test('every element with a shape gives a mesh', () => {
  expect(first.elements.size).toBe(3620);
  expect(first.elements.size).toBe(shapedElements(first.files));
  expect(second.elements.size).toBe(shapedElements(second.files));
});

test('files in metres, millimetres and feet meet at the same soffit', () => {
  const highest = (name) =>
    Math.max(...[...first.elements.values()].filter((element) => element.name === name).map(({ max }) => max[2]));
  expect(highest('Column')).toBeCloseTo(15.75, 4);
  expect(highest('Pendant light')).toBeCloseTo(15.75, 4);
  expect(highest('Sprinkler head')).toBeCloseTo(15.2, 4);
});

test.each([
  ['IFCGRIDAXIS', 24],
  ['IFCSPACE', 84],
  ['IFCBUILDINGSTOREY', 25],
  ['IFCSTAIR', 3],
  ['IFCRELFILLSELEMENT', 222],
  ['IFCRELCOVERSBLDGELEMENTS', 56],
])('%s occurs %i times', (entity, expected) => {
  expect(count(first.files, new RegExp(`=${entity}\\(`, 'g'))).toBe(expected);
});

describe('planted clashes', () => {
  test('are of every kind', () => {
    const faults = first.clashes.flatMap(({ fault }) => fault ?? []);
    expect([faults.length, first.clashes.length - faults.length]).toEqual([57, 114]);
    expect(new Set(faults)).toEqual(new Set(ROOM_FAULTS));
  });

  test('are between elements of two files whose bounds overlap by more than the default tolerance', () => {
    for (const { clashes, elements } of [first, second]) {
      for (const clash of clashes) {
        const [a, b] = [elements.get(clash.a), elements.get(clash.b)];
        const overlaps = [0, 1, 2].map((i) => Math.min(a.max[i], b.max[i]) - Math.max(a.min[i], b.min[i]));
        expect(a.file, clash.fault).not.toBe(b.file);
        expect(Math.min(...overlaps), clash.fault).toBeGreaterThan(0.02);
      }
    }
  });
});

describe('revision 2', () => {
  const missingFrom = (others, items) => [...items].filter((item) => !others.has(item));

  test('mends some clashes, keeps most and brings a few', () => {
    const [before, after] = [new Set(pairs(first)), new Set(pairs(second))];
    expect({ mended: missingFrom(after, before).length, brought: missingFrom(before, after).length }).toEqual({
      mended: 22,
      brought: 5,
    });
  });

  test('keeps GlobalIds, and adds, removes and moves a few elements', () => {
    const moved = [...first.elements].filter(([id, { min }]) =>
      second.elements.get(id)?.min.some((value, axis) => Math.abs(value - min[axis]) > 0.001),
    );
    expect({
      added: missingFrom(first.elements, second.elements.keys()).length,
      removed: missingFrom(second.elements, first.elements.keys()).length,
      moved: moved.length,
    }).toEqual({ added: 4, removed: 3, moved: 35 });
  });

  test('renames some rooms', () => {
    expect([first, second].map(({ files }) => count(files, /'Project room'/g))).toEqual([0, 3]);
  });
});

test('elements, bytes and clashes grow in step with the size asked for', () => {
  const { files, clashes } = generateSampleWithClashes({ elements: 10_000 });
  const growth = shapedElements(files) / first.elements.size;
  expect(Math.abs(shapedElements(files) / 10_000 - 1)).toBeLessThan(0.15);
  expect(Math.abs(bytes(files) / bytes(first.files) / growth - 1)).toBeLessThan(0.15);
  expect(Math.abs(clashes.length / first.clashes.length / growth - 1)).toBeLessThan(0.15);
});

test.each([0, -5, NaN, Infinity])('refuses %d elements', (elements) => {
  expect(() => generateSample({ elements })).toThrow(RangeError);
});
