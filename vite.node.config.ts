import { defineConfig } from 'vite';

/** Builds the command, or with `--mode bench` the benchmarks, beside the workers that both start. */
export default defineConfig(({ mode }) => ({
  publicDir: false,
  logLevel: 'warn',

  build: {
    ssr: true,
    target: 'node20',
    outDir: mode === 'bench' ? 'dist/bench' : 'dist/node',
    rolldownOptions: {
      input: [
        mode === 'bench' ? 'bench/bench.ts' : 'src/cli/plenum.ts',
        'src/workers/node/load-worker.ts',
        'src/workers/node/clash-worker.ts',
        'src/workers/node/check-worker.ts',
      ],
      output: { chunkFileNames: '[name]-[hash].js' },
    },
  },
}));
