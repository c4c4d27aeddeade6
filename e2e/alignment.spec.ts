import { painted } from '../src/core/ifc/write/shapes';
import { block } from '../test/support/shapes';
import { ifcFile, services, walls } from '../test/support/site';
import { expect, test } from './support/app';
import { huesOf, huesShown } from './support/picture';

test('a model far from the rest is warned of, and stays where numbers put it', async ({ app, page }) => {
  await app.dropFiles([walls(), services('Services.ifc', { site: { origin: [105.2, 0, 0] } })]);
  const warnings = page.getByRole('region', { name: 'Warnings about models' });
  await expect(warnings).toContainText('Services.ifc lies 100 m from the rest.');
  await app.button('Align', warnings).click();
  await page.getByLabel('Shift X').fill('-105,2');
  await expect(warnings).toBeHidden();
  await app.saved();
  await app.visit();
  await app.runClashes();
  await expect(app.pile('3 need openings')).toBeVisible();
});

test('picked points bring a model to its place, which has map coordinates', async ({ app, page }) => {
  const slab = (name, colour, x, y, options) =>
    ifcFile(
      `${name}.ifc`,
      [{ ifcClass: 'IfcSlab', name, shapes: [painted(block([x, y, 0], [x + 4000, y + 4000, 200]), colour)] }],
      options,
    );
  const mapConversion = { origin: [690_000, 5_336_000, 500], angle: Math.PI / 6 };
  await app.dropFiles([slab('Red', [0.9, 0, 0], 0, 0, { mapConversion }), slab('Green', [0, 0.8, 0], 8000, 2000)]);
  await app.button('Hide the key plan').click();
  await app.command('Look from the top');
  await app.button('Orthographic').click();
  await app.button('Fit everything').click();
  await expect.poll(() => huesShown(app)).toEqual(['red', 'green']);
  const { red, green } = await huesOf(app);
  await page.mouse.click(red.x, red.y);
  await expect(app.fact('On the map (EPSG:25832)')).toHaveText(/^690,000\.7\d* m · 5,336,002\.7\d* m · 500\.2 m$/);
  await page.keyboard.press('Escape');
  await app.tree.press('Home');
  await app.tree.press('Enter');
  await expect(app.fact('True north')).toHaveText('30° clockwise from its y axis');
  await app.button('Done').click();

  await app.tree.press('End');
  await app.tree.press('Enter');
  await app.button('Align').click();
  await app.button('Match two').click();
  // Pixels from a slab's middle to just inside its edge, from where a click snaps to the corner.
  const reach = (green.x - red.x) / 4 - 4;
  const corner = ({ x, y }, right, up) => page.mouse.click(x + right * reach, y - up * reach);
  await corner(green, -1, -1);
  await corner(red, 1, -1);
  await corner(green, 1, -1);
  await corner(red, 1, 1);
  await expect(page.getByLabel('Turn, anticlockwise')).toHaveValue('90');
  await app.runClashes();
  await app.rows().first().dblclick();
  await expect(app.rows()).toHaveText([/Two models show one thing/, /Duplicate slab/]);
  await app.button('Put it back').click();
  await expect(page.getByLabel('Shift X')).toHaveValue('0');
});
