import { services, walls } from '../test/support/site';
import { expect, test } from './support/app';

const statuses = (page) => page.getByRole('group', { name: 'Statuses shown' }).getByRole('button');

test.beforeEach(async ({ app }) => {
  await app.dropFiles([walls(), services()]);
  await app.runAsOneList();
});

test('clashes are stepped through, decided on, undone and filtered', async ({ app, page }) => {
  await app.rows().last().dblclick();
  await page.keyboard.press('ArrowDown');
  await expect(app.fact('Depth', app.focusCard)).toHaveText('30 mm');
  await expect(app.fact('Shared volume', app.focusCard)).toHaveText('300 cm³');
  await page.keyboard.press('4');
  await app.rows().first().click();
  await app.menu('Status', 'Reviewed');
  await expect(statuses(page)).toHaveText(['New 1', 'Reviewed 3', 'Approved 1']);
  await app.button('Undo').click();
  await expect(statuses(page)).toHaveText(['New 4', 'Approved 1']);
  await app.button('Redo').click();
  await app.runClashes();
  await expect(statuses(page)).toHaveText(['Active 1', 'Reviewed 3', 'Approved 1']);

  await app.rows().last().click();
  await app.button('Assignee, priority and note').click();
  await app.dialog().getByLabel('Assignee').fill('Ann');
  await app.dialog().getByLabel('Priority').selectOption('High');
  await app.dialog().getByLabel('Note').fill('Add a sleeve');
  await app.button('Save').click();
  await expect(app.fact('Note', app.focusCard)).toHaveText('Add a sleeve');
  await app.button('Filter').click();
  await app.dialog('Filter').getByLabel('Assignee').selectOption('Ann');
  await expect(app.rows()).toHaveText([/Ann.*20 mm/]);
  await app.dialog('Filter').getByLabel('Assignee').selectOption('Any');
  await page.keyboard.press('Escape');
  await app.button('Reviewed 3').click();
  await expect(app.rows().filter({ hasText: 'Duct' })).toHaveCount(0);
  await app.button('2 runs').click();
  await expect(app.dialog('Counts run by run').getByRole('row')).toHaveCount(3);
});

test('groups are merged, split and renamed by hand, and outlast a new run and a new key', async ({ app, page }) => {
  async function group(action, name) {
    await app.menu('Group by hand', action);
    await app.dialog().getByLabel('Name').fill(name);
    await app.button('Save').click();
  }
  await app.rows().first().click();
  await app
    .rows()
    .last()
    .click({ modifiers: ['Shift'] });
  await group('Merge into one group', 'All');
  await expect(app.rows()).toHaveText([/^All5/]);
  await app.rows().first().dblclick();
  await app.rows().filter({ hasText: '20 mm' }).click();
  await group('Split off as a new group', 'Part');
  await group('Rename the group', 'Vent');
  await app.runClashes();
  await app.button('Grouping').click();
  await page.getByRole('combobox', { name: 'Group by' }).selectOption('Storey');
  await expect(app.rows().and(page.locator('[aria-level="1"]'))).toHaveText([/^All4/, /^Vent1/]);
  await expect(statuses(page)).toHaveText(['Active 5']);
});

test('leaving a clash brings the camera back, and leaves no row chosen', async ({ app, page }) => {
  const picture = async () => (await app.settled(), app.view.screenshot());
  const before = await picture();
  await app.rows().first().click();
  await expect(app.focusCard).toBeVisible();
  await page.keyboard.press('ArrowDown');
  expect((await picture()).equals(before)).toBe(false);
  await page.keyboard.press('Escape');
  await expect(page.getByText('5 clashes in 2 rows')).toBeVisible();
  await expect.poll(async () => (await picture()).equals(before)).toBe(true);
});
