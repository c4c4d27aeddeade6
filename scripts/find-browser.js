import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

/** The headless shell has no browser window to build, which saves a second of each test. */
const NAMES = [
  'chromium-headless-shell',
  'chromium',
  'chromium-browser',
  'google-chrome',
  'google-chrome-stable',
  'chrome.exe',
];

export function findOnPath(name) {
  return (process.env.PATH ?? '')
    .split(delimiter)
    .map((folder) => join(folder, name))
    .find(existsSync);
}

/** The Chromium named by PLENUM_CHROMIUM, else the first on PATH, else undefined. */
export function findBrowser() {
  const chosen = process.env.PLENUM_CHROMIUM;
  if (chosen && !existsSync(chosen)) throw new Error(`PLENUM_CHROMIUM names ${chosen}, which does not exist.`);
  return chosen || NAMES.map(findOnPath).find(Boolean);
}

/**
 * WebGL is drawn in software, so that every machine draws alike. Without `imitatesGpu` the rest of the page is drawn
 * faster, but it then waits for each WebGL frame, which it does not where there is a graphics card.
 */
export const launchOptions = ({ imitatesGpu = false } = {}) => ({
  executablePath: findBrowser(),
  args: [
    '--use-angle=swiftshader',
    '--enable-unsafe-swiftshader',
    // Under Playwright, V8 would parse each script a second time for its positions, which is an eighth of a test.
    '--js-flags=--no-enable-lazy-source-positions',
    ...(imitatesGpu ? [] : ['--disable-gpu-compositing', '--disable-accelerated-2d-canvas']),
  ],
});
