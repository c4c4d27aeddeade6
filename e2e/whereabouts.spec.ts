import { painted } from '../src/core/ifc/write/shapes';
import { block } from '../test/support/shapes';
import { boxed, ifcFile, services, walls } from '../test/support/site';
import { expect, test } from './support/app';
import { huesOf, huesShown } from './support/picture';

const coloured = (ifcClass, name, colour, min, max) => ({ ifcClass, name, shapes: [painted(block(min, max), colour)] });

/** A red wall across a floor, and a green one behind it. */
const ROOMS = ifcFile('Rooms.ifc', [
  boxed('IfcSlab', 'Floor', [-20000, 0, -200], [20000, 14000, 0]),
  coloured('IfcWall', 'Red', [0.9, 0, 0], [-20000, 10000, 0], [20000, 10100, 3000]),
  coloured('IfcWall', 'Green', [0, 0.8, 0], [-20000, 13000, 0], [20000, 13100, 3000]),
]);

const keyPlanOf = (page) => page.getByRole('application', { name: /^Key plan/ });

test('a walker is stopped by a wall until they let go', async ({ app, page }) => {
  const share = async (hue) => (await huesOf(app))[hue].count / 500_000;
  await app.dropFiles([ROOMS]);
  await app.command('Look from the front');
  await page.keyboard.press('w');
  await expect(app.button(/^Let go/)).toBeVisible();
  await app.settled();
  const atStart = await share('red');
  await page.keyboard.down('ArrowUp');
  await expect.poll(() => share('red')).toBeGreaterThan(atStart + 0.05);
  await page.mouse.move(600, 300);
  await page.mouse.wheel(0, -2000);
  await page.keyboard.up('ArrowUp');
  await app.settled();
  expect(await huesShown(app)).toEqual(['red']);
  await page.keyboard.press('Space');
  await page.mouse.wheel(0, -200);
  await expect.poll(() => huesShown(app)).toEqual(['green']);
});

test('the key plan takes the camera to a place, by mouse or by key, and to a finding', async ({ app, page }) => {
  await app.dropFiles([ROOMS]);
  await app.command('Look from the front');
  await keyPlanOf(page).click({ position: { x: 88, y: 54 } });
  await expect.poll(() => huesShown(app)).toEqual(['green']);
  await keyPlanOf(page).focus();
  for (const key of ['ArrowDown', 'Enter']) await page.keyboard.press(key);
  await expect.poll(() => huesShown(app)).toEqual(['red']);

  await app.command('New project');
  await app.dropFiles([
    walls(),
    ifcFile('Pipe.ifc', [boxed('IfcPipeSegment', 'Pipe', [1000, 1950, 500], [3000, 2050, 600])]),
  ]);
  await app.runClashes();
  await keyPlanOf(page).click();
  await expect(app.focusCard).toContainText('Pipe through wall');
});

test('a plan keeps a chosen clash, and beside the 3D view it shares the selection', async ({ app, page }) => {
  await app.dropFiles([walls(), services()]);
  await app.runAsOneList();
  await page.keyboard.press('p');
  await app.rows().first().click();
  await expect(app.focusCard).toBeVisible();
  await expect(app.button('Plan of the storey')).toHaveAttribute('aria-pressed', 'true');
  // The duct is over the cut.
  await expect.poll(() => huesShown(app)).toContain('red');
  await page.keyboard.press('Escape');

  await page.keyboard.press('Shift+P');
  const plan = page.getByRole('img', { name: 'Plan view' });
  await plan.waitFor();
  await app.settled();
  const { x, y, width, height } = await plan.boundingBox();
  await page.keyboard.down('Control');
  await page.mouse.move(x + width - 4, y + 0.5 * height);
  await page.mouse.down();
  await page.mouse.move(x + 0.75 * width, y + 0.45 * height, { steps: 3 });
  await page.mouse.up();
  await page.keyboard.up('Control');
  await expect(app.properties.getByRole('heading')).toHaveText('Wall 3');
  await expect.poll(() => huesShown(app)).toContain('blue');
});

test('a box selects, and every right click has its menu', async ({ app, page }) => {
  const item = (name) => page.getByRole('menuitem', { name });
  await app.dropFiles([ROOMS]);
  await page.keyboard.press('s');
  await page.getByText('Drag to the right').waitFor();
  await page.mouse.move(275, 60);
  await page.mouse.down();
  await page.mouse.move(970, 700, { steps: 3 });
  await page.mouse.up();
  await expect(app.properties.getByRole('heading')).toHaveText('3 elements');
  await page.keyboard.press('Escape');

  const { x, y } = (await huesOf(app)).red;
  await page.mouse.move(x, y);
  await page.mouse.down({ button: 'right' });
  await page.mouse.move(x + 8, y, { steps: 2 });
  await page.mouse.up({ button: 'right' });
  await expect(page.getByRole('menu')).toBeHidden();
  await page.mouse.click(x, y, { button: 'right' });
  await item('Isolate the selection').click();
  await expect.poll(() => huesShown(app)).toEqual(['red']);

  await app.rows(app.tree).first().click({ button: 'right' });
  await item('Show everything').click();
  await app.tree.focus();
  await page.keyboard.press('Shift+F10');
  await item('Hide the selection').press('Enter');
  await expect.poll(() => huesShown(app)).toEqual([]);
  await expect(app.tree).toBeFocused();

  await app.saved();
  await app.command('All projects');
  await app.dialog().getByRole('group').click({ button: 'right' });
  await item('Delete').click();
  await expect(app.dialog('Delete this project?')).toBeVisible();
});

test('a measurement locks to an axis, and the building hides it', async ({ app, page }) => {
  const inked = async () => (await huesOf(app)).blue.count;
  await app.dropFiles([ROOMS]);
  await app.command('Look from the front');
  await app.settled();
  const bare = await inked();
  const { x, y } = (await huesOf(app)).red;
  await page.keyboard.press('m');
  await page.getByText('Pick the first point').waitFor();
  await page.mouse.click(x - 100, y - 4);
  await page.keyboard.press('x');
  await page.mouse.click(x + 100, y + 4);
  await page.keyboard.press('Escape');
  await app.tab('Views');
  await expect(app.button(/^[\d.]+ m Point to point: X [\d.]+ m · Y 0 m · Z 0 m$/)).toBeVisible();
  await expect.poll(inked).toBeGreaterThan(bare + 1000);
  await app.command('Look from the back');
  await expect.poll(inked).toBeLessThan(bare + 200);
});

test('faces of two models in one plane do not fight, and the selected one wins', async ({ app }) => {
  const slab = (colour, x) => [coloured('IfcSlab', 'Slab', colour, [x, 0, 0], [9000, 7000, 200])];
  await app.dropFiles([ifcFile('A.ifc', slab([0.9, 0, 0], 0)), ifcFile('B.ifc', slab([0, 0.8, 0], 777))]);
  for (const view of ['Home view', 'Orthographic', 'Look from the top']) {
    await app.command(view);
    await app.settled();
    const { red, green } = await huesOf(app);
    expect([view, red.count > 30_000, green.count]).toEqual([view, true, 0]);
  }
  await app.rows(app.tree).last().click();
  await expect.poll(() => huesShown(app, 40)).toContain('blue');
});
