import { painted } from '../src/core/ifc/write/shapes';
import { block } from '../test/support/shapes';
import { ifcFile, services, walls } from '../test/support/site';
import { expect, test } from './support/app';
import { huesOf, huesShown } from './support/picture';

const cube = (name, colour, x, y) => ({
  ifcClass: 'IfcColumn',
  name,
  shapes: [painted(block([x, y, 0], [x + 1000, y + 1000, 1000]), colour)],
});
/** Of one size. From the front, the green one is to the right and farther away. */
const CUBES = ifcFile('Cubes.ifc', [cube('Red', [0.9, 0, 0], 0, 0), cube('Green', [0, 0.8, 0], 2000, 3000)]);

async function click(app, hue) {
  const { x, y } = (await huesOf(app))[hue];
  await app.page.mouse.click(x, y);
}

test('elements are picked, hidden, isolated, ghosted and coloured', async ({ app, page }) => {
  const shows = (...hues) => expect.poll(() => huesShown(app)).toEqual(hues);
  await app.dropFiles([CUBES]);
  for (const [key, left] of [
    ['h', 'green'],
    ['i', 'red'],
    ['g', 'green'],
  ]) {
    await shows('red', 'green');
    await click(app, 'red');
    await expect(app.properties.getByRole('heading')).toHaveText('Red');
    await page.keyboard.press(key);
    await shows(left);
    await app.button('Show everything').click();
  }
  await shows('red', 'green');
  await click(app, 'green');
  await page.keyboard.down('Control');
  await click(app, 'red');
  await page.keyboard.up('Control');
  await expect(app.properties.getByRole('heading')).toHaveText('2 elements');
  await page.keyboard.press('Escape');

  await page.keyboard.press('c');
  await expect(page.getByRole('listbox', { name: 'Colours' }).getByRole('option')).toHaveText(['Cubes.ifc2']);
  await expect.poll(() => huesShown(app)).not.toEqual(expect.arrayContaining(['red', 'green']));
});

test('the view cube turns the camera, and an orthographic view shows far and near alike', async ({ app, page }) => {
  const ratio = async () => huesOf(app).then(({ red, green }) => green.count / red.count);
  await app.dropFiles([CUBES]);
  await page.getByText('Front', { exact: true }).click();
  await expect(page.getByText('Top', { exact: true })).toBeHidden();
  await expect.poll(ratio).toBeLessThan(0.8);
  await app.button('Orthographic').click();
  await expect.poll(ratio).toBeCloseTo(1, 1);
  await app.button('Home view').click();
  await expect(page.getByText('Top', { exact: true })).toBeVisible();
});

test('the tree and the search lead to properties, in either units', async ({ app, page }) => {
  await app.dropFiles([walls('Walls.ifc', { unit: 'ft' }), services()]);
  await app.rows(app.tree).first().click();
  await page.keyboard.press('ArrowRight');
  await expect(app.rows(app.tree)).toHaveText(['Walls', 'Site', 'Building', 'Ground', 'Wall3', 'Services']);

  await page.getByRole('searchbox', { name: 'Search elements' }).fill('brick');
  await expect(app.rows('Matches')).toHaveText(['Wall 1', 'Wall 2', 'Wall 3']);
  await app.rows('Matches').nth(1).click();
  const facts = { Type: 'Brick 200', Material: 'Brick', FireRating: 'EI 60', Width: '200 mm', Date: '2026-01-05' };
  for (const [label, value] of Object.entries(facts)) await expect(app.fact(label, app.properties)).toHaveText(value);
  await app.command('Switch between metric and imperial');
  await expect(app.fact('Width')).toHaveText('7.87 in');

  await page.getByRole('searchbox', { name: 'Search elements' }).clear();
  await expect(app.tree.getByRole('treeitem', { selected: true })).toHaveText('Wall 2');
});
