import { describe, expect, test } from 'vitest';
import { range } from '../../src/core/base/collections';
import { betweenFaces, readingOf, shortestLine, totalLength } from '../../src/core/features/annotations/measure';
import { HOME, looking, rayThrough } from '../../src/core/geometry/camera';
import { distance } from '../../src/core/geometry/vector';
import { extrusion, mesh } from '../../src/core/ifc/write/shapes';
import { elementId, locate } from '../../src/core/model/federation/federation';
import { insulationThicknessOf } from '../../src/core/building/measure-run';
import { pick } from '../../src/core/picture/view/pick';
import { Screen } from '../../src/core/picture/view/screen';
import { snap } from '../../src/core/picture/view/snap';
import { near } from '../support/expect';
import { federationOf, rowNamed } from '../support/models';
import { block, hollowDuct, pipe } from '../support/shapes';

/** A quarter turn of a round pipe, whose middle has a radius of 1 m. */
function bend(sides = 12, steps = 16) {
  const points = range((steps + 1) * sides).map((i) => {
    const [turn, round] = [(Math.floor(i / sides) * Math.PI) / 2 / steps, (2 * Math.PI * i) / sides];
    const out = 1 + 0.1 * Math.cos(round);
    return [out * Math.cos(turn), out * Math.sin(turn), 20 + 0.1 * Math.sin(round)];
  });
  const next = (i) => i - (i % sides) + ((i + 1) % sides);
  const skin = range(steps * sides).flatMap((i) => [
    [i, i + sides, next(i)],
    [next(i), i + sides, next(i) + sides],
  ]);
  const last = steps * sides;
  return mesh(points, [
    ...skin,
    ...range(sides - 2).flatMap((i) => [
      [0, i + 1, i + 2],
      [last, last + i + 2, last + i + 1],
    ]),
  ]);
}

const federation = await federationOf([
  (writer) => {
    writer.storey('Level 1', 3);
    const add = (ifcClass, name, ...shapes) => writer.element({ ifcClass, name, shapes });
    add('IfcWall', 'Wall', block([0, 0, 0], [4000, 20, 3000]));
    add('IfcColumn', 'Column', block([7000, 4020, 0], [7300, 4320, 3000]));
    add('IfcBeam', 'Through', block([7100, 3000, 1000], [7200, 5000, 1100]));
    add('IfcBeam', 'Within', block([7100, 4100, 2000], [7200, 4200, 2100]));
    const run = add('IfcPipeSegment', 'Slanted', pipe([0, 0, 10000], [3000, 4000, 22000], 100));
    writer.cover(run, add('IfcCovering', 'Lagging', pipe([0, 0, 10000], [3000, 4000, 22000], 160, 100)));
    add('IfcPipeSegment', 'Stub', pipe([0, 9000, 0], [50, 9000, 0], 200));
    add('IfcPipeSegment', 'Tube', pipe([0, 8000, 0], [2000, 8000, 0], 200, 180));
    add('IfcDuctSegment', 'Short duct', hollowDuct([0, 12000, 0], [1, 0, 0], 150, 600, 400, 2));
    add('IfcPipeFitting', 'Bend', bend());
    const mitred = [
      [0, 0],
      [3, 0],
      [3, 2],
      [2.6, 2],
      [2.6, 0.4],
      [0, 0.4],
    ];
    add('IfcDuctSegment', 'Mitred', extrusion(mitred, 0.3, { placement: { origin: [0, 0, 30] } }));
  },
]);
const [member] = federation.members;
const id = (name) => elementId(member.id, rowNamed(member.model, name));

test.each([
  [
    'distance',
    [
      [0, 0, 0],
      [0.3, 0.4, 0],
    ],
    '500 mm',
    '1′ 7 11/16″',
  ],
  [
    'distance',
    [
      [5e5, 6e6, 0],
      [5e5 + 12.192, 6e6, 0],
    ],
    '12.192 m',
    '40′ 0″',
  ],
  [
    'angle',
    [
      [2, 1, 0],
      [1, 1, 0],
      [0, 2, 0],
    ],
    '135°',
    '135°',
  ],
  ['elevation', [[0, 0, 4.524]], '4.524 m\n1,524 mm above Level 1', '14.84 ft\n5′ 0″ above Level 1'],
])('%s %j', (kind, points, ...readings) => {
  expect(['metric', 'imperial'].map((units) => readingOf(federation, { kind, points }, units))).toEqual(readings);
});

test('face to face is measured square to the faces, which must be parallel', () => {
  const first = { point: [0, 0, 0], normal: [0.6, 0.8, 0] };
  expect(distance(...betweenFaces(first, { point: [5, 0, 7], normal: [-0.6, -0.8, 0] }))).toBeCloseTo(3);
  expect(() => betweenFaces(first, { point: [5, 0, 7], normal: [0, 0, 1] })).toThrow('they meet at 90°');
});

test.each([
  ['Wall', 5],
  ['Through', 0],
  ['Within', 0],
])('the shortest line from the column to %s is %d m', (name, metres) => {
  expect(distance(...shortestLine(federation, id('Column'), id(name)))).toBeCloseTo(metres, 4);
});

test.each([
  [['Slanted'], 13, 1],
  [['Stub'], 0.05, 1],
  [['Tube'], 2, 1],
  [['Short duct'], 0.15, 1],
  [['Bend'], Math.PI / 2, 1],
  [['Mitred'], 2.8 + 1.8, 1],
  [['Lagging'], 13, 1],
  [['Slanted', 'Lagging', 'Tube'], 15, 2],
])('the length of %j', (names, metres, count) => {
  expect(totalLength(federation, new Set(names.map(id))).total).toEqual({ metres: expect.closeTo(metres, 2), count });
});

test('insulation is measured where no property states it', () => {
  const thicknesses = ['Slanted', 'Lagging', 'Tube'].map((name) => insulationThicknessOf(locate(federation, id(name))));
  expect(thicknesses).toEqual([...near([0.03, 0.03], 2), undefined]);
});

describe('snapping', () => {
  function snapNear(point, [right, down], { direction = [0.3, 1, -0.2], isOrthographic = false, planes = [] } = {}) {
    const camera = { ...looking(HOME, direction), target: [2, 0, 1.5], distance: 8, isOrthographic };
    const screen = new Screen(camera, 900, 600, { planes, overhead: 0 });
    const [x, y] = screen.pixelOf(point).map((value, axis) => value + (axis ? down : right));
    const ray = rayThrough(camera, [x / 450 - 1, 1 - y / 300], 1.5);
    const picked = pick(federation, ray, (_, row) => member.model.elements.name[row] === 'Wall', planes);
    return snap(federation, picked ? [picked] : [], ray, [x, y], screen);
  }

  test('goes to a corner, else an edge, else the face', () => {
    expect(snapNear([4, 0, 3], [-4, 5])).toMatchObject({ to: 'corner', point: [4, expect.closeTo(0, 1), 3] });
    expect(snapNear([2, 0, 0], [0, -5])).toMatchObject({ to: 'edge', point: [expect.closeTo(2, 1), ...near([0, 0])] });
    expect(snapNear([2, 0, 1.5], [0, 0])).toMatchObject({ to: 'face', point: near([2, 0, 1.5]) });
    expect(snapNear([2, 0, 4], [0, 0])).toBeUndefined();
  });

  test.each([
    [1, 0],
    [-1, 0.02],
  ])('takes the front one of two corners in line, looking along %i', (way, y) => {
    expect(snapNear([4, 0, 3], [-3 * way, 3], { direction: [0, way, 0], isOrthographic: true }).point).toEqual(
      near([4, y, 3]),
    );
  });

  test('passes over a hidden corner, even right under the pointer', () => {
    expect(snapNear([4, 0.02, 0], [-1, -1], { direction: [1, 1, -1], isOrthographic: true }).point).toEqual(
      near([4, 0, 0]),
    );
  });

  test('finds the corners and edges of a cut, and none that are cut away', () => {
    const planes = [{ location: [0, 0, 2.97], direction: [0, 0, 1] }];
    expect(snapNear([4, 0, 3], [-3, 6], { planes })).toMatchObject({
      to: 'corner',
      point: [4, expect.closeTo(0, 1), expect.closeTo(2.97, 6)],
    });
    expect(snapNear([2, 0, 2.97], [0, 5], { planes })).toMatchObject({
      to: 'edge',
      point: [expect.closeTo(2, 1), ...near([0, 2.97])],
    });
  });
});
