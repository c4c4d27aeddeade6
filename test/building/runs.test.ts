import { expect, test } from 'vitest';
import { thingAt } from '../../src/core/building/thing';
import { isA, solidRowsOf } from '../../src/core/model/element';
import { federateModels } from '../../src/core/model/federation/federation';
import { propertiesNamed } from '../../src/core/model/properties';
import { jsonOf, put } from '../support/command';
import { ON_CORPUS, SCHOOL } from '../support/corpus';
import { parseFile, parsePath } from '../support/models';
import { pipe } from '../support/shapes';
import { boxed, ifcFile } from '../support/site';

const piped = (name, from, to, diameter = 50, system = 'Heating') => ({
  ...{ ifcClass: 'IfcPipeSegment', name, system: { name: system } },
  shapes: [pipe(from, to, diameter)],
});

function thingsIn(model) {
  const [member] = federateModels([model]).members;
  return solidRowsOf(model).map((row) => thingAt(member, row));
}

test.each([
  ['round a bend that has no shape', piped('B', [1080, 80, 0], [1080, 1000, 0]), 1],
  ['not to another system', piped('B', [1080, 80, 0], [1080, 1000, 0], 50, 'Cooling'), 0],
  ['not to a neighbour that ends beside it', piped('B', [0, 100, 0], [1000, 100, 0]), 0],
  ['not to one that passes above', piped('B', [1080, 80, 70], [1080, 1000, 70]), 0],
])('a pipe is joined %s', async (_, other, joints) => {
  const [first] = thingsIn(await parseFile(ifcFile('Pipes.ifc', [piped('A', [0, 0, 0], [1000, 0, 0]), other])));
  expect(first.joints).toHaveLength(joints);
});

test('a skew pipe has the size of its section', async () => {
  const { things } = await jsonOf('things', put(ifcFile('Skew.ifc', [piped('A', [0, 0, 0], [4000, 3000, 900])])));
  expect(things).toMatchObject([{ sort: 'pipe', sectionMm: [50, 50] }]);
});

test('a drain that rises into a floor and ends there needs a hole, in both lists', async () => {
  const models = [
    put(ifcFile('Floor.ifc', [boxed('IfcSlab', 'Floor', [0, 0, 2800], [4000, 4000, 3000])])),
    put(ifcFile('Drains.ifc', [piped('Stub', [1000, 1000, 2200], [1000, 1000, 2900], 110, 'Waste')])),
  ];
  expect((await jsonOf('clash', ...models)).clashes).toMatchObject([{ triage: { verdict: 'opening' } }]);
  expect((await jsonOf('openings', ...models)).openings).toMatchObject([{ shape: 'round', widthMm: 160 }]);
});

test('a pipe that ends in a chilled beam is connected, and one that goes through it is not', async () => {
  const beam = boxed('IfcAirTerminal', 'Beam', [0, 0, 2600], [1500, 600, 2800]);
  const pipes = [
    piped('Feed', [-900, 200, 2700], [100, 200, 2700]),
    piped('Main', [700, -900, 2700], [700, 1900, 2700], 50, 'Cooling'),
  ];
  const { clashes } = await jsonOf('clash', put(ifcFile('HVAC.ifc', [beam, ...pipes])));
  const toFix = clashes.filter(({ triage }) => triage.verdict === 'fix');
  expect(toFix.map(({ a, b }) => [a.name, b.name].sort())).toEqual([['Beam', 'Main']]);
});

test('the school’s straight pieces have the sizes that its file states', ON_CORPUS, async () => {
  const model = await parsePath(SCHOOL.find((path) => path.endsWith('ME.ifczip')));
  const sizeOf = propertiesNamed(model, 'Size');
  const pieces = thingsIn(model).filter(({ row, line }) => line && isA(model, row, 'IfcFlowSegment'));
  const wrong = pieces.filter(({ row, line }) => {
    const stated = String(sizeOf(row)[0].value)
      .match(/[\d.]+/g)
      .map(Number);
    return !line.size.every((metres) => stated.some((mm) => Math.abs(mm - 1000 * metres) < 1));
  });
  expect(pieces.length).toBeGreaterThan(1100);
  expect(wrong.map(({ row }) => model.elements.name[row])).toEqual([]);
});
