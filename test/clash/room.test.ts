import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { seededRandom } from '../../src/core/base/random';
import { DEFAULT_TEST } from '../../src/core/features/clash/clash-test';
import { readTestFile, writeTestFile } from '../../src/core/features/clash/test-file';
import { is } from '../../src/core/query/query';
import { federationOf } from '../../src/core/project/project-frame';
import { clashesOf } from '../support/models';
import { afterRun, projectOf, resultOf } from '../support/projects';
import { pipe } from '../support/shapes';
import { boxed, ifcFile } from '../support/site';
import { triaged } from '../support/triage';

const projectWith = (models) => projectOf(...Object.entries(models).map(([name, own]) => ifcFile(`${name}.ifc`, own)));
const found = async (models, changes) => clashesOf(federationOf(await projectWith(models)), changes);
const namesIn = (clashes) => clashes.map(({ elements }) => elements[1].name).sort();
const run = (name, min, max) => boxed('IfcPipeSegment', name, min, max);

describe('gaps of their own above, below and to the sides', () => {
  const TRAY = [boxed('IfcCableCarrierSegment', 'Tray', [0, 0, 3000], [4000, 400, 3100])];
  const TEST = { type: 'clearance', a: is('name', 'Tray'), aboveMm: 300, belowMm: 50, gapMm: 100 };
  const PIPES = [
    run('Over, near', [0, 100, 3350], [1000, 150, 3400]),
    run('Over, far', [0, 200, 3400], [1000, 250, 3450]),
    run('Under, near', [0, 100, 2910], [1000, 150, 2960]),
    run('Under, far', [0, 200, 2880], [1000, 250, 2930]),
    run('Beside, near', [0, 480, 3000], [1000, 530, 3050]),
    run('Beside, far', [0, -200, 3000], [1000, -150, 3050]),
  ];

  test('each holds its own way, and the gap is the true one', async () => {
    const clashes = await found({ TRAY, PIPES }, TEST);
    expect(
      Object.fromEntries(clashes.map(({ elements, size }) => [elements[1].name, Math.round(size * 1000)])),
    ).toEqual({ 'Over, near': 250, 'Under, near': 40, 'Beside, near': 80 });
  });

  test('with no gap to the sides, what touches a side is free, and a slope counts where it is overhead', async () => {
    const touching = run('Touching', [0, 400, 3000], [1000, 450, 3300]);
    const slope = {
      ifcClass: 'IfcPipeSegment',
      name: 'Slope',
      shapes: [pipe([2000, -1000, 2300], [2000, 1000, 4300], 20)],
    };
    const clashes = await found({ TRAY, PIPES: [touching, slope] }, { ...TEST, gapMm: 0 });
    expect(namesIn(clashes)).toEqual(['Slope']);
    expect(clashes[0].size).toBeCloseTo(0.186, 2);
  });

  test('seeded boxes agree with plain arithmetic', async () => {
    const random = seededRandom(5);
    const boxes = Array.from({ length: 300 }, () => {
      const corner = [-400 + 4700 * random(), -350 + 1000 * random(), 2750 + 750 * random()].map(Math.round);
      return [corner, corner.map((value) => value + 90)];
    });
    const breaks = ([min, max]) =>
      Math.hypot(Math.max(0, min[0] - 4000, -max[0]), Math.max(0, min[1] - 400, -max[1])) < 100 &&
      min[2] < 3400 &&
      max[2] > 2950;
    const clashes = await found({ TRAY, PIPES: boxes.map((box, i) => run(`${i}`, ...box)) }, TEST);
    expect(namesIn(clashes)).toEqual(boxes.flatMap((box, i) => (breaks(box) ? `${i}` : [])).sort());
    expect(clashes.length).toBeGreaterThan(50);
  });

  test('what a narrower gap no longer looks for is not retested, rather than resolved', async () => {
    const project = afterRun(afterRun(await projectWith({ TRAY, PIPES }), TEST), { ...TEST, belowMm: 10 });
    expect(resultOf(project).clashes.find(({ elements }) => elements[1].name === 'Under, near').outcome).toBe(
      'not-retested',
    );
  });
});

describe('spaces', () => {
  test("an element's Clearance shape is tested by a clearance test, and by a hard one that asks", async () => {
    const project = await projectOf({
      name: 'Unit.ifc',
      content: readFileSync('test/cases/shapes/body-and-clearance.ifc'),
    });
    const inSpaces = (changes) => clashesOf(federationOf(project), changes).filter(({ space }) => space);
    expect(inSpaces({})).toEqual([]);
    expect(inSpaces({ type: 'clearance', spaces: false })).toEqual([]);
    for (const changes of [{ spaces: true }, { type: 'clearance' }])
      expect(inSpaces(changes).map(({ title }) => title)).toEqual([
        expect.stringMatching(/ in the access space of Subject$/),
      ]);
  });

  test('a reservation is on the agenda as such', async () => {
    const reserved = boxed('IfcBuildingElementProxy', 'Filter pull', [0, 0, 0], [1000, 1000, 2000], {
      predefinedType: 'PROVISIONFORSPACE',
    });
    const unit = boxed('IfcUnitaryEquipment', 'AHU-1', [0, -1000, 0], [1000, 0, 2000]);
    const duct = boxed('IfcDuctSegment', 'Supply', [-2000, 500, 1800], [3000, 900, 2200]);
    const { rows, clashes } = triaged(
      afterRun(await projectWith({ Plant: [reserved, unit], HVAC: [duct] }), { spaces: true }),
    );
    expect(rows).toMatchObject([
      { subject: 'Duct in the reserved space Filter pull', verdict: 'fix', priority: 'High' },
    ]);
    expect(clashes[0].space.depth).toBeCloseTo(0.2, 3);
  });

  const ZONES = { zones: [{ of: is('name', 'Panel'), depthMm: 900 }] };
  const panelAt = (y) => boxed('IfcElectricDistributionBoard', 'Panel', [1000, y, 1000], [1500, y + 150, 1800]);
  const WALL = boxed('IfcWall', 'Wall', [0, -200, 0], [5000, 0, 3000]);
  const RISERS = [
    run('Before', [1200, 700, 0], [1300, 800, 3000]),
    run('Beyond', [1200, 1100, 0], [1300, 1200, 3000]),
    run('Behind', [1200, -700, 0], [1300, -600, 3000]),
    run('Aside', [1600, 300, 0], [1700, 400, 3000]),
  ];

  test.each([
    ['on a wall', [WALL, panelAt(0)], ['Before']],
    ['set in a wall', [WALL, panelAt(-140)], ['Before']],
    ['on the other face', [WALL, panelAt(-350)], ['Behind']],
    ['standing free, where both faces count', [panelAt(0)], ['Before', 'Behind']],
  ])('a zone is in front of a panel %s', async (_, Electrical, names) => {
    const clashes = await found({ Electrical, RISERS }, { ...ZONES, scope: 'between' });
    expect(clashes.map(({ elements, space }) => elements[1 - space.of].name).sort()).toEqual(names);
    expect(clashes[0].title).toBe('Pipe in the access space of Panel');
  });

  test('what hits the element itself is one hard clash, and no second one in its space', async () => {
    const clashes = await found(
      { Electrical: [WALL, panelAt(0)], Plumbing: [run('Through', [1200, 50, 1200], [1300, 2000, 1300])] },
      ZONES,
    );
    expect(clashes.map(({ kind }) => kind)).toEqual(['overlap']);
  });

  test('a zone in front of nothing is refused', async () => {
    await expect(found({ Walls: [WALL], RISERS }, ZONES)).rejects.toThrow('Zone 1 is in front of nothing');
  });

  test('gaps and zones last in a test file, and a depth that is no number is refused', () => {
    const text = writeTestFile({ tests: [{ ...DEFAULT_TEST, ...ZONES, aboveMm: 300, spaces: true }], sets: [] });
    const read = (json) => readTestFile('Tests.json', new TextEncoder().encode(json));
    expect(read(text).tests[0]).toMatchObject({ ...ZONES, aboveMm: 300, spaces: true });
    expect(() => read(text.replace('900', '"deep"'))).toThrow(/Tests\.json.*depthMm.*number of millimetres/);
  });
});
