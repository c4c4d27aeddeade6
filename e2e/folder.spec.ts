import { execFile } from 'node:child_process';
import { appendFileSync, mkdirSync, mkdtempSync, readdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { serveApp } from '../dist/node/index.js';
import { boxed, ifcFile, nextServices, services, walls } from '../test/support/site';
import { App, claimCores, expect, test } from './support/app';

const folderButton = (app, state = '') => app.button(new RegExp(`hared through School: ${state}`));
const inStep = (app) => expect(folderButton(app, 'up to date')).toBeVisible();

async function sayName(app, name) {
  await app.dialog('Who is writing?').getByRole('textbox').fill(name);
  await app.button('Continue').click();
}

async function decideOn(app, row, status) {
  await app.rows().nth(row).click();
  await app.command(`Mark as ${status}`);
}

test('two people and the nightly run work on one folder', async ({ browser }) => {
  const home = mkdtempSync(join(tmpdir(), 'plenum-'));
  const [folder, away] = [join(home, 'School'), join(home, 'Away')];
  mkdirSync(folder);
  const faults = [];
  const cleanUps = [() => rmSync(home, { recursive: true })];
  async function personAtWork(name) {
    const server = await serveApp({ port: 0, folder });
    const context = await browser.newContext({ baseURL: server.url });
    await claimCores(context);
    cleanUps.unshift(() => context.close().then(() => server.close()));
    context.on('weberror', (fault) => faults.push(fault.error().stack));
    context.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
    const app = new App(await context.newPage());
    await app.page.goto(server.url);
    await sayName(app, name);
    await inStep(app);
    return app;
  }
  try {
    const ann = await personAtWork('Ann');
    expect(ann.page.url()).not.toContain('#');
    await ann.dropFiles([walls(), services()]);
    await ann.runAsOneList();
    await decideOn(ann, 0, 'approved');
    await inStep(ann);
    expect(readdirSync(folder, { recursive: true }).join()).toMatch(
      /Services\.ifc.*Walls\.ifc|Walls\.ifc.*Services\.ifc/,
    );

    const bo = await personAtWork('Bo');
    await expect(bo.rows(bo.tree)).toHaveText(['Walls', 'Services']);
    await expect(bo.button('Approved 3')).toBeVisible();

    await test.step('undo spares what a colleague has done since', async () => {
      await decideOn(bo, 1, 'reviewed');
      await expect(ann.button('Reviewed 2')).toBeVisible();
      await ann.command('Undo');
      for (const app of [ann, bo]) await expect(app.button('New 3')).toBeVisible();
      await expect(ann.button('Reviewed 2')).toBeVisible();
    });

    await test.step('apart, both set one status and make topic 1', async () => {
      renameSync(folder, away);
      await expect(ann.messages).toContainText(
        'The folder "School" cannot be found. Your work is saved in this browser',
      );
      for (const [app, status] of [
        [ann, 'approved'],
        [bo, 'reviewed'],
      ]) {
        await decideOn(app, 0, status);
        await app.command('New topic from this view');
        await expect(app.page.getByRole('region', { name: 'Topic 1' })).toBeVisible();
        await app.saved();
      }
      await bo.visit();
      await expect(folderButton(bo, 'not written')).toBeVisible();
      renameSync(away, folder);
      await expect(bo.messages).toContainText('Topic 1 is now topic 2.');
      await bo.rows().first().click();
      const history = bo.focusCard.getByRole('list', { name: 'History' });
      await expect(history.getByRole('listitem')).toHaveText([
        /^Bo set the status to Reviewed/,
        /^Ann set the status to Approved/,
        /^Ann cleared the status/,
        /^Ann set the status to Approved/,
      ]);
      await expect(history.getByText('Did not hold')).toHaveCount(1);
      await bo.expectAccessible();
      await inStep(bo);
      await expect(ann.page.getByRole('region', { name: 'Topic 1' })).toContainText('the number 1 also stood for');
      await inStep(ann);
    });

    await test.step('a delivery is waited for, offered, and taken by the nightly run', async () => {
      await bo.saved();
      await bo.page.goto('about:blank');
      const { name, content } = nextServices();
      writeFileSync(join(folder, name), content.slice(0, 800));
      await folderButton(ann).click();
      await expect(ann.dialog()).toContainText(`${name}Still being copied`);
      appendFileSync(join(folder, name), content.slice(800));
      await expect(ann.messages).toContainText(`${name} is new in the folder.`);
      await expect(ann.dialog()).toContainText('Bo decided on 5 findings and added topic 2.');
      await ann.expectAccessible();
      await promisify(execFile)(process.execPath, ['dist/node/plenum.js', 'run', folder]);
      await expect(ann.dialog()).toContainText(/None is new.*The nightly run replaced model/s);
      await ann.button('Done').click();
      await expect(ann.rows(ann.tree)).toHaveText(['Walls', 'Services week 2']);
      await expect(ann.messages).not.toContainText('is new in the folder');

      await bo.visit();
      await expect(bo.messages).toContainText(
        /Since last time:.*The nightly run replaced model “Services week 2\.ifc”.*1 new clash/s,
      );
      await expect(bo.button('Resolved 1')).toBeVisible();
      await bo.tab('Issues');
      await expect(bo.page.getByRole('listbox', { name: 'Topics' }).getByRole('option')).toHaveCount(2);
    });
    expect(faults).toEqual([]);
  } finally {
    for (const cleanUp of cleanUps) await cleanUp();
  }
});

test('a project that the browser may clear is kept in a picked folder, which offers its deliveries', async ({
  app,
  page,
}) => {
  // No test can click the system's picker. The browser's private file system has folders of the same kind.
  await page.addInitScript(() => {
    window.showDirectoryPicker = async () =>
      (await navigator.storage.getDirectory()).getDirectoryHandle('School', { create: true });
    navigator.storage.persist = navigator.storage.persisted = () => Promise.resolve(false);
  });
  await app.visit();
  await app.dropFiles([walls(), services()]);
  await app.runClashes();
  await app.button('Keep it safe').click();
  await app.expectAccessible();
  await app.button('Keep this project in a folder').click();
  await sayName(app, 'Ann');
  await inStep(app);
  await expect(app.button('Keep it safe')).toBeHidden();

  await page.evaluate(async ({ content }) => {
    const file = await (await window.showDirectoryPicker()).getFileHandle('Services.ifc');
    await new Blob([content]).stream().pipeTo(await file.createWritable());
  }, nextServices());
  await app.button('Open', app.messages).click();
  await app.button('Continue').click();
  await app.runClashes();
  await inStep(app);
  await folderButton(app).click();
  await expect(app.dialog()).toContainText('None is new.');
  await app.button('Stop sharing').click();
  await app.button('Stop sharing', app.dialog('Stop sharing through this folder?')).click();

  await app.command('Open a shared folder');
  await inStep(app);
  await expect(app.button('Resolved 1')).toBeVisible();
  await app.saved();
  await app.visit();
  await inStep(app);
});

test('a picked folder with a locked file, old issues and drafts goes on being shared', async ({ app, page }) => {
  await page.addInitScript(() => {
    window.showDirectoryPicker = async () =>
      (await navigator.storage.getDirectory()).getDirectoryHandle('School', { create: true });
    // Chrome gives a locked file's size and date, and fails when it is read.
    window.locked = 'Roof.ifc';
    File.prototype.arrayBuffer = function () {
      const refusal = new DOMException('The requested file could not be read.', 'NotReadableError');
      return this.name === window.locked ? Promise.reject(refusal) : Blob.prototype.arrayBuffer.call(this);
    };
  });
  await app.visit();
  const slab = (name, z) => ifcFile(name, [boxed('IfcSlab', 'Slab', [0, 0, z], [4200, 4000, z + 200])]);
  const files = [
    ...[walls(), services('Services r1.ifc'), nextServices('Services r2.ifc'), walls('Walls-DESKTOP-4F2K.ifc')],
    ...[slab('Timber/Roof.ifc', 3000), slab('Drafts/Floor.ifc', -200), slab('Superseded/Deck.ifc', 5000)],
  ];
  await page.evaluate(async (all) => {
    for (const { name, content } of all) {
      const [root, [own, parent]] = [await window.showDirectoryPicker(), name.split('/').reverse()];
      const folder = parent ? await root.getDirectoryHandle(parent, { create: true }) : root;
      const file = await folder.getFileHandle(own, { create: true });
      await new Blob([content]).stream().pipeTo(await file.createWritable());
    }
  }, files);
  await app.command('Open a shared folder');
  await sayName(app, 'Ann');
  await expect(app.messages).toContainText('Timber/Roof.ifc: it cannot be read.');
  await folderButton(app, 'not all of it can be read').click();
  await expect(app.dialog()).toContainText('Left out, since it is a conflict copy of Walls.ifc.');
  await app.dialog().getByText('Subfolders (1 ignored)').click();
  await app.dialog().getByRole('checkbox', { name: 'Drafts' }).click();
  await expect(app.button('Open all 3')).toBeVisible();
  await app.expectAccessible();
  await app.button('Open all 3').click();
  await expect(app.rows(app.tree)).toHaveText(['Services r2', 'Walls']);
  await expect(app.messages).toContainText('Services r1.ifc: left out, since it is superseded by Services r2.ifc.');

  await page.evaluate(() => (window.locked = undefined));
  await expect(app.messages).toContainText('Roof.ifc is new in the folder.');
  await expect(app.messages).not.toContainText('cannot be read');
  await inStep(app);
});
