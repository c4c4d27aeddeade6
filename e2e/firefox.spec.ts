/** The main job in Debian's Firefox, which Playwright cannot drive, and which has WebGL only on a screen. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { expect, test } from '@playwright/test';
import { decode } from 'fast-png';
import puppeteer from 'puppeteer-core';
import { serveApp } from '../dist/node/index.js';
import { findOnPath } from '../scripts/find-browser.js';
import { readBcf } from '../src/core/exchange/bcf/read-bcf';
import { services, walls } from '../test/support/site';

const executablePath = findOnPath('firefox-esr');
test.skip(!executablePath || !findOnPath('xvfb-run'), 'It needs firefox-esr and xvfb.');

/** It lasts until its input is closed. */
async function openScreen() {
  const holder = spawn('xvfb-run', ['-a', '-s', '-screen 0 1400x900x24', 'sh', '-c', 'echo $DISPLAY $XAUTHORITY; cat']);
  const [DISPLAY, XAUTHORITY] = String(await once(holder.stdout, 'data'))
    .trim()
    .split(' ');
  return { env: { ...process.env, DISPLAY, XAUTHORITY }, close: () => holder.stdin.end() };
}

test("in Firefox, a folder's models are opened, run, decided on and sent", async () => {
  const [folder, downloads] = ['School', 'downloads'].map((name) => test.info().outputPath(name));
  for (const path of [folder, downloads]) mkdirSync(path);
  for (const { name, content } of [walls(), services()]) writeFileSync(`${folder}/${name}`, content);
  const [server, screen] = [await serveApp({ port: 0, folder }), await openScreen()];
  const browser = await puppeteer.launch({
    ...{ browser: 'firefox', executablePath, headless: false, env: screen.env, timeout: 120_000 },
    defaultViewport: { width: 1366, height: 768 },
    extraPrefsFirefox: {
      'webgl.force-enabled': true,
      'ui.prefersReducedMotion': 1,
      'browser.download.folderList': 2,
      'browser.download.dir': downloads,
      'browser.download.alwaysOpenPanel': false,
    },
  });
  try {
    const page = await browser.newPage();
    page.setDefaultTimeout(60_000);
    const faults = [];
    page.on('pageerror', (error) => faults.push(String(error)));
    page.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
    const click = (text, tag = '*[self::button or @role="menuitem"]') =>
      page.locator(`::-p-xpath(//${tag}[normalize-space()="${text}"])`).click();
    const shows = (text) => page.waitForFunction((own) => document.body.textContent.includes(own), {}, text);
    const settled = () => page.waitForFunction(() => !document.querySelector('progress, [aria-busy=true]'));

    await page.goto(server.url);
    await page.locator('.dialog input').fill('Ann');
    await click('Continue');
    await click('Open');
    await page.waitForFunction(() => document.querySelectorAll('[role=treeitem]').length === 2);
    await click('Run');
    await shows('need openings');
    await settled();
    await page.locator('[aria-label=Clashes] [role=treeitem]').click();
    await page.waitForSelector('[aria-label="Finding in focus"]');
    await page.keyboard.press('3');
    await shows('Last changed by Ann');
    await settled();
    await page.screenshot({ path: test.info().outputPath('firefox.png') });

    await click('Send');
    await click('BCF file');
    await click('Save BCF');
    await expect.poll(() => readdirSync(downloads)).toEqual([expect.stringMatching(/\.bcf$/)]);
    const { topics } = await readBcf('Sent.bcf', readFileSync(`${downloads}/${readdirSync(downloads)[0]}`));
    // A picture that WebGL has drawn has many shades, and a blank one has a few.
    const { data, palette } = decode(topics[0].viewpoints[0].snapshot);
    expect(new Set(palette?.flat() ?? data).size).toBeGreaterThan(50);

    await page.waitForSelector('[aria-label="Shared through School: up to date"]');
    await shows('Saved');
    await page.reload();
    await shows('#1');
    await page.waitForSelector('[aria-label="Shared through School: up to date"]');
    expect(faults).toEqual([]);
  } finally {
    await browser.close();
    screen.close();
    await server.close();
  }
});
