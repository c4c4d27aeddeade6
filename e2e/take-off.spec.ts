import { canopySite, hungSite, room } from '../test/support/take-off';
import { expect, test } from './support/app';

test('hangers are laid out, set, saved and added as a model, once', async ({ app, page }) => {
  const panel = page.getByRole('tabpanel', { name: 'Take-off' });
  await app.dropFiles(hungSite());
  await app.command('Lay out hangers');
  await expect(panel).toContainText(/Hangers8Rod.*for an engineer to check/);
  await app.expectAccessible();
  await panel.getByRole('radio', { name: 'Hangers' }).click();
  await panel.getByRole('button', { name: 'Rod' }).click();
  await panel.getByRole('gridcell').first().click();
  await expect(app.fact('Rod', app.focusCard)).toHaveText('800 mm');
  await page.keyboard.press('Escape');
  await expect(panel.getByRole('row', { selected: true })).toHaveCount(0);
  await panel.getByText('1 to resolve').click();
  await expect(panel).toContainText(/nothing to hang from|Ground/);

  await app.button('Take-off settings').click();
  await app.expectAccessible();
  await page.getByLabel('One spacing for everything').check();
  await page.getByLabel('Spacing', { exact: true }).fill('0');
  await expect(panel.getByRole('alert')).toContainText('The least is 100 mm');
  await page.getByLabel('Spacing', { exact: true }).fill('1 m');
  await app.button('Save', panel).click();
  await expect(panel).toContainText(/Hangers1[89]Rod/);

  expect(String((await app.download(() => app.menu('Save', 'This table as CSV'))).content)).toContain(
    'Ground,Ducts,5,2',
  );
  expect((await app.download(() => app.menu('Save', 'Excel workbook'))).content.toString('latin1', 0, 2)).toBe('PK');
  await app.button('Add as a model').click();
  await expect(app.messages).toContainText('Hangers.ifc is now a model');
  await app.settled();
  await app.button('Add as a model').click();
  await expect(app.messages).toContainText('1 model replaced');
  await app.command('Make a cut list of pipes');
  await expect(panel).toContainText('Bars3Lower bound3Waste5.9 m');
  await app.command('Measure room finishes');
  await expect(panel).toContainText('There are no spaces');
});

test('rooms are measured, and a placed switch stays left out', async ({ app, page }) => {
  const panel = page.getByRole('tabpanel', { name: 'Take-off' });
  await app.dropFiles([room()]);
  await app.command('Measure room finishes');
  await expect(panel).toContainText('Soffit24 m²');
  await app.command('Place elements by rule');
  await panel.getByRole('gridcell', { name: 'Light switch' }).click();
  await page.getByLabel('Move up').fill('-200');
  await expect(panel.getByRole('gridcell', { name: 'Moved' })).toBeVisible();
  await page.getByLabel('Leave this one out').check();
  await expect(app.fact('Remark', app.focusCard)).toHaveText('Left out');
  await app.expectAccessible();
  await app.saved();
  await app.visit();
  await app.command('Place elements by rule');
  await expect(panel).toContainText('Placed0Left out1');
  await app.button('Take-off settings').click();
  await app.expectAccessible();
  await app.button('Cancel').click();
  await app.giveName();
  await panel.getByRole('gridcell', { name: 'Light switch' }).click();
  await app.command('New topic from this view');
  await expect(page.getByLabel('Title', { exact: true })).toHaveValue('Light switch');
  await expect(page.getByRole('tabpanel', { name: 'Issues' })).not.toContainText('Made from');
});

test('the exact viewshed replaces the sweep, and sees under a canopy', async ({ app, page }) => {
  await app.dropFiles([canopySite()]);
  await app.command('Look from the top');
  await app.settled();
  const { x, y, width, height } = await app.view.boundingBox();
  await app.command('Place an observer');
  await expect(page.getByText('Click where the observer stands')).toBeVisible();
  await page.mouse.click(x + 0.33 * width, y + height / 2);
  const seen = page.getByRole('list', { name: 'Coverage' }).getByRole('listitem').last();
  await expect(seen).toHaveText(/Seen.* ?4[01] %/);
  await page.getByLabel('Exact').check();
  await expect(seen).toHaveText(/Seen.*80 %/);
  await page.getByLabel('Exact').uncheck();
  await expect(seen).toHaveText(/Seen.* ?4[01] %/);
});
