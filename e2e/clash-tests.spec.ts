import { boxed, ifcFile, services, stub, walls } from '../test/support/site';
import { expect, test } from './support/app';

test('a test is refused what it cannot use, then run, exported and imported', async ({ app, page }) => {
  await app.dropFiles([walls(), services(), ifcFile('Near.ifc', [stub('Near', 200, -25)])]);
  await app.command('New clash test');
  const side = page.getByRole('group', { name: 'Side A' });
  await page.getByLabel('Name', { exact: true }).fill('Pipes');
  await expect(side.getByRole('status')).toHaveText('7 elements');
  for (const [typed, problem] of [
    ['-5', 'cannot be negative'],
    ['ten', 'Type a number'],
    ['1,200', 'two readings'],
  ]) {
    await page.getByLabel('Tolerance').fill(typed);
    await app.button('Save and run').click();
    await expect(page.getByRole('form', { name: 'Clash test' }).getByRole('alert')).toContainText(problem);
  }
  await page.getByLabel('Tolerance').fill('10');

  await app.button('Condition', side).click();
  await side.getByLabel('Field').selectOption('Property');
  await app.button('Save and run').click();
  await expect(side).toContainText('needs the name of a property');
  await side.getByLabel('Field').selectOption('Class');
  await side.getByLabel('Value').fill('IfcBeam');
  await expect(side.getByRole('status')).toHaveText('Matches nothing');
  await app.button('Save and run').click();
  await expect(page.getByText('Side A matches no element with a shape.')).toBeVisible();

  await app.command('Edit the clash test');
  await side.getByLabel('Value').fill('IfcPipeSegment');
  await expect(side.getByRole('status')).toHaveText('3 elements');
  await page.getByRole('radio', { name: 'Clearance' }).click();
  await page.getByLabel('Required gap').fill('4 cm');
  await app.menu('Rule', 'Pipes under a diameter');
  await page.getByLabel('Outside diameter').fill('200');
  await app.button('Save and run').click();
  await app.button('3 ignored').click();
  await page.getByRole('checkbox', { name: 'Pipes under 200 mm' }).uncheck();
  await page.keyboard.press('Escape');
  await app.rows().first().dblclick();
  await app.rows().filter({ hasText: 'too close' }).click();
  await expect(app.fact('Gap', app.focusCard)).toHaveText('25 mm');

  const file = await app.download(() => app.command('Export clash tests'));
  expect(JSON.parse(file.content.toString()).tests[1]).toMatchObject({ name: 'Pipes', type: 'clearance', gapMm: 40 });
  await app.command('Delete the clash test');
  await app.chooseFiles([file], () => app.command('Import clash tests'));
  await page.getByRole('combobox', { name: 'Clash test' }).selectOption('Pipes');
  await app.runClashes();
  await expect(app.button('New 3')).toBeVisible();
});

test('the matrix makes tests and counts their clashes, and tells of one that cannot run', async ({ app, page }) => {
  const ground = boxed('IfcGeographicElement', 'Ground', [0, 0, -500], [4000, 4000, 0], { predefinedType: 'TERRAIN' });
  await app.dropFiles([walls(), services(), ifcFile('Plot.ifc', [ground])]);
  await app.button('By trade').click();
  await app.button('Run every pair of trades').click();
  await expect(app.button('HVAC against Architecture: 5')).toBeVisible();
  await app.button('Site against HVAC: did not run').click();
  await expect(page.getByText('Side A matches no element with a shape.')).toBeVisible();

  await app.command('Clash matrix of trades');
  await page.getByText('Trades of the models').click();
  await app.dialog().getByLabel('Services.ifc').selectOption('Fire');
  await app.button('Run Fire against Architecture').click();
  await app.button('Fire against Architecture: 5').click();
  await expect(app.pile('3 need openings')).toBeVisible();
});
