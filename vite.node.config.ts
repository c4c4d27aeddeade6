import { resolve } from 'node:path';
import { defineConfig } from 'vite';

/** Builds the command and the library, or with `--mode bench` the benchmarks, beside the workers that they start. */
export default defineConfig(({ mode }) => ({
  publicDir: false,
  logLevel: 'warn',
  resolve: { alias: { 'web-ifc': resolve('src/workers/node/web-ifc.ts') } },
  // Its package does not say that the file which is used is a module.
  ssr: { noExternal: ['gifenc'] },
  build: {
    ssr: true,
    target: 'node20',
    outDir: mode === 'bench' ? 'dist/bench' : 'dist/node',
    rolldownOptions: {
      input: [
        ...(mode === 'bench' ? ['bench/bench.ts'] : ['src/cli/plenum.ts', 'src/library/index.ts']),
        'src/workers/models/load-thread.ts',
        'src/workers/clash/clash-thread.ts',
        'src/workers/checks/check-thread.ts',
        'src/workers/viewshed/exact-thread.ts',
      ],
      output: { chunkFileNames: '[name]-[hash].js' },
    },
  },
}));
