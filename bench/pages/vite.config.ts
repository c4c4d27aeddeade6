import { defineConfig } from 'vite';

export default defineConfig({
  logLevel: 'error',
  build: {
    outDir: '../../dist/bench-pages',
    emptyOutDir: true,
    target: 'es2023',
    rolldownOptions: {
      input: ['bench/pages/overlay.html', 'bench/pages/that-open.html'],
      // web-ifc looks for its module by name.
      output: { assetFileNames: '[name][extname]' },
    },
  },
});
