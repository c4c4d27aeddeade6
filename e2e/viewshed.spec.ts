import { boxed, ifcFile } from '../test/support/site';
import { expect, test } from './support/app';
import { huesOf } from './support/picture';

/** 20 m square, and parted down the middle by a wall. */
const yard = ifcFile('Yard.ifc', [
  boxed('IfcSlab', 'Paving', [0, 0, -200], [20_000, 20_000, 0]),
  boxed('IfcWall', 'Fence', [9900, 0, 0], [10_100, 20_000, 3000]),
]);

test('an observer is placed and dragged, and its result is draped, saved and sent', async ({ app, page }) => {
  await app.dropFiles([yard]);
  await app.command('Look from the top');
  await app.settled();
  const { x, y, width, height } = await app.view.boundingBox();
  const [west, east, middle] = [x + 0.35 * width, x + 0.65 * width, y + height / 2];
  await app.command('Place an observer');
  await expect(page.getByText('Click where the observer stands')).toBeVisible();
  await page.mouse.click(west, middle);
  await expect(page.getByRole('list', { name: 'Coverage' }).getByRole('listitem')).toHaveText([
    /Hidden.*5[01] %/,
    /Seen.*(49|50) %/,
  ]);
  await app.settled();
  const sideOfHidden = async () => Math.sign((await huesOf(app)).red.x - (x + width / 2));
  expect(await sideOfHidden()).toBe(1);

  await page.mouse.down();
  await page.mouse.move(east, middle, { steps: 4 });
  await expect.poll(sideOfHidden).toBe(-1);
  await page.mouse.up();
  await page.getByLabel('Cell size').fill('1');
  await expect(page.getByRole('alert')).toContainText('The smallest cell size that fits is 5 mm');
  await page.getByLabel('Cell size').fill('0.5 m');

  await app.saved();
  await app.visit();
  await app.tab('Visibility');
  const grid = await app.download(() => app.menu('Send', 'ESRI ASCII grid'));
  expect(grid.content.toString()).toMatch(/^ncols 40\nnrows 40\n[^]*\n(0 ){20}(1 |0 )(1 ){18}1\n/);
  expect((await app.download(() => app.menu('Send', 'Picture (PNG)'))).content.toString('latin1', 1, 4)).toBe('PNG');

  await app.command('Look from the top');
  await app.settled();
  await app.button('Line of sight').click();
  for (const end of [west, east]) await page.mouse.click(end, middle + 60);
  await expect(page.getByRole('region', { name: 'Line of sight' })).toContainText('Blocked by Fence.');
  await page.getByLabel('Above the first point').fill('9');
  await expect(page.getByText('Nothing is in the way.')).toBeVisible();
  await app.giveName();
  await app.menu('Send', 'Add to Issues');
  await expect(page.getByLabel('Description')).toHaveValue(/^Hidden: .* m² \(\d+ %\)\nSeen: /);
});
