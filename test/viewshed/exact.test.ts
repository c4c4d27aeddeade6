import { expect, test } from 'vitest';
import { range } from '../../src/core/base/collections';
import { ceilingOf, planExact } from '../../src/core/features/viewshed/ground';
import { isSurface } from '../../src/core/features/viewshed/height-map';
import { lineOfSight } from '../../src/core/features/viewshed/line-of-sight';
import { DEFAULT_OBSERVER, eyeOf } from '../../src/core/features/viewshed/observer';
import { SITE_DEFAULTS, STOREY_DEFAULTS } from '../../src/core/features/viewshed/plan';
import { cellAt, centreOf } from '../../src/core/geometry/grid';
import { generateSample } from '../../src/sample/generate-sample';
import { packScene } from '../../src/workers/pool/parcels';
import { ExactApi } from '../../src/workers/viewshed/exact-api';
import { federationOfFiles } from '../support/models';
import { boxed, ifcFile } from '../support/site';
import { canopySite } from '../support/take-off';

async function look(federation, settings, own) {
  const [observer, api] = [{ ...DEFAULT_OBSERVER, ...own }, new ExactApi()];
  const plan = planExact(federation, () => true, settings, ceilingOf([observer], settings));
  await api.open(await packScene(federation), plan);
  const { map, counts } = api.combine([api.see(observer, 0, plan.grid.columns * plan.grid.rows)]);
  const at = (x, y) => cellAt(map.grid, [x, y, 0]);
  const groundAt = (x, y) => +(map.grid.origin[2] + map.heights[at(x, y)]).toFixed(3) + 0;
  return { map, counts, observer, groundAt, isSeen: (x, y) => counts[at(x, y)] === 1 };
}

test('targets are on the ground under a canopy, and on the paving that lies on it', async () => {
  const paving = ifcFile('Paving.ifc', [boxed('IfcBuildingElementProxy', 'Kerb', [4000, 0, 0], [5000, 20_000, 120])]);
  const site = await federationOfFiles([canopySite(), paving]);
  const { groundAt, isSeen } = await look(site, SITE_DEFAULTS, { position: [2, 10, 0] });
  expect([3, 4.5, 10].map((x) => groundAt(x, 10))).toEqual([0, 0.12, 0]);
  expect([4.5, 10, 15, 17].map((x) => isSeen(x, 10))).toEqual([true, true, true, false]);
  const fromAbove = await look(site, SITE_DEFAULTS, { position: [10, 10, 0], eyeHeight: 30 });
  expect([10, 14].map((x) => fromAbove.isSeen(x, 10))).toEqual([false, true]);
});

test('range and field of view bound it', async () => {
  const observer = { position: [5, 10, 0], range: 6, heading: 90, fieldOfView: 90 };
  const { isSeen } = await look(await federationOfFiles([canopySite()]), SITE_DEFAULTS, observer);
  expect([isSeen(10, 10), isSeen(12, 10), isSeen(3, 10), isSeen(6, 13)]).toEqual([true, false, false, false]);
});

test('in a storey the floor under a desk counts, and a high camera is hidden by a downstand', async () => {
  const elements = [
    boxed('IfcSlab', 'Floor', [0, 0, -200], [10_000, 4000, 0]),
    boxed('IfcFurniture', 'Desk top', [3000, 0, 700], [4000, 1000, 740]),
    boxed('IfcBeam', 'Downstand', [2000, 2000, 2000], [2200, 4000, 3000]),
  ];
  const site = await federationOfFiles([ifcFile('Office.ifc', elements)]);
  const settings = { ...STOREY_DEFAULTS, level: { name: 'Ground', elevation: 0 } };
  const low = await look(site, settings, { position: [0.5, 0.5, 0], eyeHeight: 1 });
  expect([low.groundAt(3.5, 0.5), low.isSeen(3.5, 0.5)]).toEqual([0, true]);
  const high = await look(site, settings, { position: [0.5, 3, 0], eyeHeight: 2.8 });
  expect([high.isSeen(3, 3), high.isSeen(9, 3)]).toEqual([true, false]);
});

test("on the sample's site, with everything shown, it agrees with rays through the engine's own solids", async () => {
  const site = await federationOfFiles(generateSample({ elements: 1 }));
  const { map, counts, observer } = await look(site, { ...SITE_DEFAULTS, cellSize: 1.7 }, { position: [-8, -12, 0.5] });
  const cells = range(counts.length).filter((cell) => isSurface(map.kinds[cell]));
  const agreeing = cells.filter((cell) => {
    const target = centreOf(map.grid, cell, map.heights[cell] + 0.001);
    return (lineOfSight(site, eyeOf(observer), target, () => true).length === 0) === (counts[cell] === 1);
  });
  const seen = cells.filter((cell) => counts[cell] === 1).length / cells.length;
  expect(seen).toSatisfy((share) => share > 0.1 && share < 0.9);
  expect(agreeing.length / cells.length).toBeGreaterThanOrEqual(0.995);
});
