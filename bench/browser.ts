/** Chromium, the built app, and the pages that are measured beside it. */
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { chromium, type Page } from '@playwright/test';
import sirv from 'sirv';
import { launchOptions } from '../scripts/find-browser.js';
import type { NamedBytes } from '../src/core/ifc/step/unpack';

/** The folders of dist. */
type Site = 'app' | 'bench-pages';

const PATIENCE_MS = 1_800_000;

export interface Session {
  page: Page;
  /** Puts the files on disk, and gives their paths. */
  put: (files: NamedBytes[]) => string[];
}

/** In a browser of its own, with a profile on disk as a user's is. */
export async function inBrowser<Result>(
  site: Site,
  path: string,
  work: (session: Session) => Promise<Result>,
  options?: { imitatesGpu: boolean },
): Promise<Result> {
  const folder = mkdtempSync(join(tmpdir(), 'plenum-bench-'));
  const server = createServer(sirv(`dist/${site}`));
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  const context = await chromium.launchPersistentContext(join(folder, 'profile'), {
    ...launchOptions(options),
    viewport: { width: 1366, height: 768 },
    reducedMotion: 'reduce',
    serviceWorkers: 'block',
  });
  const put = (files: NamedBytes[]) =>
    files.map(({ name, bytes }) => (writeFileSync(join(folder, name), bytes), join(folder, name)));
  try {
    const page = await context.newPage();
    page.setDefaultTimeout(PATIENCE_MS);
    await page.goto(`http://127.0.0.1:${(server.address() as AddressInfo).port}/${path}`);
    return await work({ page, put });
  } finally {
    await context.close();
    server.close();
    rmSync(folder, { recursive: true });
  }
}

/** Until no work shows, which includes the graphics process finishing the whole picture. */
export async function settled(page: Page): Promise<void> {
  await page.waitForFunction(() => !document.querySelector('progress, [aria-busy=true]'));
}

/** Until every model is listed and on the screen, though perhaps without its smallest parts. */
export async function interactive(page: Page): Promise<void> {
  await page.waitForFunction(
    () => !document.querySelector('progress') && document.querySelector<HTMLElement>('.scene')?.dataset.picture,
    null,
    { polling: 20 },
  );
}

export async function chooseFiles(page: Page, paths: string[]): Promise<void> {
  const [chooser] = await Promise.all([
    page.waitForEvent('filechooser'),
    page.getByRole('banner').getByRole('button', { name: 'Open files' }).click(),
  ]);
  await chooser.setFiles(paths);
}

export async function openFiles(page: Page, paths: string[]): Promise<void> {
  await chooseFiles(page, paths);
  await interactive(page);
  await settled(page);
}

export const saved = (page: Page): Promise<void> =>
  page.getByRole('banner').getByText('Saved', { exact: true }).waitFor();

interface HeapSnapshot {
  snapshot: { meta: { node_fields: string[]; node_types: string[][] } };
  nodes: number[];
}

/** Bytes that the page holds in objects and typed arrays. Compiled code is left out: it grows as functions get hot. */
export async function memoryOf(page: Page): Promise<number> {
  const session = await page.context().newCDPSession(page);
  const chunks: string[] = [];
  session.on('HeapProfiler.addHeapSnapshotChunk', ({ chunk }) => chunks.push(chunk));
  await session.send('HeapProfiler.collectGarbage');
  await session.send('HeapProfiler.takeHeapSnapshot');
  await session.detach();
  const { snapshot, nodes } = JSON.parse(chunks.join('')) as HeapSnapshot;
  const { node_fields: fields, node_types: types } = snapshot.meta;
  const [type, size] = [fields.indexOf('type'), fields.indexOf('self_size')];
  let bytes = 0;
  for (let at = 0; at < nodes.length; at += fields.length)
    if (types[type][nodes[at + type]] !== 'code') bytes += nodes[at + size];
  return bytes;
}
