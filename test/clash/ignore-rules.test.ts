import { describe, expect, test } from 'vitest';
import { DEFAULT_TEST } from '../../src/core/features/clash/clash-test';
import { is } from '../../src/core/query/query';
import { federationOf, sift } from '../support/models';
import { block, pipe } from '../support/shapes';
import { boxed, DUCT, WALLS } from '../support/site';

const run = (name, from, to, more) => boxed('IfcDuctSegment', name, [from, 0, 0], [to, 300, 300], more);
const lagging = boxed('IfcCovering', 'Lagging', [0, -30, -30], [1000, 330, 330], { predefinedType: 'INSULATION' });

const CASES = {
  filling(writer) {
    const wall = writer.element(WALLS[0]);
    const opening = writer.opening(wall, { shapes: [block([0, 1000, 0], [200, 2000, 2000])] });
    writer.fill(opening, writer.element(boxed('IfcDoor', 'Door', [50, 950, 0], [150, 2050, 2050])));
  },
  assembly(writer) {
    const partOf = writer.element({ ifcClass: 'IfcElementAssembly' });
    const inner = writer.element({ ifcClass: 'IfcElementAssembly', partOf });
    writer.element(run('One', 0, 1000, { partOf }));
    writer.element(run('Two', 900, 2000, { partOf: inner }));
  },
  connected: (writer) => writer.connect(writer.element(run('One', 0, 1000)), writer.element(run('Two', 900, 2000))),
  insulation: (writer) => writer.cover(writer.element(run('One', 0, 5000)), writer.element(lagging)),
};

describe.each(['IFC4', 'IFC2X3'])('in %s', (schema) => {
  test.each(Object.keys(CASES))('the rule "%s" is on, and counts whether on or off', async (kind) => {
    const federation = await federationOf([CASES[kind]], { schema });
    const counts = DEFAULT_TEST.ignore.map((rule) => Number(rule.kind === kind));
    expect(sift(federation)).toMatchObject({ kept: [], ignored: [{}], counts });
    const ignore = DEFAULT_TEST.ignore.map((rule) => ({ ...rule, enabled: rule.kind !== kind }));
    expect(sift(federation, { ignore })).toMatchObject({ kept: [{}], ignored: [], counts });
  });
});

test('insulation with no relation covers the run that it is centred on, and not one that crosses it', async () => {
  const crossing = boxed('IfcPipeSegment', 'Crossing', [100, -900, 305], [200, 900, 405]);
  const federation = await federationOf([(w) => [lagging, run('One', 0, 1000), crossing].map((e) => w.element(e))]);
  const { kept, ignored } = sift(federation);
  const names = (clashes) => clashes.map(({ elements }) => elements.map(({ name }) => name).sort());
  expect([names(kept), names(ignored)]).toEqual([[['Crossing', 'Lagging']], [['Lagging', 'One']]]);
});

describe("the user's own rules", async () => {
  const round = (name, y, diameter) => ({
    ifcClass: 'IfcPipeSegment',
    name,
    shapes: [pipe([-500, y, 500], [700, y + 700, 900], diameter)],
  });
  const branch = boxed('IfcDuctSegment', 'Branch', [1000, 0, 2100], [1200, 3000, 2200], { system: { name: 'Air' } });
  const federation = await federationOf([
    (writer) => [WALLS[0], branch].map((spec) => writer.element(spec)),
    (writer) => [DUCT, round('Thin', 100, 20), round('Exact', 2000, 25)].map((spec) => writer.element(spec)),
  ]);
  const sets = [{ name: 'Walls', query: is('class', 'IfcWall') }];

  test.each([
    [{ kind: 'same-system' }, 'Branch Supply'],
    [{ kind: 'small-pipes', diameterMm: 25 }, 'Thin Wall 1'],
    [{ kind: 'queries', a: is('class', 'IfcDuctSegment'), b: is('set', 'Walls') }, 'Supply Wall 1'],
  ])('%j ignores only %s', (rule, names) => {
    const { kept, ignored } = sift(federation, { ignore: [{ ...rule, enabled: true }] }, sets);
    expect(ignored.map(({ elements }) => elements.map(({ name }) => name).sort())).toEqual([names.split(/ (?=[A-Z])/)]);
    expect(kept).toHaveLength(3);
  });
});
