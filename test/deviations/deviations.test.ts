import { describe, expect, test } from 'vitest';
import { range } from '../../src/core/base/collections';
import { seededRandom } from '../../src/core/base/random';
import { compareModels } from '../../src/core/features/deviations/compare';
import { recordComparison } from '../../src/core/features/deviations/record';
import { sidesOf } from '../../src/core/findings/finding';
import { extrusion } from '../../src/core/ifc/write/shapes';
import { Site } from '../../src/core/model/federation/site';
import { federationOf } from '../../src/core/project/project-frame';
import { blocks, planks, SLAB, WALL } from '../support/deviations';
import { projectOf } from '../support/projects';
import { block, mm, pipe } from '../support/shapes';
import { boxed, ifcFile } from '../support/site';

const COMPARISON = {
  id: 'x',
  design: ['Design.ifc'],
  supplied: ['Supplier.ifc'],
  toleranceMm: 10,
  isWholeDesign: true,
};

async function compare(design, supplied, { turn = 0, ids, ...changes } = {}) {
  const placement = { origin: [0, 0, 0], xAxis: [Math.cos(turn), Math.sin(turn), 0] };
  const turned = (elements) => elements.map((element) => ({ ...element, placement }));
  const federation = federationOf(
    await projectOf(ifcFile('Design.ifc', turned(design)), ifcFile('Supplier.ifc', turned(supplied), { ids })),
  );
  return Object.assign(compareModels(new Site(federation), { ...COMPARISON, ...changes }, 'metric'), {
    federation,
  });
}

const rowsOf = async (...args) =>
  Array.from(await compare(...args), ({ kind, size }) => [kind, Math.round(size * 1000)]);
const titlesOf = async (...args) => Array.from(await compare(...args), ({ title }) => title);
const proxy = (name, min, max) => boxed('IfcBuildingElementProxy', name, min, max);

describe.each([0, 0.4])('turned by %f', (turn) => {
  const on = (design, supplied, options) => rowsOf(design, supplied, { turn, ...options });

  test('joints, hollow cores, fixings and what is within the tolerance are no departures', async () => {
    const fixings = [
      boxed('IfcDiscreteAccessory', 'Hook', [500, 500, 3150], [600, 1500, 3400]),
      proxy('Girder', [300, 100, 3150], [340, 6900, 3350]),
      proxy('Shim', [-100, 0, 2900], [0, 100, 3000]),
    ];
    expect(await on([SLAB, WALL], [...planks(() => ({ to: 7010 })), ...blocks([4, 6, 0]), ...fixings])).toEqual([]);
  });

  test('nor is another way of splitting the design', async () => {
    const bays = range(4).map((i) => boxed('IfcSlab', `Bay ${i}`, [1500 * i, 0, 3000], [1500 * i + 1500, 7000, 3200]));
    expect(await on(bays, planks())).toEqual([]);
    expect(await on(planks(), [SLAB])).toEqual([]);
    expect(
      await on(
        bays,
        planks((i) => ({ isLeftOut: i === 1 })),
      ),
    ).toEqual([['missing', 7000]]);
  });

  test('all planks too short or too long are one row', async () => {
    expect(
      await on(
        [SLAB],
        planks(() => ({ to: 6902 })),
      ),
    ).toEqual([['smaller', 98]]);
    expect(
      await on(
        [SLAB],
        planks(() => ({ from: -130 })),
      ),
    ).toEqual([['larger', 130]]);
    expect(
      await on(
        [SLAB],
        planks(() => ({ from: -30, to: 7040 })),
      ),
    ).toEqual([['larger', 70]]);
    expect(
      await on(
        [SLAB],
        planks(() => ({ to: 6902 })),
        { toleranceMm: 100 },
      ),
    ).toEqual([]);
  });

  test('two mistakes are two rows', async () => {
    expect(
      await on(
        [SLAB],
        planks((i) => ({ to: i < 2 ? 6902 : 6870 })),
      ),
    ).toEqual([
      ['smaller', 130],
      ['smaller', 98],
    ]);
    expect(
      await on(
        [SLAB],
        planks(() => ({ to: 6902, thickness: 180 })),
      ),
    ).toEqual([
      ['smaller', 98],
      ['smaller', 20],
    ]);
  });

  test.each([0, 2, 4])('plank %i is missing', async (gone) => {
    expect(
      await on(
        [SLAB],
        planks((i) => ({ isLeftOut: i === gone })),
      ),
    ).toEqual([['missing', 7000]]);
  });

  test('one plank is slid along, or lies too low', async () => {
    expect(
      await on(
        [SLAB],
        planks((i) => i === 2 && { from: 60, to: 7060 }),
      ),
    ).toEqual([['shifted', 60]]);
    expect(
      await on(
        [SLAB],
        planks((i) => i === 2 && { z: 2950 }),
      ),
    ).toEqual([['shifted', 50]]);
    expect(
      await on(
        [SLAB],
        planks((i) => i > 2 && { z: 2700 }),
      ),
    ).toEqual([['shifted', 300]]);
  });

  test.each([
    [0, 45, 0],
    [0, 170, 0],
    [0, -820, 0],
    [30, 40, 0],
    [0, 0, 25],
  ])('a wall of blocks is shifted by %i, %i, %i', async (...shift) => {
    expect(await on([WALL], blocks(shift))).toEqual([['shifted', Math.hypot(...shift)]]);
  });
});

test('titles can be sent as they are', async () => {
  expect(
    await titlesOf(
      [SLAB, WALL],
      [...planks(() => ({ to: 6902 })), ...blocks([0, 170, 0]), proxy('Lintel', [0, 9000, 0], [1500, 9200, 200])],
    ),
  ).toEqual(['Wall 170 mm too far north', 'Slab 98 mm shorter than designed', 'Lintel not in the design']);
  expect(
    await titlesOf(
      [WALL],
      blocks(undefined, (_, course) => course < 7),
    ),
  ).toEqual(['Wall 310 mm less tall than designed']);
});

test('an opening that only one side has', async () => {
  const square = (x, y, width, height) =>
    [
      [x, y],
      [x + width, y],
      [x + width, y + height],
      [x, y + height],
    ].map(mm);
  const holed = (width) => ({
    ...SLAB,
    shapes: [
      extrusion(square(0, 0, 6000, 7000), 0.2, {
        holes: [square(1400, 2000, width, 500).reverse()],
        placement: { origin: [0, 0, 3] },
      }),
    ],
  });
  expect(await titlesOf([holed(800)], planks())).toEqual(['Opening 800 × 500 mm not made in slab']);
  expect(await titlesOf([SLAB], [holed(800)])).toEqual(['800 × 500 mm missing from slab']);
  expect(await rowsOf([holed(800)], [holed(1060)])).toEqual([['smaller', 260]]);
});

test('a steel section is compared by its box, and a window by the box of its parts', async () => {
  const section = (name, z, length, flange) => ({
    ifcClass: 'IfcBeam',
    name,
    shapes: [
      block([0, 0, z], [length, 150, z + flange]),
      block([0, 70, z + flange], [length, 80, z + 300 - flange]),
      block([0, 0, z + 300 - flange], [length, 150, z + 300]),
    ],
  });
  expect(await rowsOf([section('IPE', 0, 5000, 11)], [section('B1', 0, 5000, 25)])).toEqual([]);
  expect(await rowsOf([section('IPE', 0, 5000, 11)], [section('B1', -65, 5300, 11)])).toEqual([
    ['shifted', 65],
    ['larger', 300],
  ]);

  const parts = (y) =>
    [
      [0, 0, 60, 1500],
      [1140, 0, 1200, 1500],
      [60, 0, 1140, 60],
      [60, 1440, 1140, 1500],
    ]
      .map(([x0, z0, x1, z1]) => block([x0, y, z0], [x1, y + 114, z1]))
      .concat(block([60, y + 40, 60], [1140, y + 64, 1440]));
  const window = { ifcClass: 'IfcWindow', name: 'W1', shapes: parts(0) };
  const made = (y) => parts(y).map((shape, i) => ({ ifcClass: 'IfcMember', name: `Part ${i}`, shapes: [shape] }));
  expect(await rowsOf([window], made(0))).toEqual([]);
  for (const y of [40, 170, -820]) expect(await rowsOf([window], made(y))).toEqual([['shifted', Math.abs(y)]]);
});

test('oblique faces: a gable and a round column', async () => {
  const gable = (ridge) => ({
    ifcClass: 'IfcWall',
    name: 'Gable',
    shapes: [
      extrusion(
        [
          [0, 0],
          [6000, 0],
          [6000, ridge - 2000],
          [3000, ridge],
          [0, ridge - 2000],
        ].map(mm),
        0.2,
        { placement: { zAxis: [0, -1, 0], xAxis: [1, 0, 0] } },
      ),
    ],
  });
  expect(await rowsOf([gable(4000)], [gable(3995)])).toEqual([]);
  // 150 mm lower is 125 mm across a slope of two in three.
  expect(await rowsOf([gable(4000)], [gable(3850)])).toEqual([['smaller', 125]]);
  const column = (x) => ({ ifcClass: 'IfcColumn', name: 'Round', shapes: [pipe([x, 0, 0], [x, 0, 3000], 400)] });
  expect(await rowsOf([column(0)], [column(6)])).toEqual([]);
  expect(await rowsOf([column(0)], [column(50)])).toEqual([['shifted', 50]]);
});

describe('columns', () => {
  const columns = (change = () => [0, 0, 0]) =>
    range(6).map((i) => {
      const [x, y, top] = change(i);
      return boxed('IfcColumn', `Column ${i}`, [4000 * i + x, y, 0], [4000 * i + 300 + x, 300 + y, 3000 + top]);
    });

  test('a mistake that is made again and again is one row', async () => {
    expect(
      await titlesOf(
        columns(),
        columns(() => [0, 0, -40]),
      ),
    ).toEqual(['6 columns 40 mm less tall than designed']);
  });

  test('only where the supplier has delivered, unless asked', async () => {
    const delivered = columns().filter((_, i) => i === 0 || i === 2 || i === 3);
    const missing = async (isWholeDesign) =>
      (await compare([...columns(), WALL], delivered, { isWholeDesign }))
        .flatMap((one) => sidesOf(one)[1].map(({ name }) => name))
        .sort();
    expect(await missing(false)).toEqual(['Column 1']);
    expect(await missing(true)).toEqual(['Column 1', 'Column 4', 'Column 5', 'Wall']);
  });

  test('seeded shifts are each found, by how much', async () => {
    const random = seededRandom(3);
    for (let round = 0; round < 5; round++) {
      const shifts = range(6).map((i) => [...range(2).map(() => (i % 2 ? Math.round(1000 * random() - 500) : 3)), 0]);
      const sizes = shifts.filter((_, i) => i % 2).map((shift) => Math.round(Math.hypot(...shift)));
      expect(
        await rowsOf(
          columns(),
          columns((i) => shifts[i]),
        ),
      ).toEqual(sizes.sort((p, q) => q - p).map((size) => ['shifted', size]));
    }
  });
});

test('a departure keeps its id and its decision through a revision with new GlobalIds, and is resolved when mended', async () => {
  const record = (comparison, found, decisions) => recordComparison(found.federation, comparison, found, decisions);
  const first = record(
    COMPARISON,
    await compare([SLAB, WALL], [...planks(() => ({ to: 6902 })), ...blocks([0, 45, 0])]),
    new Map(),
  );
  const [shift, short] = first.comparison.result.deviations;
  const decided = new Map([[short.id, { status: 'approved', approvedSeverity: 98 }]]);
  const next = record(
    first.comparison,
    await compare([SLAB, WALL], [...planks(() => ({ to: 6800 })), ...blocks()], { ids: 'new' }),
    decided,
  );
  expect(next.comparison.result.deviations).toMatchObject([
    { id: short.id, outcome: 'active', remark: 'It was approved at 98 mm, and is more now.' },
    { id: shift.id, outcome: 'resolved' },
  ]);
});

test('two models with nothing in common are told so', async () => {
  await expect(compare([SLAB], blocks())).rejects.toThrow(/Supplier\.ifc and Design\.ifc have nothing in common/);
});
