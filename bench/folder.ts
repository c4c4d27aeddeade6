/** Opening a project from a shared folder that has had a year of work, against opening it from the browser's own store. */
import { mkdtempSync, readdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Page } from '@playwright/test';
import { range } from '../src/core/base/collections';
import { formatCount } from '../src/core/base/text';
import { DEFAULT_TEST } from '../src/core/features/clash/clash-test';
import { decide } from '../src/core/findings/decision';
import { EMPTY_PROJECT } from '../src/core/project/project';
import { SharedFolder } from '../src/core/project/shared/shared-folder';
import { toStored } from '../src/core/project/stored-project';
import { DiskFolder } from '../src/library/disk-folder';
import { runFolder } from '../src/library/folder';
import { serveApp } from '../src/library/serve';
import { inBrowser, saved, settled } from './browser';
import { crossingModels } from './inputs';
import { heading, median, megabytes, ratio, seconds, table, timed } from './report';

const YEAR = { days: 250, people: 5, decisions: 40 };

/** Each person's day is a new writer, as each visit to the page is. */
async function workForAYear(path: string): Promise<void> {
  const visits = YEAR.days * YEAR.people;
  let now = 0;
  const shared = new SharedFolder(new DiskFolder(path), { now: () => now });
  await shared.pull();
  let project = { ...toStored(EMPTY_PROJECT), ...shared.adopt().changes };
  const clashes = [...(project.results.get(DEFAULT_TEST.id)?.clashes ?? [])];
  for (const visit of range(visits)) {
    now = Date.now() - 365 * 24 * 3600_000 * (1 - visit / visits);
    shared.replica.doc.clientID = 2 ** 31 + visit;
    const decided = visit % 2 ? { status: 'approved' as const } : { status: 'reviewed' as const, note: `See ${visit}` };
    project = { ...project, decisions: decide(project.decisions, clashes.splice(-YEAR.decisions), decided) };
    shared.replica.record(project, `Person ${visit % YEAR.people}`);
    await shared.push(new Map());
  }
}

const listed = (page: Page) => page.getByRole('button', { name: /^Approved \d/ }).waitFor();
const inStep = (page: Page) => page.getByRole('button', { name: /^Shared through .*: up to date/ }).waitFor();

async function timeReloads(page: Page, isOpen: () => Promise<unknown>): Promise<number> {
  const times = [];
  while (times.length < 3) {
    await settled(page).then(() => saved(page));
    times.push((await timed(() => page.reload().then(isOpen))).ms);
  }
  return median(times);
}

export async function benchFolder(): Promise<void> {
  const decisions = Object.values(YEAR).reduce((product, count) => product * count);
  heading(`Opening a project with ${formatCount(decisions)} decisions, until its agenda shows`);
  const folder = mkdtempSync(join(tmpdir(), 'plenum-bench-'));
  for (const { name, bytes } of crossingModels('IfcCableCarrierSegment')) writeFileSync(join(folder, name), bytes);
  await runFolder(folder);
  await workForAYear(folder);
  const files = readdirSync(folder, { recursive: true, encoding: 'utf8' }).map((path) => statSync(join(folder, path)));
  console.log(`The folder has ${files.length} files, of ${megabytes(files.reduce((sum, { size }) => sum + size, 0))}.`);

  const server = await serveApp({ port: 0, folder });
  await inBrowser('app', '', async ({ page }) => {
    const isOpen = () => Promise.all([listed(page), inStep(page)]);
    const first = await timed(async () => {
      await page.goto(server.url);
      await page.getByRole('dialog').getByRole('textbox').fill('Colleague');
      await page.keyboard.press('Enter');
      await isOpen();
    });
    const again = await timeReloads(page, isOpen);
    await page.getByRole('button', { name: /^Shared through/ }).click();
    for (const dialog of [/^The folder/, /^Stop sharing/])
      await page.getByRole('dialog', { name: dialog }).getByRole('button', { name: 'Stop sharing' }).click();
    const alone = await timeReloads(page, () => listed(page));
    table([
      ["From the browser's own store", seconds(alone)],
      ['With the folder, and in step with it', seconds(again)],
      ["A colleague's first time, with parsing", seconds(first.ms)],
    ]);
    ratio('with the folder / own store', again / alone, { most: 2 });
    ratio('first time / own store', first.ms / alone, { most: 2 });
  });
  await server.close();
  rmSync(folder, { recursive: true });
}
