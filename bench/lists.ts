/** How long the longest lists hold the main thread: 50,000 clashes, and a report of 500 topics. */
import type { Page } from '@playwright/test';
import { encode } from 'fast-png';
import { range } from '../src/core/base/collections';
import { newGuid } from '../src/core/base/guid';
import { seededRandom } from '../src/core/base/random';
import { writeBcf } from '../src/core/exchange/bcf/write-bcf';
import { BLANK_TOPIC, BLANK_VIEWPOINT, NO_EXTENSIONS } from '../src/core/exchange/topics/topic';
import { GROUP_KEY_LABELS } from '../src/core/findings/grouping';
import { chooseFiles, inBrowser, openFiles, saved, settled, type Session } from './browser';
import { crossingModels } from './inputs';
import { timeActions } from './long-tasks';
import { heading } from './report';

const TOPICS = 500;

export function agendaActions(
  page: Page,
  groupings: string[],
  atRest = settled,
): Record<string, () => Promise<unknown>> {
  const click = (name: string) => () => page.getByRole('button', { name, exact: true }).click();
  const rows = page.getByRole('tree', { name: 'Clashes', exact: true }).getByRole('treeitem');
  const groupBy = (label: string) => async () => {
    await click('Grouping')();
    await page.getByRole('combobox', { name: 'Group by' }).selectOption(label);
    await page.keyboard.press('Escape');
  };
  const search = page.getByPlaceholder('Search clashes');
  return {
    'Run, and save': () =>
      click('Run')()
        .then(() => atRest(page))
        .then(() => saved(page)),
    ...Object.fromEntries(groupings.map((label) => [`Group by: ${label}`, groupBy(label)])),
    'Search the clashes': () => search.fill('duct 1'),
    'Clear that search': () => search.fill(''),
    'Choose a row': () => rows.first().click(),
    'Go to the end': () => page.keyboard.press('End'),
    'Set a status': () => page.keyboard.press('3'),
  };
}

async function timeClashList({ page, put }: Session): Promise<void> {
  await openFiles(page, put(crossingModels()));
  await timeActions(page, agendaActions(page, Object.values(GROUP_KEY_LABELS)));
}

/** Each has a picture of its own, of about the bytes that a real snapshot has. */
function topicsFile(): Promise<Uint8Array> {
  const random = seededRandom(1);
  const topics = range(TOPICS).map((number) => {
    const data = Uint8Array.from({ length: 3 * 240 * 160 }, () => 256 * random());
    const snapshot = encode({ width: 240, height: 160, channels: 3, data });
    const viewpoints = [{ ...BLANK_VIEWPOINT, guid: newGuid(), snapshot }];
    return { ...BLANK_TOPIC, guid: newGuid(), title: `Topic ${number}`, viewpoints };
  });
  return writeBcf({ project: { id: '', name: '' }, extensions: NO_EXTENSIONS, topics }, '2.1');
}

async function timeReport({ page, put }: Session): Promise<void> {
  const paths = put([{ name: 'Topics.bcf', bytes: await topicsFile() }]);
  const click = (name: string) => page.getByRole('button', { name, exact: true }).click();
  await timeActions(page, {
    'Open the BCF file, and save': async () => {
      await chooseFiles(page, paths);
      await click('Done');
      await saved(page);
    },
    'Write a BCF file': async () => {
      await click('BCF');
      await Promise.all([page.waitForEvent('download'), click('Save BCF')]);
    },
    'Write the Word file': async () => {
      await click('Report');
      await Promise.all([page.waitForEvent('download'), click('Save for Word')]);
    },
  });
}

export async function benchLists(): Promise<void> {
  heading(`The longest task on the main thread, with 50,176 clashes`);
  await inBrowser('app', '', timeClashList, { imitatesGpu: true });
  heading(`The longest task on the main thread, with ${TOPICS} topics`);
  await inBrowser('app', '', timeReport, { imitatesGpu: true });
}
