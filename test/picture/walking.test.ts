import { expect, test } from 'vitest';
import { range } from '../../src/core/base/collections';
import { add, subtract } from '../../src/core/geometry/vector';
import { Walker } from '../../src/viewer/walker';
import { federationOf } from '../support/models';
import { boxed } from '../support/site';

const FAR = [500_000, 6_000_000, 40];

/** A wall across x = 5 m with a door in it at y = 2.5 m, and behind that a stair up to a landing. */
const ELEMENTS = [
  boxed('IfcSlab', 'Floor', [0, 0, -200], [14000, 8000, 0]),
  boxed('IfcWall', 'Wall', [5000, 3000, 0], [5050, 8000, 3000]),
  boxed('IfcWall', 'Return', [5000, 0, 0], [5050, 2000, 3000]),
  boxed('IfcWall', 'Lintel', [5000, 2000, 2100], [5050, 3000, 3000]),
  boxed('IfcDoor', 'Door', [5000, 2000, 0], [5050, 3000, 2100]),
  ...range(10).map((step) =>
    boxed(
      'IfcStairFlight',
      'Tread',
      [7000 + 260 * step, 2000, 180 * step + 140],
      [7240 + 260 * step, 3000, 180 * (step + 1)],
    ),
  ),
  boxed('IfcSlab', 'Landing', [9600, 2000, 1600], [12000, 3000, 1800]),
];

const federation = await federationOf([(ifc) => ELEMENTS.forEach((element) => ifc.element(element))], {
  site: { origin: FAR, angle: 0 },
});
const walker = new Walker(federation);
const walk = (from, by, who = walker) =>
  subtract(who.move(add(FAR, from), by), FAR).map((metres) => +metres.toFixed(2) + 0);

test('a thin wall stops even one long stride, and the walker slides along it', () => {
  expect(walk([1, 5, 0], [8, 0, 0])).toEqual([4.8, 5, 0]);
  expect(walk([4, 4, 0], [3, 3, 0])).toEqual([4.8, expect.closeTo(7, 1), 0]);
});

test('a door does not, nor a wall that is hidden', () => {
  expect(walk([4, 2.5, 0], [2, 0, 0])).toEqual([6, 2.5, 0]);
  expect(walk([4, 5, 0], [2, 0, 0], new Walker(federation, () => false))).toEqual([6, 5, 0]);
});

test('a stair with open risers is climbed and descended', () => {
  expect(walk([6, 2.5, 0], [5, 0, 0])).toEqual([11, 2.5, 1.8]);
  expect(walk([11, 2.5, 1.8], [-5, 0, 0])).toEqual([6, 2.5, 0]);
});

test('off the landing there is the floor to fall to, and off the floor nothing', () => {
  expect(walker.floorUnder(add(FAR, [13, 2.5, 1.8]))).toBeCloseTo(FAR[2], 3);
  expect(walker.floorUnder(add(FAR, [20, 2.5, 0]))).toBeUndefined();
});

test('nobody starts with their face to a wall', () => {
  expect(walker.clearWay(add(FAR, [1, 5, 0]), [1, 0, 0])).toEqual([1, 0, 0]);
  expect(walker.clearWay(add(FAR, [4.5, 5, 0]), [1, 0, 0])[0]).toBeLessThan(0.1);
});
