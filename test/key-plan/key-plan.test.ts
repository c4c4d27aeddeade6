import { expect, test } from 'vitest';
import { finish } from '../../src/core/base/steps';
import { sketchOfKeyPlan } from '../../src/core/features/key-plan/draw-key-plan';
import { planOfStorey } from '../../src/core/features/key-plan/storey-plan';
import { areaOfLoop } from '../../src/core/geometry/planar';
import { storeyAtHeight } from '../../src/core/building/places/levels';
import { Screen } from '../../src/core/picture/view/screen';
import { paintSketch } from '../../src/library/font';
import { federationOf } from '../support/models';
import { boxed, DUCT, WALLS } from '../support/site';

const FAR = [500_000, 6_000_000, 0];
const PAVING = boxed('IfcSlab', 'Paving', [-1000, -1000, -200], [6000, 5000, 0]);
const UPSTAIRS = boxed('IfcWall', 'Upstairs', [0, 0, 3000], [9000, 200, 6000]);

async function planOf(elements, z = 0) {
  const draw = (ifc) => {
    const [container] = [ifc.storey('Ground', 0), ifc.storey('First', 3)];
    for (const element of elements) ifc.element({ container, ...element });
  };
  const federation = await federationOf([draw], { site: { origin: FAR, angle: 0 } });
  return { federation, plan: finish(planOfStorey(federation, storeyAtHeight(federation, z))) };
}

const areaOf = (loops) =>
  loops.reduce((sum, loop) => sum + areaOfLoop(loop.map(([x, y]) => [x - FAR[0], y - FAR[1]])), 0);

test('a storey has its own walls and floor, and is as large as its walls', async () => {
  const { plan } = await planOf([...WALLS, DUCT, PAVING, UPSTAIRS]);
  expect(areaOf(plan.walls)).toBeCloseTo(3 * 0.2 * 4, 4);
  expect(areaOf(plan.floors)).toBeCloseTo(7 * 6, 4);
  expect(plan.bounds[3] - plan.bounds[0]).toBeCloseTo(4.2, 4);
  expect(areaOf((await planOf([...WALLS, UPSTAIRS], 4)).plan.walls)).toBeCloseTo(9 * 0.2, 4);
});

test('with services alone, it has their outlines', async () => {
  expect(areaOf((await planOf([DUCT])).plan.floors)).toBeCloseTo(6 * 0.4, 4);
});

test('its picture has walls and findings where its camera sees them, even one that is off the storey', async () => {
  const { federation, plan } = await planOf(WALLS);
  const finding = [FAR[0] + 9, FAR[1] + 3, 2];
  const { camera, ...sketch } = sketchOfKeyPlan(federation, plan, [finding]);
  const { data, width, height } = paintSketch(sketch);
  function colorAt(point) {
    const [x, y] = new Screen(camera, width, height).pixelOf(point).map(Math.floor);
    return [...data.subarray(4 * (y * width + x), 4 * (y * width + x) + 3)];
  }
  expect(colorAt(finding)).toEqual([0xe0, 0x1b, 0x5c]);
  expect(colorAt([FAR[0] + 2.1, FAR[1] + 2, 0])).toEqual([0x5c, 0x64, 0x74]);
  expect(colorAt([FAR[0] + 3, FAR[1] + 2, 0])).toEqual([255, 255, 255]);
});
