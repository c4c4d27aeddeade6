/** The sample at a million elements, by the command and in the page. */
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import type { Page } from '@playwright/test';
import { formatCount } from '../src/core/base/text';
import { GROUP_KEY_LABELS } from '../src/core/findings/grouping';
import { chooseFiles, inBrowser, interactive, saved } from './browser';
import { sample } from './inputs';
import { agendaActions } from './lists';
import { timeActions } from './long-tasks';
import { heading, megabytes, ratio, seconds, table, timed } from './report';
import { everydayActions, LIMIT_MS } from './responsiveness';

const ELEMENTS = Number(process.env.PLENUM_BENCH_ELEMENTS ?? 1_000_000);

/** They take minutes to make, so they are kept. */
function samplePaths(): string[] {
  const folder = join(tmpdir(), `plenum-sample-${ELEMENTS}`);
  if (!existsSync(folder)) {
    const files = sample(ELEMENTS);
    mkdirSync(folder);
    for (const { name, bytes } of files) writeFileSync(join(folder, name), bytes);
  }
  return readdirSync(folder).map((name) => join(folder, name));
}

/** Bytes that the processes under this one hold, with what they share counted once. Linux only. */
function memoryOfChildren(pid = String(process.pid)): number {
  const read = (path: string) => {
    try {
      return readFileSync(path, 'latin1');
    } catch {
      // It has ended meanwhile.
      return '';
    }
  };
  const children = (existsSync(`/proc/${pid}/task`) ? readdirSync(`/proc/${pid}/task`) : []).flatMap(
    (task) => read(`/proc/${pid}/task/${task}/children`).match(/\d+/g) ?? [],
  );
  const ownOf = (child: string) => 1024 * Number(/^Pss:\s+(\d+)/m.exec(read(`/proc/${child}/smaps_rollup`))?.[1] ?? 0);
  return children.reduce((sum, child) => sum + ownOf(child) + memoryOfChildren(child), 0);
}

const runCommand = (library: string, paths: string[]) =>
  JSON.parse(
    execFileSync(
      process.execPath,
      [
        '--input-type=module',
        '-e',
        `
      const { timingsMs } = await (await import(process.argv[1])).findClashes(process.argv.slice(2));
      console.log(JSON.stringify({ ...timingsMs, bytes: 1024 * process.resourceUsage().maxRSS }));`,
        library,
        ...paths,
      ],
      { encoding: 'utf8' },
    ),
  ) as { load: number; clash: number; bytes: number };

function benchMillionByCommand(): number {
  heading(`The sample at ${formatCount(ELEMENTS)} elements, by the command`);
  const builds = {
    'This build': 'dist/node/index.js',
    ...(process.env.PLENUM_OTHER && { 'The other': process.env.PLENUM_OTHER }),
  };
  const runs = Object.entries(builds).map(([name, library]) => ({
    name,
    ...runCommand(resolve(library), samplePaths()),
  }));
  table([
    ['', 'loading', 'clashes', 'peak memory'],
    ...runs.map(({ name, load, clash, bytes }) => [name, seconds(load), seconds(clash), megabytes(bytes)]),
  ]);
  if (runs.length > 1) ratio('loading, this build / the other', runs[0].load / runs[1].load, { most: 0.5 });
  ratio('peak memory / 3 GB', runs[0].bytes / 3e9, { most: 1 });
  return runs[0].load;
}

/** In software WebGL the whole picture takes minutes, so it is not waited for. */
const worked = (page: Page) => page.locator('progress').first().waitFor({ state: 'detached' });

export async function benchMillion(): Promise<void> {
  const byCommand = benchMillionByCommand();
  heading('The same in the page');
  let peak = 0;
  const watch = setInterval(() => (peak = Math.max(peak, memoryOfChildren())), 3000);
  await inBrowser(
    'app',
    '',
    async ({ page }) => {
      const usable = await timed(() => chooseFiles(page, samplePaths()).then(() => interactive(page)));
      const storing = await timeActions(page, { 'Save the models': () => saved(page) }, worked);
      ratio('usable / loading by the command', usable.ms / byCommand, { most: 1.5 });
      console.log(
        `Usable after ${seconds(usable.ms)}; ${megabytes(memoryOfChildren())} once idle, and ${megabytes(peak)} at most.`,
      );
      ratio('peak memory / 4 GB', peak / 4e9, { most: 1 });
      const longest = await timeActions(
        page,
        {
          ...everydayActions(page),
          ...agendaActions(page, [GROUP_KEY_LABELS.storey, GROUP_KEY_LABELS.agenda], worked),
        },
        worked,
      );
      ratio(`longest task / ${LIMIT_MS} ms`, Math.max(storing, longest) / LIMIT_MS, { most: 1 });
    },
    { imitatesGpu: true },
  );
  clearInterval(watch);
}
