import { CORPUS, corpusFiles, hasCorpus, NO_CORPUS } from '../test/support/corpus';
import { toFragments } from '../test/support/fragments';
import * as nw from '../test/support/navisworks';
import { taggedSite } from '../test/support/site';
import { expect, test } from './support/app';
import { readWord } from './support/documents';

test.use({ permissions: ['clipboard-read', 'clipboard-write'] });

async function readAndClose(app, name, text) {
  await expect(app.dialog(name)).toContainText(text);
  await app.expectAccessible();
  await app.button('Done', app.dialog(name)).click();
}

test("Navisworks' set-up and decisions come over, and ids and the matrix go back", async ({ app, page }) => {
  const [walls, services] = taggedSite();
  const requested = [];
  page.context().on('request', (request) => requested.push(request.url()));
  await app.dropFiles([services]);
  expect(requested.join()).not.toContain('frag');
  await app.dropFiles([{ name: 'Walls.frag', content: await toFragments(walls.content) }]);
  await expect(app.messages).toContainText('Walls.frag: A fragments file has no ports');
  expect(requested.join()).toContain('frag');

  await app.dropFiles([
    nw.testsFile(nw.clashTest('Pipes in walls', 'Services/Pipes', 'Fabric/Walls')),
    nw.TRADES,
    nw.report(nw.result('C1', 'approved', [101, 202], { inner: nw.comment('It is a sleeve') })),
    { name: 'Catalogue.xml', content: '<Takeoff/>' },
  ]);
  await expect(app.messages).toContainText('Catalogue.xml: this is a Navisworks take-off catalogue');
  await expect(app.rows('Selection sets')).toContainText([
    /^Fabric/,
    'Walls3 elements',
    /^Services/,
    'Ducts1 element',
    'Pipes2 elements',
    'Cannot be used',
  ]);
  await readAndClose(app, '3 Navisworks files', /1 of 1 result found.*"TimeLiner, Task" was not carried over/s);
  await app.rows().first().click();
  await expect(app.button('Approved 1')).toBeVisible();
  await expect(app.focusCard).toContainText('It is a sleeve');

  await app.command('Copy the element ids of the findings');
  await app.button('Copy 1', page.getByRole('group', { name: 'Services.ifc' })).click();
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe('202');
  await readAndClose(app, 'Element ids', 'Walls.frag');
  await app.giveName();
  await app.menu('Send', 'Word report');
  const report = await app.download(() => app.button('Save for Word').click());
  expect((await readWord(report)).text).toMatch(/Element id.*202/s);

  await app.tab('Clashes');
  await app.command('Clash matrix of trades');
  const { content } = await app.download(() => app.menu('Spreadsheet', 'Save as CSV'));
  await app.button('Done').click();
  await app.dropFiles([{ name: 'Matrix.csv', content: String(content).replace(',25', ',gap 75') }]);
  await expect(app.messages).toContainText("1 clash test read, of which 1 changed the project's own");
  await expect(page.getByRole('tabpanel', { name: 'Clashes' })).toContainText('75 mm');
});

test("Revit's property files are checked, and a computed property serves in a query", async ({ app, page }) => {
  await app.dropFiles([...taggedSite(), { name: 'Shared.txt', content: nw.SHARED_PARAMETERS }]);
  await readAndClose(app, 'Shared.txt', /have 1 of its 2 parameters.*FireRating3–/);
  await app.dropFiles([{ name: 'Ours.txt', content: nw.PROPERTY_SETS }]);
  await app.tab('Checks');
  await expect(page.getByRole('tabpanel', { name: 'Checks' })).toContainText('Façade on IfcElement');

  await app.command('Computed properties');
  await app.button('New property').click();
  const editor = app.dialog('New computed property');
  await editor.getByLabel('Name').fill('Face');
  await editor.getByRole('textbox', { name: 'Formula', exact: true }).fill('Face / 2');
  await expect(editor).toContainText('It goes in a circle: Face → Face.');
  await expect(app.button('Save', editor)).toBeDisabled();
  await editor.getByRole('textbox', { name: 'Formula', exact: true }).fill('Volume / [Width]');
  await expect(editor).toContainText(/3 elements with a value, 3 without.*12 m²/);
  await app.button('Save', editor).click();
  await readAndClose(app, 'Computed properties', 'Volume / [Width]');
  await app.saved();
  await app.visit();
  await app.command('Edit the clash test');
  const side = page.getByRole('group', { name: 'Side A' });
  await app.button('Condition', side).click();
  await side.getByLabel('Field').selectOption('Property');
  await side.getByLabel('Property', { exact: true }).fill('Face');
  await side.getByLabel('Test').selectOption('is over');
  await side.getByLabel('Value').fill('11');
  await expect(side).toContainText('3 elements');
});

test("Schependomlaan's search sets find its elements, and 865 sets can be browsed", async ({ app, page }) => {
  test.skip(!hasCorpus, NO_CORPUS);
  const [own, many] = ['schependomlaan', 'nlsfb'].map((name) => `${CORPUS}/misc/navisworks/searchsets-${name}.xml`);
  await app.dropFiles([...corpusFiles('ifc/schependomlaan/design', /kalkzandsteen|breedplaat/), own]);
  await expect(app.dialog()).toContainText('240 selection sets imported.');
  await expect(app.dialog()).not.toContainText('Not carried over');
  await page.getByRole('searchbox', { name: 'Search sets' }).fill('IfcWallStandardCase/binnenblad');
  await expect(app.rows('Selection sets').nth(1)).toContainText(/\d+ elements/);
  await app.button('Done').click();
  await app.dropFiles([many]);
  await expect(app.dialog()).toContainText('865 selection sets imported.');
  await page.getByRole('searchbox', { name: 'Search sets' }).fill('21.11');
  await expect(app.rows('Selection sets').last()).toContainText('21.11');
});
