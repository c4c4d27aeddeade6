import { readFileSync } from 'node:fs';
import { readBcf } from '../src/core/exchange/bcf/read-bcf';
import { entriesOf } from '../test/support/bcf';
import { GEO } from '../test/support/cases';
import { expect, test } from './support/app';

async function removeSite(app) {
  await app.rows(app.tree).first().hover();
  await app.rows(app.tree).first().getByTitle('Details').click();
  await app.button('Remove', app.dialog('geo-site.ifc')).click();
  await app.button('Remove', app.dialog('Remove this model?')).click();
}

/** Opens the first topic, and clicks on what is in the middle of the picture. */
async function expectTopicShowsTheClash(app) {
  await app.tab('Issues');
  await app.page.getByRole('listbox', { name: 'Topics' }).getByRole('option').first().click();
  await app.settled();
  await app.view.click();
  await expect(app.fact('Picked at X, Y, Z')).toHaveText(/^-29\d/);
}

test('a topic looks at its clash after the first model is removed, and is sent for its own files', async ({ app }) => {
  await app.dropFiles(Object.values(GEO));
  await app.runClashes();
  const file = await app.sendAsBcf();
  await expect(app.messages).toContainText('Those of geo-wall.ifc are used');
  const [{ viewpoints }] = (await readBcf(file.name, file.content)).topics;
  expect(Math.abs(viewpoints[0].camera.eye[0])).toBeLessThan(20);

  await removeSite(app);
  await app.saved();
  await app.visit();
  await expectTopicShowsTheClash(app);

  await app.command('New project');
  await app.dropFiles([file]);
  await app.page.keyboard.press('Escape');
  await app.dropFiles(Object.values(GEO));
  await expectTopicShowsTheClash(app);
});

test('a project that the browser stored in format 1 opens whole, and keeps its frame', async ({ app, page }) => {
  await app.dropFiles([GEO.wall]);
  await app.saved();
  const manifest = (await entriesOf(readFileSync('test/fixtures/version-1-georeferenced.plenum'))).get('project.json');
  const texts = Object.fromEntries(Object.values(GEO).map(({ name, content }) => [name, String(content)]));
  // Overwrites that project with the records of format 1.
  await page.evaluate(
    async ([json, texts]) => {
      const done = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
      const revive = (_, value) => (value?.$map ? new Map(value.$map) : value?.$bytes ? undefined : value);
      const { topics, ...fields } = JSON.parse(json, revive).project;
      const database = await done(indexedDB.open('plenum'));
      const store = (name) => database.transaction(name, 'readwrite').objectStore(name);
      const [header] = await done(store('projects').getAll());
      const put = (name, key, value) => done(store(name).put(value, [header.id, key]));
      for (const name of ['fields', 'models']) await done(store(name).clear());
      for (const [name, value] of Object.entries(fields)) await put('fields', name, value);
      for (const topic of topics) await put('topics', topic.guid, topic);
      for (const { name, hash } of fields.models)
        await put('models', hash, { file: new File([texts[name]], name), parsedVersion: 1 });
      await done(store('projects').put({ ...header, name: fields.name, version: 1 }, header.id));
      database.close();
    },
    [String(manifest), texts],
  );
  await app.visit();
  await expect(app.rows(app.tree)).toHaveCount(3);
  await expect(app.rows()).toHaveCount(1);
  await removeSite(app);
  await app.saved();
  await app.visit();
  await expectTopicShowsTheClash(app);
});
