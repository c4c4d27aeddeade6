/** How long each everyday action holds the main thread, at 100,000 elements. */
import type { Page } from '@playwright/test';
import { formatCount } from '../src/core/base/text';
import { inBrowser, openFiles, saved, settled, type Session } from './browser';
import { sample } from './inputs';
import { timeActions } from './long-tasks';
import { heading, ratio } from './report';

export const LIMIT_MS = 100;

const trianglesIn = async (page: Page) => Number(await page.locator('.scene').getAttribute('data-triangles'));

async function fewestTrianglesWhileOrbiting(page: Page): Promise<number> {
  const watch = await page.locator('.scene').evaluateHandle((scene: HTMLElement) => {
    const counts: number[] = [];
    new MutationObserver(() => counts.push(Number(scene.dataset.triangles))).observe(scene, { attributes: true });
    return counts;
  });
  await page.mouse.move(500, 150);
  await page.mouse.down();
  await page.mouse.move(560, 160, { steps: 3 });
  await page.mouse.up();
  await page.waitForTimeout(500);
  await settled(page);
  return watch.evaluate((counts) => Math.min(...counts));
}

export function everydayActions(page: Page): Record<string, () => Promise<unknown>> {
  const press = (key: string) => () => page.keyboard.press(key);
  const tab = (name: string) => () => page.getByRole('tab', { name }).click();
  const search = page.getByRole('searchbox', { name: 'Search elements' });
  const panels = ['Views', 'Classification', 'Models', 'Openings', 'Checks', 'Visibility', 'Issues', 'Clashes'];
  return {
    'Select an element': () => page.mouse.click(620, 400),
    'Hide it': press('h'),
    'Select a model': () => page.getByRole('treeitem').first().click(),
    'Hide that': press('h'),
    'Show everything': press('Shift+H'),
    'Colour by model': press('c'),
    "Back to the files' colours": press('c'),
    Search: () => search.fill('duct'),
    'Select all matches': () => page.getByRole('button', { name: 'Select all' }).click(),
    'Clear the selection': press('Escape'),
    'Clear the search': () => search.fill(''),
    ...Object.fromEntries(panels.map((name) => [`Open ${name}`, tab(name)])),
    'Open the schedule': () => page.getByRole('button', { name: 'Schedules' }).click(),
  };
}

async function timeEverydayActions({ page, put }: Session): Promise<void> {
  await openFiles(page, put(sample(100_000)));
  await saved(page);
  const [still, moving] = [await trianglesIn(page), await fewestTrianglesWhileOrbiting(page)];
  ratio(`longest task / ${LIMIT_MS} ms`, (await timeActions(page, everydayActions(page))) / LIMIT_MS, { most: 1 });
  console.log(`Triangles: ${formatCount(still)} at rest, ${formatCount(moving)} while the camera moves.`);
}

export async function benchResponsiveness(): Promise<void> {
  heading('The longest task on the main thread, at 100,000 elements');
  await inBrowser('app', '', timeEverydayActions, { imitatesGpu: true });
}
