import { cpSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { decode } from 'fast-png';
import sirv from 'sirv';
import { services, walls } from '../test/support/site';
import { App, claimCores, expect, test } from './support/app';

/** A static host that sends no headers of its own, with the site in a folder. */
async function host(folder: string, site = 'dist/app') {
  const files = sirv(site, { dev: true });
  const requested: string[] = [];
  const server = createServer((request, response) => {
    requested.push(request.url);
    if (!request.url.startsWith(folder)) return response.writeHead(404).end();
    return files(Object.assign(request, { url: request.url.slice(folder.length - 1) }), response);
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', () => resolve(undefined)));
  const stop = () => (server.close(), server.closeAllConnections());
  return { url: `http://127.0.0.1:${server.address().port}${folder}`, requested, stop };
}

const keptForOffline = ({ page }: App) => page.waitForFunction(() => navigator.serviceWorker.controller);

test('the site works from a folder of a static host, and then with the host gone', async ({ browser }) => {
  const { url, requested, stop } = await host('/tools/plenum/');
  const context = await browser.newContext({ baseURL: url, serviceWorkers: 'allow' });
  await claimCores(context);
  const app = new App(await context.newPage());
  try {
    await app.visit();
    await keptForOffline(app);
  } finally {
    stop();
  }
  expect(requested.filter((path) => !path.startsWith('/tools/plenum/'))).toEqual([]);
  await app.dropFiles([walls(), services()]);
  await app.runClashes();
  await app.saved();
  await app.visit();
  await expect(app.pile('3 need openings')).toBeVisible();
  await context.close();
});

test('a new release leaves an open tab its own files', async ({ browser }) => {
  const site = test.info().outputPath('site');
  cpSync('dist/app', site, { recursive: true });
  const { url, stop } = await host('/', site);
  const context = await browser.newContext({ baseURL: url, serviceWorkers: 'allow' });
  await claimCores(context);
  const [open, next] = [new App(await context.newPage()), new App(await context.newPage())];
  await open.visit();
  await keptForOffline(open);

  renameSync(`${site}/assets`, `${site}/assets-2`);
  for (const path of [
    'index.html',
    'service-worker.js',
    ...readdirSync(`${site}/assets-2`).map((name) => `assets-2/${name}`),
  ])
    if (/\.(html|js)$/.test(path)) {
      const text = readFileSync(`${site}/${path}`, 'utf8');
      writeFileSync(`${site}/${path}`, text.replaceAll('assets/', 'assets-2/').replace('"version":"', '"version":"2'));
    }
  await next.visit();
  await expect.poll(() => next.page.evaluate(async () => !!(await navigator.serviceWorker.ready).waiting)).toBe(true);
  stop();
  for (const app of [open, next]) {
    await app.dropFiles([walls(), services()]);
    await app.runClashes();
    await expect(app.pile('3 need openings')).toBeVisible();
  }
  await context.close();
});

test('the page cannot reach another origin', async ({ browser }) => {
  const [own, other] = [await host('/'), await host('/')];
  const page = await browser.newPage();
  await page.goto(own.url);
  const outcome = await page.evaluate(
    (url) =>
      fetch(url, { mode: 'no-cors' }).then(
        () => 'fetched',
        () => 'refused',
      ),
    other.url,
  );
  await page.close();
  for (const { stop } of [own, other]) stop();
  expect([outcome, other.requested]).toEqual(['refused', []]);
});

test('a lost graphics context is replaced, with the same picture', async ({ app, page }) => {
  await app.dropFiles([walls(), services()]);
  await app.runClashes();
  await app.rows().first().click();
  await expect(app.focusCard).toBeVisible();
  await page.mouse.move(5, 5);
  const picture = async () => (await app.settled(), app.view.screenshot());
  const before = await picture();
  // The page's own background shows through.
  expect(decode(before).data[0]).toBeGreaterThan(200);
  const canvas = await app.view.locator('canvas').first().elementHandle();
  await canvas.evaluate((own: HTMLCanvasElement) =>
    own.getContext('webgl2').getExtension('WEBGL_lose_context').loseContext(),
  );
  await canvas.waitForElementState('hidden');
  await expect.poll(async () => (await picture()).equals(before)).toBe(true);
});

test('a worker that dies costs only its own run', async ({ app, context, faults }) => {
  await app.dropFiles([walls(), services()]);
  await app.runClashes();
  await app.rows().first().click();
  await app.page.keyboard.press('3');
  await app.saved();
  await app.visit();
  await context.route(/clash-worker/, (route) =>
    route.fulfill({ contentType: 'text/javascript', body: 'throw new Error("out of memory")' }),
  );
  await app.runClashes();
  await expect(app.messages).toContainText(/a worker stopped .*out of memory/);
  await expect(app.button('Reviewed 2')).toBeVisible();
  await context.unrouteAll();
  await app.runClashes();
  await expect(app.button('2 runs')).toBeVisible();
  await expect(app.button('Reviewed 2')).toBeVisible();
  expect(faults.splice(0).filter((fault) => !fault.includes('out of memory'))).toEqual([]);
});
