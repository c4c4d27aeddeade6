import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { range } from '../../src/core/base/collections';
import { planOf } from '../../src/core/features/section/drawing';
import { clippingOf } from '../../src/core/features/section/section';
import { atPosition, cutPlanesOfBox, isKept, mayKeep, outlineIn, positionOf } from '../../src/core/geometry/clipping';
import { areaOfLoop } from '../../src/core/geometry/planar';
import { add, normalize } from '../../src/core/geometry/vector';
import { extrusion, instance, mesh } from '../../src/core/ifc/write/shapes';
import { elementId } from '../../src/core/model/federation/federation';
import { Scene, sceneModelsOf } from '../../src/core/model/federation/scene';
import { hasShape } from '../../src/core/model/shapes';
import { capsOf } from '../../src/core/picture/cut/caps';
import { cutElements, frameOf } from '../../src/core/picture/cut/cut';
import { DEFAULT_HATCHES, hatchRowsOf } from '../../src/core/picture/cut/hatches';
import { pick } from '../../src/core/picture/view/pick';
import { terrain } from '../../src/sample/office/architecture/landscape';
import { near } from '../support/expect';
import { federationOf, rowNamed } from '../support/models';
import { block, boxMesh, hollowDuct, one, pipe, sheet } from '../support/shapes';

const plane = (location, direction) => ({ location, direction: normalize(direction) });
const level = (z) => plane([0, 0, z], [0, 0, 1]);
const WALL = [
  [0, 0, 0],
  [4000, 200, 3000],
];

function cutsOf(federation, by, others = []) {
  const [{ id, model }] = federation.members;
  const elements = range(model.elements.count).flatMap((row) =>
    hasShape(model.shapes, row) ? [elementId(id, row)] : [],
  );
  return cutElements(new Scene(sceneModelsOf(federation)), elements, frameOf(by, federation.origin), others);
}
const cutOf = async (shapes, by, others?) => cutsOf(await federationOf([one('IfcWall', ...shapes)]), by, others)[0];

/** For each polygon, the number of corners in each loop. */
const cornersOf = ({ polygons }) => polygons.map((polygon) => polygon.map((loop) => loop.length));
const lengthOf = ({ lines }) =>
  lines
    .flatMap((line) => line.slice(1).map(([x, y], i) => Math.hypot(x - line[i][0], y - line[i][1])))
    .reduce((p, q) => p + q, 0);
const square = (from, to) => [
  [from, from],
  [to, from],
  [to, to],
  [from, to],
];

describe('cut areas', () => {
  const cube = block([0, 0, 0], [1000, 1000, 1000]);
  const ring = extrusion(square(0, 4), 1, { holes: [square(1, 3).reverse()] });
  const hollow = [
    boxMesh([0, 0, 0], [3000, 3000, 3000]),
    boxMesh([1000, 1000, 1000], [2000, 2000, 2000], { reversed: true }),
  ];
  const joined = ([a, b]) =>
    mesh(
      [...a.points, ...b.points],
      [...a.triangles, ...b.triangles.map((three) => three.map((i) => i + a.points.length))],
    );

  test.each([
    ['a wall in plan', [block(...WALL)], level(1), 0.8, [[4]]],
    ['a wall across', [block(...WALL)], plane([1, 0, 0], [-1, 0, 0]), 0.6, [[4]]],
    ['a wall at a slant', [block(...WALL)], plane([2, 0.1, 1.5], [0, 1, 1]), 0.8 * Math.SQRT2, [[4]]],
    ['the hexagon in a cube', [cube], plane([0.5, 0.5, 0.5], [1, 1, 1]), 0.75 * Math.sqrt(3), [[6]]],
    ['a slab with a hole', [ring], level(0.5), 12, [[4, 4]]],
    ['through the hole', [ring], plane([2, 0, 0], [1, 0, 0]), 2, [[4], [4]]],
    ['an island in the hole', [ring, block([1500, 1500, 0], [2500, 2500, 1000])], level(0.5), 13, [[4, 4], [4]]],
    ['a cavity', [joined(hollow)], level(1.5), 8, [[4, 4]]],
    [
      'a hollow duct',
      [hollowDuct([0, 0, 0], [1, 0, 0], 2000, 400, 300, 1)],
      plane([1, 0, 0], [1, 0, 0]),
      0.4 * 0.3 - 0.398 * 0.298,
      [[4, 4]],
    ],
    ['overlapping parts', [cube, block([500, 500, 0], [1500, 1500, 1000])], level(0.5), 1.75, [[8]]],
    ['layers', [block(...WALL), block([0, 200, 0], [4000, 300, 3000])], level(1), 1.2, [[4]]],
    [
      'a part given twice, once inside out',
      [cube, boxMesh([0, 0, 0], [1000, 1000, 1000], { reversed: true })],
      level(0.5),
      1,
      [[4]],
    ],
    ['a placed instance', [instance([cube], { origin: [5, 5, 0], xAxis: [0.6, 0.8, 0] })], level(0.5), 1, [[4]]],
    ['exactly on the top face', [block(...WALL)], level(3), 0.8, [[4]]],
    ['exactly on a step', [cube, block([0, 0, 1000], [500, 1000, 2000])], level(1), 1, [[4]]],
    ['through a row of vertices', [boxMesh(...WALL, { cuts: 4 })], level(1.5), 0.8, [[4]]],
    ...['top', 'bottom', 'left', 'front', 'top bottom', 'top left', 'left right'].map((faces) => [
      `a wall without ${faces}`,
      [boxMesh(...WALL, { without: faces.split(' ') })],
      level(1),
      0.8,
      [[4]],
    ]),
    ['an open wall, inside out', [boxMesh(...WALL, { without: ['front'], reversed: true })], level(1), 0.8, [[4]]],
    [
      'a slab with no underside',
      [boxMesh([0, 0, 0], [9000, 9000, 200], { without: ['bottom'] })],
      plane([4, 0, 0], [1, 0, 0]),
      1.8,
      [[4]],
    ],
  ])('%s', async (_, shapes, by, area, corners) => {
    const cut = await cutOf(shapes, by);
    expect(cut.area).toBeCloseTo(area, 5);
    expect([cornersOf(cut), cut.lines]).toEqual([corners, []]);
    for (const polygon of cut.polygons)
      expect(polygon.map((loop) => areaOfLoop(loop) > 0)).toEqual(polygon.map((_, i) => i === 0));
    const [{ triangles }] = capsOf([cut], [], () => 0);
    const capped = range(triangles.length / 9).map((i) =>
      Math.abs(areaOfLoop([0, 3, 6].map((at) => [triangles[9 * i + at], triangles[9 * i + at + 1]]))),
    );
    expect(capped.reduce((p, q) => p + q)).toBeCloseTo(area, 4);
  });

  test('a hollow pipe gives a ring, larger by the secant at a slant', async () => {
    const shapes = [pipe([0, 0, 0], [0, 0, 2000], 200, 180)];
    const [square, slanted] = [
      await cutOf(shapes, level(1)),
      await cutOf(shapes, plane([0, 0, 1], [Math.sqrt(3), 0, 1])),
    ];
    expect(square.polygons).toMatchObject([{ length: 2 }]);
    expect(square.area / (Math.PI * (0.1 ** 2 - 0.09 ** 2))).toBeCloseTo(1, 1);
    expect(slanted.area / square.area).toBeCloseTo(2, 3);
  });

  test('an opening parts a wall', async () => {
    const federation = await federationOf([
      (writer) =>
        writer.opening(one('IfcWall', block(...WALL))(writer), {
          shapes: [block([1000, -100, 500], [2000, 300, 2000])],
        }),
    ]);
    expect(cutsOf(federation, level(1))[0]).toMatchObject({ area: expect.closeTo(0.6, 5), polygons: { length: 2 } });
  });

  test('what only stands on the plane, or misses it, is not cut', async () => {
    for (const z of [0, -1, 3.001]) expect(await cutOf([block(...WALL)], level(z))).toBeUndefined();
  });

  test('other planes trim the cut', async () => {
    const others = [plane([1, 0, 0], [-1, 0, 0]), plane([3, 0, 0], [1, 1, 0])];
    expect((await cutOf([block(...WALL)], level(1), others)).area).toBeCloseTo(0.4 - 0.02, 5);
    expect(await cutOf([block(...WALL)], level(1), [plane([5, 0, 0], [-1, 0, 0])])).toBeUndefined();
  });

  test('far from the origin, the cuts in any direction add up to the volume', async () => {
    const origin = [512_345.678, 6_123_456.789, 80];
    const federation = await federationOf([one('IfcWall', ring, block([0, 0, 500], [2000, 2000, 1500]))], {
      site: { origin, angle: 0.7 },
    });
    expect(cutsOf(federation, level(80.25))[0].area).toBeCloseTo(12, 4);
    const part = fc.integer({ min: 1, max: 9 });
    const property = fc.property(fc.tuple(part, part, part), ([x, y, z]) => {
      const direction = normalize([x - 5.5, y - 5.5, z]);
      const areas = range(240).map(
        (i) =>
          cutsOf(
            federation,
            plane(
              add(
                origin,
                direction.map((value) => value * (0.05 * i - 6)),
              ),
              direction,
            ),
          )[0]?.area ?? 0,
      );
      expect(0.05 * areas.reduce((p, q) => p + q)).toBeCloseTo(12 + 4 - 1.5, 1);
    });
    fc.assert(property, { seed: 3, numRuns: 4 });
  });
});

describe('a surface that encloses nothing gives lines', () => {
  const ground = (heightAt) => {
    const points = range(121)
      .map((i) => [(i % 11) - 5, Math.floor(i / 11) - 5])
      .map(([x, y]) => [x, y, heightAt(Math.max(Math.abs(x), Math.abs(y)))]);
    return mesh(
      points,
      range(110).flatMap((i) =>
        i % 11 < 10
          ? [
              [i, i + 1, i + 12],
              [i, i + 12, i + 11],
            ]
          : [],
      ),
    );
  };
  const [hill, pit] = [ground((out) => Math.max(0, 4 - out)), ground((out) => (out < 3 ? -6 : 0))];
  const across = plane([0, 0.001, 0], [0, 1, 0]);
  const gable = [
    sheet([0, -1000, 0], [3000, -1000, 4000], [3000, 1000, 4000], [0, 1000, 0]),
    sheet([3000, -1000, 4000], [6000, -1000, 0], [6000, 1000, 0], [3000, 1000, 4000]),
  ];

  test.each([
    ['a flat sheet', [sheet([0, 0, 0], [4000, 0, 0], [4000, 0, 3000], [0, 0, 3000])], level(1), 4],
    ['a hill, across', [hill], across, 2 + 8 * Math.SQRT2],
    ['a hill, as a contour', [hill], level(2), 16],
    ['a steep pit', [pit], across, 8 + 2 * Math.hypot(1, 6)],
    ['a roof skin', gable, across, 10],
  ])('%s', async (_, shapes, by, length) => {
    const cut = await cutOf(shapes, by);
    expect([cut.area, lengthOf(cut)]).toEqual([0, expect.closeTo(length, 1)]);
  });

  test("the sample's terrain, where no cut face can be picked either", async () => {
    const federation = await federationOf([
      one(
        'IfcGeographicElement',
        terrain({ u: [-12, 60], v: [-25, 30] }, 18, 0, () => 0.3),
      ),
    ]);
    const planes = [
      ...range(14).map((i) => plane([5 * i - 9, 0, 0], [1, 0, 0])),
      plane([0, 27, 0], [0, 1, 0]),
      level(0.5),
      level(1.5),
    ];
    for (const by of planes)
      expect(cutsOf(federation, by)).toMatchObject([
        { polygons: [], lines: expect.arrayContaining([expect.anything()]) },
      ]);
    const picked = pick(
      await federationOf([one('IfcGeographicElement', pit)]),
      { origin: [0, 0, 9], direction: [0, 0, -1] },
      () => true,
      [level(-4)],
    );
    expect(picked.point).toEqual(near([0, 0, -6]));
  });

  test('beside an open solid of the same element', async () => {
    const cut = await cutOf(
      [
        boxMesh(...WALL, { without: ['top'] }),
        sheet([0, 2000, 0], [1000, 2000, 0], [1000, 2000, 3000], [0, 2000, 3000]),
      ],
      level(1),
    );
    expect([cut.area, lengthOf(cut)]).toEqual(near([0.8, 1]));
  });
});

describe('what is cut away', async () => {
  const federation = await federationOf([
    (writer) =>
      [0, 2000, 4000].forEach((y) =>
        writer.element({ ifcClass: 'IfcWall', name: `${y}`, shapes: [block([0, y, 0], [4000, y + 200, 3000])] }),
      ),
  ]);
  const [{ id, model }] = federation.members;
  const ray = { origin: [1, -5, 1], direction: [0, 1, 0] };
  const from = (y) => plane([0, y, 0], [0, -1, 0]);

  test.each([
    ['no plane', [], '0', 0],
    ['past the first wall', [from(1)], '2000', 2],
    ['on a cut face', [from(2.1)], '2000', 2.1],
    ['in a box', cutPlanesOfBox([0, 3, 0, 2, 5, 2]), '4000', 4],
  ])('is not picked: %s', (_, planes, name, y) => {
    expect(pick(federation, ray, () => true, planes)).toEqual({
      element: elementId(id, rowNamed(model, name)),
      point: near([1, y, 1]),
      normal: near([0, -1, 0]),
    });
  });

  test.each([[[level(0.5)]], [[from(1), plane([0, 1.5, 0], [0, 1, 0])]], [[from(5)]]])(
    'leaves nothing to pick, case %#',
    (planes) => {
      expect(pick(federation, ray, () => true, planes)).toBeUndefined();
    },
  );

  test('a plan keeps its view range, and what is overhead', () => {
    const levels = [
      { name: 'A', elevation: 3 },
      { name: 'B', elevation: 6 },
    ];
    const clipping = clippingOf({ planes: [level(0)], drawing: planOf(levels[0], levels) });
    expect(clipping.planes[0].location[2]).toBeCloseTo(4.2);
    expect([2.6, 2.8, 5.6, 5.8].map((z) => isKept(clipping, [0, 0, z]))).toEqual([false, true, true, false]);
    expect([0, 2, 7].map((z) => mayKeep(clipping, [0, 0, z, 1, 1, z + 1]))).toEqual([false, true, false]);
  });

  test('a plane and its flip have one position, and it can be typed', () => {
    const flipped = plane([7, 7, 2], [0, 0, -1]);
    expect([positionOf(level(2)), positionOf(flipped)]).toEqual([2, 2]);
    expect(atPosition(flipped, 0.5)).toEqual(plane([7, 7, 0.5], [0, 0, -1]));
    expect(outlineIn([0, 0, 0, 1, 1, 1], plane([0.5, 0.5, 0.5], [1, 1, 1]))).toHaveLength(6);
  });
});

test('a cut is hatched by its material, or by that of its assembly', async () => {
  const { members } = await federationOf([
    (writer) => {
      const whole = writer.element({ ifcClass: 'IfcWall', name: 'Whole', material: 'Stahlbeton C30' });
      writer.element({ ifcClass: 'IfcMember', name: 'Part', partOf: whole });
      writer.element({ ifcClass: 'IfcWall', name: 'Odd', material: 'Cheese' });
    },
  ]);
  const rows = hatchRowsOf(members[0].model, DEFAULT_HATCHES);
  expect(
    ['Whole', 'Part', 'Odd'].map((name) => DEFAULT_HATCHES[rows[rowNamed(members[0].model, name)]].pattern),
  ).toEqual(['dots', 'dots', 'solid']);
});
