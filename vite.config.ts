import { resolve } from 'node:path';
import react from '@vitejs/plugin-react';
import { defineConfig } from 'vite';
import { site } from './scripts/site-plugin.ts';

export default defineConfig({
  // Relative, so that the site works from any folder of any host.
  base: './',
  logLevel: 'warn',
  plugins: [react(), site()],
  resolve: { alias: [{ find: /^zod$/, replacement: resolve('src/workers/browser/zod.ts') }] },
  worker: { format: 'es' },
  build: { outDir: 'dist/app', target: 'es2023', assetsInlineLimit: 0, chunkSizeWarningLimit: 700 },
});
