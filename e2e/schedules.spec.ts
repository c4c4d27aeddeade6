import JSZip from 'jszip';
import { boxed, ifcFile, services, walls } from '../test/support/site';
import { expect, test } from './support/app';

test('a schedule is set up, linked to the selection, kept and exported', async ({ app, page }) => {
  await app.dropFiles([walls(), services()]);
  await app.button('Schedules').click();
  const rows = page.getByRole('treegrid').getByRole('row');
  await expect(rows.filter({ hasText: 'Wall' })).toHaveText(/^Wall3.*7\.200$/);
  await app.button('Rows and columns').click();
  await app.button('Add a column').click();
  await app.dialog().getByRole('combobox', { name: 'Property' }).fill('FireRating');
  await app.button('Save').click();

  await page.getByRole('searchbox', { name: 'Search elements' }).fill('Wall 2');
  await app.rows('Matches').filter({ hasText: 'Wall 2' }).click();
  await expect(page.getByRole('row', { selected: true })).toHaveText(/^Wall 2.*EI 60$/);
  await rows.filter({ hasText: 'Wall 1' }).click();
  await expect(app.properties.getByRole('heading').first()).toHaveText('Wall 1');
  await app.menu('FireRating', 'Colour the model by this');
  await expect(page.getByRole('listbox', { name: 'Colours' }).getByRole('option')).toHaveText(['EI 603', 'No value3']);

  await app.saved();
  await app.visit();
  await app.button('Schedules').click();
  const workbook = await JSZip.loadAsync((await app.download(() => app.menu('Export', 'Excel workbook'))).content);
  expect(await workbook.file('xl/sharedStrings.xml').async('string')).toMatch(/FireRating.*EI 60/);
  expect((await app.download(() => app.menu('Export', 'CSV'))).content.toString()).toMatch(/Wall,Wall 3,.*,2\.4,EI 60/);
});

test('a table names the classification codes, and shows those that it lacks', async ({ app }) => {
  const coded = (code) =>
    boxed('IfcWall', code, [0, 0, 0], [900, 200, 900], { classification: { system: 'Own', code, name: '' } });
  const table = { name: 'Codes.TXT', content: Buffer.from('\uFEFFB\tShell\t1\r\nB20\tFaçade\t2\r\n', 'utf16le') };
  await app.dropFiles([table, ifcFile('Walls.ifc', [coded('B20'), coded('X9')])]);
  await app.tab('Classification');
  const rows = app.rows('Classification codes');
  await rows.filter({ hasText: 'Shell' }).click();
  await app.page.keyboard.press('ArrowRight');
  await expect(rows).toHaveText([/Own/, /Not in the table\s*1/, 'B Shell1', 'B20 Façade1']);
  await expect(app.properties.getByRole('heading').first()).toHaveText('B20');
});
