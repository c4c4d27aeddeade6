import { expect, test } from 'vitest';
import { rectangle } from '../../src/core/features/take-off/common/prisms';
import { takeOffToIfc } from '../../src/core/features/take-off/export';
import { PLACED_CLASSES, SWITCH_RULE, withException } from '../../src/core/features/take-off/placed/place-rule';
import { extrusion, turned } from '../../src/core/ifc/write/shapes';
import { classOf, solidRowsOf } from '../../src/core/model/element';
import { is } from '../../src/core/query/query';
import { federationOfFiles, parse } from '../support/models';
import { boxed, ifcFile } from '../support/site';
import { derive, room } from '../support/take-off';

const SITE = await federationOfFiles([room()]);
const pointsOf = (site, rule = SWITCH_RULE) => derive('placed', site, [rule]).placed.map(({ point }) => point);

test.each([
  ['SINGLE_SWING_LEFT', 2.05, []],
  ['SINGLE_SWING_RIGHT', 0.85, []],
  ['SLIDING_TO_LEFT', 2.05, [expect.stringContaining("no handle's side for 1 element")]],
])("a switch by a door of %s is on the wall's face at x = %d", async (operation, x, notes) => {
  const { placed, takeOff } = derive('placed', await federationOfFiles([room({ operation })]), [SWITCH_RULE]);
  expect([placed.map(({ point }) => point), takeOff.notes]).toEqual([[[x, 0.006, 1.1]], notes]);
});

test('the offset turns with the element, even if that is square', async () => {
  const desk = boxed('IfcFurniture', 'Desk', [0, 0, 0], [800, 800, 700], {
    placement: turned([10, 0, 3], Math.PI / 2),
  });
  const rule = {
    ...SWITCH_RULE,
    query: is('class', 'IfcFurniture'),
    side: 'left',
    face: 'middle',
    offsetMm: [100, 50, 300],
  };
  expect(pointsOf(await federationOfFiles([ifcFile('Desk.ifc', [desk])]), rule)).toEqual([[9.55, -0.1, 3.3]]);
});

test('one can be moved or left out', () => {
  const [{ at: element }] = derive('placed', SITE, [SWITCH_RULE]).placed;
  const excepting = (changes) =>
    withException(SWITCH_RULE, { element, movedMm: [0, 0, 0], isLeftOut: false, ...changes });
  expect(pointsOf(SITE, excepting({ movedMm: [100, 0, -200] }))).toEqual([[2.15, 0.006, 0.9]]);
  expect(pointsOf(SITE, excepting({ isLeftOut: true }))).toEqual([]);
  expect(excepting({})).toEqual(SWITCH_RULE);
});

test('every class on offer is written as that class', async () => {
  const { takeOff } = derive(
    'placed',
    SITE,
    PLACED_CLASSES.map((ifcClass) => ({ ...SWITCH_RULE, id: ifcClass, ifcClass })),
  );
  const model = await parse(takeOffToIfc(SITE, takeOff, 'Site').text);
  expect(
    solidRowsOf(model)
      .map((row) => classOf(model, row).name)
      .sort(),
  ).toEqual(PLACED_CLASSES.toSorted());
});

test.each([0, 0.4, Math.PI / 2])('a door with no host, whose shape is turned by %d in its frame', async (angle) => {
  const inTurn = ([x0, y0], [x1, y1, height]) => ({
    shapes: [
      extrusion(rectangle(x0 / 1000, y0 / 1000, x1 / 1000, y1 / 1000), height / 1000, {
        placement: turned([0, 0, 0], angle),
      }),
    ],
  });
  const site = await federationOfFiles([
    ifcFile('Doors.ifc', [
      { ifcClass: 'IfcDoor', name: 'With trim', ...inTurn([1000, -125], [1900, 125, 2100]) },
      { ifcClass: 'IfcWall', name: 'Left', ...inTurn([0, -100], [1000, 100, 3000]) },
      { ifcClass: 'IfcWall', name: 'Right', ...inTurn([1900, -100], [3000, 100, 3000]) },
    ]),
  ]);
  const [[x, y]] = pointsOf(site);
  const [along, out] = [x * Math.cos(angle) + y * Math.sin(angle), y * Math.cos(angle) - x * Math.sin(angle)];
  expect(Math.abs(along - 1.45)).toBeCloseTo(0.6, 2);
  expect(Math.abs(out)).toBeCloseTo(0.106, 2);
});

test('a box that lands in the wall round the corner says so, until it is left out', async () => {
  const site = await federationOfFiles([
    room({ more: [boxed('IfcWall', 'Corner', [2000, 0, 0], [2100, 5000, 3000])] }),
  ]);
  const { placed, takeOff } = derive('placed', site, [SWITCH_RULE]);
  expect([placed[0].point, takeOff.listings[0].lines[0].values[2]]).toEqual([[2.05, 0.006, 1.1], 'In a wall']);
  expect(takeOff.notes).toEqual([expect.stringMatching(/Inside a wall.*: 1/)]);
  const rule = withException(SWITCH_RULE, { element: placed[0].at, movedMm: [0, 0, 0], isLeftOut: true });
  expect(derive('placed', site, [rule]).takeOff.notes).toEqual([]);
});
