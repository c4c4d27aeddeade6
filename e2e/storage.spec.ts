import { services, walls } from '../test/support/site';
import { App, expect, test } from './support/app';

async function rename(app, name) {
  await app.command('Rename the project');
  await app.dialog().getByLabel('Name').fill(name);
  await app.button('Save').click();
}

async function markAll(app, status) {
  await expect(app.rows()).toHaveCount(2);
  await app.command('Choose all listed findings');
  await app.command(`Mark as ${status}`);
}

async function switchTo(app, name) {
  await app.command('All projects');
  await app.button('Open', app.page.getByRole('group', { name, exact: true })).click();
}

/** The project's header, and the models and fields beside it. `version` first overwrites the format's version. */
const stored = (page, version) =>
  page.evaluate(async (version) => {
    const done = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
    const database = await done(indexedDB.open('plenum'));
    const store = (name) => database.transaction(name, 'readwrite').objectStore(name);
    const [header] = await done(store('projects').getAll());
    if (version) await done(store('projects').put({ ...header, version }, header.id));
    const all = await Promise.all(
      [store('projects').getAll(), store('models').getAllKeys(), store('fields').getAll()].map(done),
    );
    database.close();
    return JSON.stringify(all, (_, value) => (value instanceof Map ? [...value] : value));
  }, version);

test.beforeEach(async ({ app }) => {
  await app.dropFiles([walls(), services()]);
  await app.runAsOneList();
  await markAll(app, 'approved');
  await rename(app, 'School');
  await app.saved();
});

test('a reload parses nothing, and several projects are kept apart', async ({ app, page }) => {
  const workers = [];
  page.on('worker', (worker) => workers.push(worker.url()));
  await app.visit();
  await expect(app.button('Approved 5')).toBeVisible();
  expect(workers.filter((url) => !url.includes('triage-worker'))).toEqual([]);

  await app.command('Edit the clash test');
  await app.command('New project');
  await expect(app.button('Choose files')).toBeVisible();
  await expect(page.getByRole('form', { name: 'Clash test' })).toBeHidden();
  await app.dropFiles([walls('Other.ifc')]);
  await expect(app.rows(app.tree)).toHaveText(['Other']);
  await switchTo(app, 'School');
  await expect(app.rows(app.tree)).toHaveText(['Walls', 'Services']);
  await app.command('All projects');
  await app.button('Delete', page.getByRole('group', { name: 'Untitled project' })).click();
  await app.button('Delete', app.dialog('Delete this project?')).click();
  await expect(app.dialog().getByRole('group')).toHaveText([/^School/]);
});

test('an exported project opens with its models, or awaits them', async ({ app, page }) => {
  const whole = await app.download(() => app.command('Export the project with its models'));
  const light = await app.download(() => app.command('Export the project without models'));
  expect(whole.name).toBe('School.plenum');
  await app.dropFiles([whole]);
  await expect(app.button('Project: School (2)')).toBeVisible();
  await expect(app.rows(app.tree)).toHaveText(['Walls', 'Services']);
  await expect(app.button('Approved 5')).toBeVisible();

  await app.dropFiles([light]);
  await expect(page.getByText('Drop Services.ifc here to see it.')).toBeVisible();
  await app.dropFiles([services(), walls()]);
  await expect(app.rows(app.tree)).toHaveText(['Walls', 'Services']);
  await app.runClashes();
  await expect(app.button('2 runs')).toBeVisible();
  await expect(app.button('Approved 5')).toBeVisible();
});

test('a second tab is told, and the later change goes on as a copy', async ({ app, context }) => {
  const other = new App(await context.newPage());
  await other.visit();
  await expect(other.messages).toContainText('"School" is open in another tab.');
  await markAll(other, 'reviewed');
  await other.saved();
  await other.page.close();

  await markAll(app, 'active');
  await expect(app.messages).toContainText('this tab goes on as "School (copy)"');
  await app.saved();
  await app.visit();
  await expect(app.button('Active 5')).toBeVisible();
  await switchTo(app, 'School');
  await expect(app.button('Reviewed 5')).toBeVisible();
});

test('a full disk is told of, and leaves the last save whole', async ({ app, page }) => {
  const before = await stored(page);
  // The header is written last, so the fields before it must be rolled back.
  await page.evaluate(() => {
    const { put } = IDBObjectStore.prototype;
    IDBObjectStore.prototype.put = function (...args) {
      if (this.name === 'projects' && !sessionStorage.hasRoom) throw new DOMException('Full', 'QuotaExceededError');
      return put.apply(this, args);
    };
  });
  await markAll(app, 'reviewed');
  await expect(app.messages.getByRole('alert')).toContainText('is full');
  await expect(page.getByText('Not saved', { exact: true })).toBeVisible();
  await app.command('New project');
  await expect(app.messages).toContainText('The open project is not saved.');
  expect(await stored(page)).toBe(before);

  await page.evaluate(() => (sessionStorage.hasRoom = 'yes'));
  await rename(app, 'College');
  await app.saved();
  await app.visit();
  await expect(app.button('Reviewed 5')).toBeVisible();
});

test('a tab that is closed in the middle of a save leaves the last save whole', async ({ app, page, context }) => {
  const before = await stored(page);
  // The fields are written by then, and the transaction is kept open until the tab is gone.
  await page.evaluate(() => {
    const { put } = IDBObjectStore.prototype;
    IDBObjectStore.prototype.put = function (...args) {
      const linger = () => (this.get('nothing').onsuccess = linger);
      if (this.name !== 'projects') return put.apply(this, args);
      document.title = 'Saving';
      linger();
      return put.apply(this, args);
    };
  });
  await markAll(app, 'reviewed');
  await expect(page).toHaveTitle('Saving');
  await page.close();
  const next = new App(await context.newPage());
  await next.visit();
  await expect(next.button('Approved 5')).toBeVisible();
  expect(await stored(next.page)).toBe(before);
});

test('a project that a newer Plenum stored is refused, and left untouched', async ({ app, page }) => {
  const before = await stored(page, 999);
  await app.visit();
  await expect(app.messages.getByRole('alert')).toContainText('School: it was saved by a newer Plenum');
  expect(await stored(page)).toBe(before);
});
