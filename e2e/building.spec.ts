import { boxed, ifcFile, services, walls } from '../test/support/site';
import { expect, test } from './support/app';

test('a guessed type is listed, says what it is taken for, and is corrected', async ({ app, page }) => {
  const crate = boxed('IfcBuildingElementProxy', 'K7', [1900, 3000, 0], [2900, 3900, 1200], { type: { name: 'K7' } });
  await app.dropFiles([walls(), services(), ifcFile('Plant.ifc', [crate])]);
  await app.runClashes();
  await app.command('Types that were guessed');
  const type = app.dialog().getByRole('group', { name: 'K7' });
  await expect(type).toBeVisible();
  await type.getByRole('button', { name: 'Show one' }).click();
  const takenFor = page.getByRole('group', { name: 'Taken for' });
  await expect(takenFor).toContainText('A guess');

  await takenFor.getByRole('button', { name: 'Correct' }).click();
  await page.getByLabel('It is').selectOption('equipment');
  await app.dialog().getByRole('button', { name: 'Save' }).click();
  await expect(takenFor).toContainText('Equipment');
  await expect(takenFor).not.toContainText('A guess');
});
