import { boxed, FIRE_IDS, ifcFile, services, walls, WALLS } from '../test/support/site';
import { expect, test } from './support/app';

test('a failure is looked at, sent, and resolved by a new revision', async ({ app, page }) => {
  const twin = boxed('IfcWall', 'Twin', [0, 0, 0], [200, 4000, 3000]);
  await app.dropFiles([ifcFile('Walls.ifc', [...WALLS, twin], { ids: 'walls' })]);
  await app.command('Run the checks');
  const duplicate = app.rows('Failures').filter({ hasText: 'Duplicate' });
  await duplicate.click();
  await expect(app.focusCard).toContainText(/Twin/);
  await app.sendAsBcf();

  await app.dropFiles([walls()]);
  await app.button('Continue').click();
  await expect(page.getByText('The models have changed since some checks were run.')).toBeVisible();
  await app.button('Run').click();
  // The twin was unclassified too.
  await expect(app.button('Resolved 2')).toBeVisible();
  await expect(duplicate).toHaveCount(0);
  await app.tab('Issues');
  await expect(page.getByRole('option')).toContainText(['All resolved']);
});

test("a user's rule is made in the form, and shared as a file", async ({ app, page }) => {
  await app.dropFiles([walls(), services()]);
  await app.command('New rule');
  await page.getByRole('form', { name: 'Rule' }).getByLabel('Name').fill('Pipes clear of ducts');
  await page.getByRole('radio', { name: 'Must keep clear of' }).click();
  for (const [box, sort] of [
    ['These elements', 'Pipe'],
    ['The others', 'Duct'],
  ]) {
    await app.button('Condition', page.getByRole('group', { name: box })).click();
    await page.getByRole('group', { name: box }).getByLabel('Value').selectOption(sort);
  }
  await page.getByLabel('By at least').fill('2 m');
  await app.button('Save and run').click();
  // The drain is 600 mm beside the duct and 1,400 mm below it. The vent is over 2 m away.
  await expect(app.rows('Failures')).toHaveText([/Pipes clear of ducts.*1,523 mm/]);

  const file = await app.download(() => app.command('Export your rules'));
  await app.command('New project');
  await app.dropFiles([file]);
  await expect(page.getByRole('checkbox', { name: 'Pipes clear of ducts' })).toBeChecked();
});

test('a dropped IDS is run, says why, and is kept with the project', async ({ app, page }) => {
  await app.dropFiles([FIRE_IDS, walls()]);
  await expect(page.getByText('0 of 1 specification met')).toBeVisible();
  await app.dropFiles([await app.download(() => app.command('Export the project with its models'))]);
  await page.getByRole('radio', { name: 'IDS' }).click();
  await app.button('Run').click();
  await app.settled();
  await page.getByText('0 of 3 pass').click();
  await app.button('Show 3 failures').click();
  await app.rows('Failures').first().dblclick();
  await expect(app.rows('Failures').nth(1)).toContainText(/EI 60.*Active/);
});
