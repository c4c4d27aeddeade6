import { resolve } from 'node:path';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  resolve: { alias: { './start-thread': resolve('test/support/same-thread.ts') } },
  test: {
    include: ['{src,test}/**/*.test.ts'],
    globalSetup: 'test/support/scratch.ts',
    tags: [
      { name: 'corpus', description: 'Reads public files that are not in the repository.', timeout: 300_000 },
      { name: 'install', description: 'Installs the package from the registry.', timeout: 1_200_000 },
    ],
    // Files share their modules and the models that they have parsed, so none may mock a module.
    isolate: false,
    maxWorkers: 2,
    testTimeout: 120_000,
    hookTimeout: 120_000,
    restoreMocks: true,
    unstubEnvs: true,
  },
});
