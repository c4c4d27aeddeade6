import type { Page } from '@playwright/test';
import { settled } from './browser';
import { table } from './report';

type Action = () => Promise<unknown>;

/** Milliseconds. The browser reports no task under 50, so those count as 0. */
async function longestTaskIn(page: Page, action: Action, atRest: typeof settled): Promise<number> {
  const watch = await page.evaluateHandle(() => {
    const durations = [0];
    const observer = new PerformanceObserver((list) =>
      durations.push(...list.getEntries().map(({ duration }) => duration)),
    );
    observer.observe({ type: 'longtask' });
    return { observer, durations };
  });
  await action();
  await page.waitForTimeout(500);
  await atRest(page);
  await page.waitForTimeout(500);
  return watch.evaluate(({ observer, durations }) => (observer.disconnect(), Math.max(...durations)));
}

/** Does the actions in turn, prints the longest task of each, and returns the longest of all. */
export async function timeActions(page: Page, actions: Record<string, Action>, atRest = settled): Promise<number> {
  const longest: [string, number][] = [];
  for (const [name, action] of Object.entries(actions)) longest.push([name, await longestTaskIn(page, action, atRest)]);
  table([['', 'ms'], ...longest.map(([name, ms]) => [name, ms ? Math.round(ms) : '< 50'])]);
  return Math.max(...longest.map(([, ms]) => ms));
}
