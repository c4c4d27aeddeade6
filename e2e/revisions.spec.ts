import { generateSampleWithClashes } from '../src/sample/generate-sample';
import { boxed, ifcFile, nextServices, services, walls } from '../test/support/site';
import { expect, test, WEEKLY } from './support/app';
import { expectOneClashIn } from './support/documents';

const statuses = (page) => page.getByRole('group', { name: 'Statuses shown' }).getByRole('button');

test(
  'a revision with a new name and new GlobalIds keeps its decisions, and is compared',
  WEEKLY,
  async ({ app, page }) => {
    await app.dropFiles([walls(), services()]);
    await app.runAsOneList();
    await app.command('Choose all listed findings');
    await app.command('Mark as approved');
    await app.dropFiles([nextServices('Delivery 7.ifc', { ids: 'other' })]);
    await expect(app.button('Replace Services.ifc', app.dialog('This looks like a new revision'))).toBeVisible();
    await app.button('Continue').click();
    await expect(page.getByText('The models or the test have changed since this run.')).toBeVisible();
    await app.runClashes();
    await expect(statuses(page)).toHaveText(['New 1', 'Active 1', 'Approved 3', 'Resolved 1']);

    await app.command('Model schedule');
    await expect(page.getByRole('row', { name: /^Delivery 7.ifc 2 2026-01-05 HVAC/ })).toBeVisible();
    await app.button('Done').click();
    await app.tree.press('End');
    await app.tree.press('Enter');
    await app.menu('Compare with', 'Its previous revision');
    await expect(app.rows('Changes')).toHaveText([/Pipe added/, /Pipe removed/, /Pipe reshaped/]);
    await app.button('End the comparison').click();

    await app.tree.press('Enter');
    await app.button('Remove').click();
    await app.button('Remove', app.dialog('Remove this model?')).click();
    await app.runClashes();
    await expect(statuses(page)).toHaveText(['Resolved 1', 'Not retested 5']);
  },
);

test("the sample shows its planted clashes, and next week's what is new and mended", async ({ app, page }) => {
  const [before, after] = [1, 2].map((revision) =>
    generateSampleWithClashes({ revision }).clashes.map(({ a, b }) => a + b),
  );
  const kept = after.filter((pair) => before.includes(pair)).length;
  await app.openSample();
  await app.runAsOneList();
  await expect(statuses(page)).toHaveText([`New ${before.length}`]);
  const search = page.getByRole('searchbox', { name: 'Search clashes' });
  await search.fill('"duct through beam"');
  await app
    .rows()
    .filter({ hasText: /^Duct through beam[^\d]/ })
    .first()
    .click();
  await expect(app.focusCard).toBeVisible();
  await expectOneClashIn(await app.sendAsBcf());

  await search.fill('');
  await app.command("Open next week's revision of the sample");
  await app.button('Continue').click({ timeout: 120_000 });
  await expect(app.messages).toContainText('5 models replaced.');
  await app.runClashes();
  await expect(statuses(page)).toHaveText([
    `New ${after.length - kept}`,
    `Active ${kept}`,
    `Resolved ${before.length - kept}`,
  ]);
});

test('a delivery that has moved is held up, and the approvals return with the right file', async ({ app, page }) => {
  const ductsAt = (x) =>
    ifcFile(
      'Ducts.ifc',
      [1000, 2500].map((y) => boxed('IfcDuctSegment', `Duct ${y}`, [x - 1000, y, 2000], [x + 1000, y + 400, 2300])),
    );
  await app.dropFiles([walls(), ductsAt(0)]);
  await app.runAsOneList();
  await app.rows().first().click();
  await app.command('Mark as approved');
  const statuses = page.getByRole('group', { name: 'Statuses shown' }).getByRole('button');

  await app.dropFiles([ductsAt(-6000)]);
  await expect(app.dialog()).toContainText(/Ducts.ifc has moved by 6[.0]* m/);
  await app.button('Continue').click();
  await expect(app.button('Accept')).toBeVisible();
  await app.runClashes();
  await expect(statuses).toHaveText(['Not retested 2']);

  await app.dropFiles([ductsAt(0)]);
  await app.button('Continue').click();
  await expect(app.button('Accept')).toBeHidden();
  await app.runClashes();
  await expect(statuses).toHaveText(['Approved 2']);

  await app.dropFiles([ductsAt(-6000)]);
  await app.button('Continue').click();
  await app.button('Accept').click();
  await expect(app.button('Accept')).toBeHidden();
  await app.runClashes();
  await expect(statuses).toHaveText(['Resolved 2']);
});
