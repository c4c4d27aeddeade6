import { defaultExclude, defineConfig } from 'vitest/config';

/** These mock a module, or have a scratch folder each. The rest share their modules, which saves a third of their time. */
const ISOLATED = ['test/*/{command,small-cases,answer-keys,viewshed,serve,frame}.test.ts'];

export default defineConfig({
  test: {
    maxWorkers: 2,
    testTimeout: 120_000,
    hookTimeout: 120_000,
    restoreMocks: true,
    unstubEnvs: true,
    projects: [
      { extends: true, test: { name: 'isolated', include: ISOLATED } },
      {
        extends: true,
        test: {
          name: 'shared',
          include: ['{src,test}/**/*.test.ts'],
          exclude: [...defaultExclude, ...ISOLATED],
          isolate: false,
        },
      },
    ],
  },
});
