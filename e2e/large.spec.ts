import { range } from '../src/core/base/collections';
import { LEAST_SHARED } from '../src/core/ifc/read/jobs';
import { boxed, ifcFile } from '../test/support/site';
import { expect, test } from './support/app';

// So that a large file is shared between workers.
test.use({ cores: 2 });

test('a large file and a long list come back after a reload, and a crash names the file', async ({ app, page }) => {
  const pipes = range(2100).map((i) => boxed('IfcPipeSegment', `P${i}`, [-500, 200 * i, 0], [50, 200 * i + 99, 99]));
  const { name, content } = ifcFile('Pipes.ifc', pipes);
  const large = { name, content: content.replace('DATA;', `DATA;/*${' '.repeat(LEAST_SHARED)}*/`) };
  const stateOfTab = () => page.evaluate(() => Object.entries(sessionStorage));
  await app.dropFiles([large], { wait: false });
  let whileReading;
  await expect.poll(async () => (whileReading = await stateOfTab()), { intervals: [10] }).toHaveLength(1);
  await app.dropFiles([ifcFile('Wall.ifc', [boxed('IfcWall', 'Wall', [0, 0, 0], [200, 420_000, 3000])])]);
  await app.runAsOneList();
  await app.saved();
  await expect.poll(stateOfTab).toEqual([]);

  // A tab that is ended has no time to tidy up.
  await page.addInitScript(([[key, value]]) => sessionStorage.setItem(key, value), whileReading);
  await app.visit();
  await expect(app.messages).toContainText('The page stopped while it was opening Pipes.ifc');
  await expect(app.button('New 2,100')).toBeVisible();
  await app.runClashes();
  await expect(app.button('Active 2,100')).toBeVisible();
});
