// Makes sure that the browser tests have a Chromium: an installed one, else apt's, else Playwright's own.
// With --firefox it installs apt's Firefox too.
import { execSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { chromium } from '@playwright/test';
import { findBrowser, findOnPath } from './find-browser.js';

const run = (command) => execSync(command, { stdio: 'inherit' });
const hasBrowser = () => Boolean(findBrowser()) || existsSync(chromium.executablePath());

const canUseApt = findOnPath('apt-get') && process.getuid?.() === 0;
const install = (names) => run(`apt-get update && DEBIAN_FRONTEND=noninteractive apt-get install -y ${names}`);

if (!hasBrowser() && canUseApt) {
  try {
    install('--no-install-recommends chromium-headless-shell fonts-liberation');
  } catch {
    console.warn("apt could not install Chromium; trying Playwright's own.");
  }
}
if (!hasBrowser()) run('npx playwright install chromium');

const FIREFOX_PACKAGES = 'firefox-esr xvfb xauth libgl1-mesa-dri libgl1 libegl1';

if (process.argv.includes('--firefox') && canUseApt && !(findOnPath('firefox-esr') && findOnPath('xvfb-run'))) {
  try {
    install(`--no-install-recommends ${FIREFOX_PACKAGES}`);
  } catch {
    console.warn('apt could not install Firefox, so its test will be skipped.');
  }
}
