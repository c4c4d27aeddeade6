import { createHash } from 'node:crypto';
import { readdirSync } from 'node:fs';
import type { Plugin } from 'vite';
import { CONTENT_POLICY } from '../src/core/base/content-policy.ts';

const SERVICE_WORKER = 'service-worker.js';

/** Gives the built site its content security policy, and a service worker that knows all of its files. */
export function site(): Plugin {
  return {
    name: 'plenum-site',
    apply: 'build',
    enforce: 'post',
    buildStart() {
      this.emitFile({ type: 'chunk', id: 'src/workers/browser/service-worker.ts', fileName: SERVICE_WORKER });
    },
    transformIndexHtml: () => [
      {
        tag: 'meta',
        attrs: { 'http-equiv': 'Content-Security-Policy', content: CONTENT_POLICY },
        injectTo: 'head-prepend',
      },
    ],
    generateBundle(_, { [SERVICE_WORKER]: worker, ...others }) {
      if (worker.type !== 'chunk') return this.error('The service worker was not built.');
      const files = ['./', ...readdirSync('public'), ...Object.keys(others).filter((name) => name !== 'index.html')];
      // The names hold hashes of the contents, so any change makes a new version.
      const version = createHash('sha256').update(files.join()).digest('hex').slice(0, 12);
      worker.code = `const SITE = ${JSON.stringify({ version, files, policy: CONTENT_POLICY })};\n${worker.code}`;
    },
  };
}
