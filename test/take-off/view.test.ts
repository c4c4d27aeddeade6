import { expect, test } from 'vitest';
import { pictureOf, viewOfLine } from '../../src/core/features/take-off/view';
import { boxOfVolume } from '../../src/core/picture/view/look';
import { federationOfFiles } from '../support/models';
import { derive, hungSite } from '../support/take-off';

test("a line's picture has the rods of its own service, and looks at its own rod", async () => {
  const site = await federationOfFiles(hungSite());
  const { takeOff } = derive('hangers', site);
  const own = takeOff.listings[0].lines.filter(({ values }) => values[0] === 'Supply');
  const { camera, look } = viewOfLine(site, 'hangers', pictureOf(takeOff), own[0], { aspect: 1.5, units: 'metric' });
  const [west, , bottom, east, , top] = boxOfVolume(look.volumes[0]);
  expect([west, east, bottom, top].map((metres) => +metres.toFixed(1))).toEqual([4.2, 4.2, 2.7, 3]);
  expect(look.volumes[0].lines).toHaveLength(6 * own.length);
  expect(look.marks.find(({ kind }) => kind === 'dimension').label).toBe('400 mm');
  expect(camera.target[1]).toBeCloseTo(own[0].place.box[1], 0);
});
