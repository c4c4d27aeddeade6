import { decode } from 'fast-png';
import { describe, expect, test } from 'vitest';
import { finish } from '../../src/core/base/steps';
import { restoreViewpoint } from '../../src/core/exchange/topics/restore';
import { lockedTo, markOfMeasurement } from '../../src/core/features/annotations/measure';
import { boxHolds, boxOfPoints, boxSize } from '../../src/core/geometry/box';
import { framing, HOME, looking } from '../../src/core/geometry/camera';
import { painted } from '../../src/core/ifc/write/shapes';
import { locate } from '../../src/core/model/federation/federation';
import { rasterize } from '../../src/core/picture/software/rasterize';
import { PLAIN_LOOK } from '../../src/core/picture/view/look';
import { pickInRect } from '../../src/core/picture/view/pick-in-rect';
import { Screen } from '../../src/core/picture/view/screen';
import { isInSight } from '../../src/core/picture/view/sight';
import { federationOf } from '../../src/core/project/project-frame';
import { viewOf } from '../../src/library/clash-topics';
import { projectOf } from '../support/projects';
import { block, pipe } from '../support/shapes';
import { boxed, guidOf, ifcFile } from '../support/site';
import { viewpoint } from '../support/topics';
import { beamAt, ductAt, runOn } from '../support/triage';

const siteOf = async (...models) =>
  federationOf(await projectOf(...models.map((elements, i) => ifcFile(`${i}.ifc`, elements))));
const ABOVE = looking({ ...HOME, isOrthographic: true }, [0, 0, -1]);

function countPixels(png, passes) {
  const { data } = decode(png);
  let count = 0;
  for (let at = 0; at < data.length; at += 3) count += Number(passes(data[at], data[at + 1], data[at + 2]));
  return count;
}

describe('a row of clashes', async () => {
  const shell = [
    boxed('IfcSlab', 'Floor', [-2000, -1000, -200], [60000, 7000, 0]),
    boxed('IfcSlab', 'Roof', [-2000, -1000, 3400], [60000, 7000, 3600]),
  ];
  const { clashes, project } = await runOn({
    Steel: [...[0, 4000, 8000].map(beamAt), ...shell],
    Air: [ductAt('Main', 1000, -1000, 9000)],
  });
  const federation = federationOf(project);
  const { camera, look } = viewOf(federation, clashes);

  test('shows what each of them shares, with no marker over it', () => {
    const size = boxSize(boxOfPoints(look.volumes[0].corners));
    expect(size.map((metres) => +metres.toFixed(3))).toEqual([8.2, 0.6, 0.2]);
    expect(look.marks.map(({ kind }) => kind)).not.toContain('markers');
    expect(countPixels(rasterize(federation, camera, look), (red, green) => red > 130 && green < 50)).toBeGreaterThan(
      600,
    );
  });

  test('has its floor round it, but not the roof over it or the far end of the building', () => {
    const holds = (point) => boxHolds(look.appearance.spotlight.surroundings, point);
    expect([holds([4, 3, -0.1]), holds([4, 3, 3.5]), holds([30, 3, -0.1])]).toEqual([true, false, false]);
  });
});

test('of two models with a face in one plane, the first is drawn', async () => {
  const slab = (color, x) => ({
    ifcClass: 'IfcSlab',
    name: 'Slab',
    shapes: [painted(block([x, 0, 0], [9000, 7000, 200]), color)],
  });
  const federation = await siteOf([slab([1, 0, 0], 0)], [slab([0, 0, 1], 777)]);
  const png = rasterize(federation, framing(HOME, federation.bounds, 1.5), PLAIN_LOOK);
  expect(countPixels(png, (red, _, blue) => red > blue + 100)).toBeGreaterThan(20_000);
  expect(countPixels(png, (red, _, blue) => blue > red + 100)).toBe(0);
});

describe('under a roof', async () => {
  const glass = {
    ifcClass: 'IfcPlate',
    name: 'Glass',
    shapes: [painted(block([6000, 0, 4000], [9000, 6000, 4010]), [0, 0, 1, 0.3])],
  };
  const federation = await siteOf([
    beamAt(2000),
    beamAt(7000),
    boxed('IfcRoof', 'Roof', [0, 0, 4000], [6000, 6000, 4200]),
    glass,
  ]);

  test('a point is hidden, but not under glass, on the roof, or once the roof is cut off', () => {
    const sees = (point, planes = []) => isInSight({ federation, hides: () => true, planes }, ABOVE, point, 0.02);
    const cut = [{ location: [0, 0, 3.8], direction: [0, 0, 1] }];
    expect([sees([4, 3, 1]), sees([8, 3, 1]), sees([4, 3, 4.2]), sees([4, 3, 1], cut)]).toEqual([
      false,
      true,
      true,
      true,
    ]);
  });

  test("another tool's selection is uncovered, and one in plain view is left as it is", () => {
    const camera = { eye: [4, 3, 30], direction: [0, 0, -1], up: [0, 1, 0], fieldOfView: 45 };
    const restored = (name) =>
      restoreViewpoint(federation, viewpoint(1, { camera, selection: [{ guid: guidOf('0.ifc', name) }] }));
    const { camera: own, look } = restored('Beam 2000');
    expect(countPixels(rasterize(federation, own, look), (red, _, blue) => red > blue + 100)).toBeGreaterThan(200);
    expect(restored('Beam 7000').look.appearance.spotlight).toBeNull();
  });
});

describe('a box', async () => {
  const slanted = { ifcClass: 'IfcPipeSegment', name: 'Slanted', shapes: [pipe([0, 0, 500], [8000, 8000, 500], 100)] };
  const federation = await siteOf([slanted, boxed('IfcColumn', 'Column', [6000, 1000, 0], [6400, 1400, 3000])]);
  function taken([west, south, east, north], isTouchEnough, planes = []) {
    const screen = new Screen(framing(ABOVE, federation.bounds, 1), 500, 500, { planes, overhead: 0 });
    const rect = [...screen.pixelOf([west, north, 0]), ...screen.pixelOf([east, south, 0])];
    const ids = finish(pickInRect(federation, screen, rect, isTouchEnough, () => true));
    return ids.map((id) => locate(federation, id)).map(({ model, row }) => model.elements.name[row]);
  }

  test("takes what is in it or what it touches, by the shape and not by the element's box", () => {
    expect(taken([5, 0.5, 7, 2], true)).toEqual(['Column']);
    expect(taken([3, 0.5, 7, 4], false)).toEqual(['Column']);
    expect(taken([3, 0.5, 6.2, 4], true)).toEqual(['Slanted', 'Column']);
    expect(taken([3, 0.5, 6.2, 4], false)).toEqual([]);
  });

  test('goes by what a section leaves', () => {
    expect(taken([-1, -1, 3, 3], false, [{ location: [2, 0, 0], direction: [1, 0, 0] }])).toEqual(['Slanted']);
    expect(taken([5, 0, 8, 8], true, [{ location: [2, 0, 0], direction: [1, 0, 0] }])).toEqual([]);
  });
});

test('a measurement gives its parts, and a locked one its axis', async () => {
  const federation = await siteOf([beamAt(0)]);
  const labelOf = (...points) => markOfMeasurement(federation, { kind: 'distance', points }, 'metric').label;
  expect(labelOf([1, 1, 1], [4, -3, 13])).toBe('13 m\nX 3 m · Y 4 m · Z 12 m');
  expect(labelOf([1, 1, 1], lockedTo(1, [1, 1, 1], [4, -3, 13]))).toBe('4,000 mm along Y');
});
