/** Chromium, made to lack what Safari does. */
import { services, walls } from '../test/support/site';
import { expect, test } from './support/app';

test('with no AbortSignal.any, and no Blobs in IndexedDB, a project opens and comes back', async ({ app, page }) => {
  await page.addInitScript(() => {
    delete AbortSignal.any;
    const holdsBlob = (value) =>
      value instanceof Blob || (value?.constructor === Object && Object.values(value).some(holdsBlob));
    const { put } = IDBObjectStore.prototype;
    IDBObjectStore.prototype.put = function (value, key) {
      if (holdsBlob(value)) throw new DOMException('BlobURLs are not yet supported.', 'DataCloneError');
      return put.call(this, value, key);
    };
  });
  await app.visit();
  await app.dropFiles([walls(), services()]);
  await app.runAsOneList();
  await app.saved();
  await app.visit();
  await expect(app.rows(app.tree)).toHaveText(['Walls', 'Services']);
  await expect(app.button('New 5')).toBeVisible();
  const saving = page.waitForEvent('download');
  await app.command('Export the project with its models');
  expect((await saving).suggestedFilename()).toMatch(/\.plenum$/);
});
