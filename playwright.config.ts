import { defineConfig } from '@playwright/test';
import { launchOptions } from './scripts/find-browser.js';

const PORT = Number(process.env.PLENUM_TEST_PORT ?? 4681);

/** Against the production build, served by the `plenum` command. */
export default defineConfig({
  testDir: 'e2e',
  reporter: 'list',
  workers: 2,
  fullyParallel: true,
  timeout: 240_000,
  expect: { timeout: 20_000 },
  use: {
    baseURL: `http://127.0.0.1:${PORT}/`,
    viewport: { width: 1366, height: 768 },
    contextOptions: { reducedMotion: 'reduce' },
    actionTimeout: 30_000,
    // It would answer before the routes that tests set up. The test of working offline allows it.
    serviceWorkers: 'block',
    launchOptions: launchOptions(),
  },
  webServer: { command: `node dist/node/plenum.js --no-open --port ${PORT}`, port: PORT },
});
