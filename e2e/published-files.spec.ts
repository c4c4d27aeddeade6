import { readSheets } from '../src/core/base/files/sheets';
import * as nw from '../test/support/navisworks';
import { FIRE_IDS, services, walls } from '../test/support/site';
import { expect, test } from './support/app';

const STEPS = 'test/cases/practice/steps';

const textsIn = async ({ name, content }) => (await readSheets(name, content))[0].cells.map(({ text }) => text);

test('a matrix with headings in two rows runs, and its clashes and the openings go to Excel', async ({ app }) => {
  const inCellar = (file) => ({ ...file, content: file.content.replace("'Ground'", "'-1 kelder'") });
  const matrix = [
    'Discipline;;ARCHITECTURAL;;MECHANICAL',
    ';Category;Walls;Pods;Ducts',
    'ARCHITECTURAL;Walls;;;H-25',
    ';Pods;;;C-100',
    'MECHANICAL;Ducts;H-50',
  ];
  await app.dropFiles([
    ...[walls('Architecture.ifc'), services()].map(inCellar),
    { name: 'Matrix.csv', content: matrix.join('\r\n') },
  ]);
  await expect(app.dialog('Matrix.csv')).toContainText(/2 clash tests read.*Walls3 elements.*Pods.*E3, not C5/s);
  await app.expectAccessible();
  await app.button('Done').click();
  await app.runClashes();
  await expect(app.pile('3 need openings')).toBeChecked();
  const clashes = await textsIn(await app.download(() => app.menu('Send', 'Table (Excel)')));
  expect(clashes.filter((text) => text === '-1 kelder')).toHaveLength(3);

  await app.command('Find openings');
  await expect(app.rows('Openings').first()).toBeVisible();
  const openings = await textsIn(await app.download(() => app.menu('Send', 'Schedule (Excel)')));
  expect(openings).toEqual(expect.arrayContaining(['Width (mm)', 'O-001', '-1 kelder']));
});

test('an older IDS, a set that ignores accents and a zip in Shift-JIS are read, each with a word', async ({ app }) => {
  await app.dropFiles([walls(), { ...FIRE_IDS, content: FIRE_IDS.content.replaceAll('baseName', 'name') }]);
  await expect(app.messages).toContainText('Fire.ids: It is written in IDS 0.9.6, and was upgraded');
  await app.dropFiles(['test/cases/practice/zip-names/delivery.zip']);
  await expect(app.tree).toContainText('構造モデル');
  await expect(app.messages).toContainText('Its name in the archive is not Unicode');
  await app.dropFiles([nw.setsFile(nw.set('First', nw.condition(nw.ITEM_NAME, 'equals', 'Wäll 1', { flags: 138 })))]);
  await expect(app.rows('Selection sets')).toContainText(['First1 element']);
});

test('a stale GlobalId is found by its element id, and topics are saved as .bcfzip', async ({ app, page }) => {
  await app.dropFiles([`${STEPS}/names-struct.ifc`, `${STEPS}/stale-guid.bcf`]);
  await app.button('Done').click();
  await app.tab('Issues');
  await page.getByText('Old GlobalId, right element id').click();
  await expect(app.messages).toContainText("1 element was found by the authoring tool's id");
  await app.command('Export all topics as BCF');
  await page.getByLabel('Name it .bcfzip').check();
  expect((await app.download(() => app.button('Save BCF').click())).name).toMatch(/\.bcfzip$/);
});
