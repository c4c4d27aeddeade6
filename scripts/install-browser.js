// Makes sure that the browser tests have a Chromium: an installed one, else apt's, else Playwright's own.
import { execSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { chromium } from '@playwright/test';
import { findBrowser, findOnPath } from './find-browser.js';

const run = (command) => execSync(command, { stdio: 'inherit' });
const hasBrowser = () => Boolean(findBrowser()) || existsSync(chromium.executablePath());

if (!hasBrowser() && findOnPath('apt-get') && process.getuid?.() === 0) {
  try {
    run('apt-get update && DEBIAN_FRONTEND=noninteractive apt-get install -y chromium');
  } catch {
    console.warn("apt could not install Chromium; trying Playwright's own.");
  }
}
if (!hasBrowser()) run('npx playwright install chromium');
