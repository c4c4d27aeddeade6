import { defineConfig } from '@playwright/test';
import { findBrowser } from './scripts/find-browser.js';

const PORT = Number(process.env.PLENUM_TEST_PORT ?? 4681);

/** Against the production build, served by the `plenum` command. */
export default defineConfig({
  testDir: 'e2e',
  reporter: 'list',
  // WebGL is drawn in software here, which takes every core.
  workers: 1,
  timeout: 240_000,
  expect: { timeout: 30_000 },
  use: {
    baseURL: `http://127.0.0.1:${PORT}/`,
    viewport: { width: 1366, height: 768 },
    contextOptions: { reducedMotion: 'reduce' },
    actionTimeout: 30_000,
    // It would answer before the routes that tests set up. The test of working offline allows it.
    serviceWorkers: 'block',
    launchOptions: { executablePath: findBrowser(), args: ['--use-angle=swiftshader', '--enable-unsafe-swiftshader'] },
  },
  webServer: { command: `node dist/node/plenum.js --no-open --port ${PORT}`, port: PORT },
});
