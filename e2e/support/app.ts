/** The driver that all specs share. It selects by role and name, as a user would. */
import { readFile } from 'node:fs/promises';
import { basename } from 'node:path';
import { test as base, expect, type BrowserContext, type Locator, type Page } from '@playwright/test';
import axe from 'axe-core';
import { expectValidBcf } from '../../test/support/bcf';
import { hasCorpus } from '../../test/support/corpus';

export { expect };

/** The details of a test that is a step of the weekly round, which `npm test` runs. */
export const WEEKLY = { tag: '@weekly' };

/** A path on disk, or a file that the test has made. */
export type TestFile = string | { name: string; content: string | Uint8Array };

async function payloadOf(file: TestFile) {
  const [name, content] = typeof file === 'string' ? [basename(file), await readFile(file)] : [file.name, file.content];
  return { name, mimeType: 'application/octet-stream', buffer: Buffer.from(content) };
}

export class App {
  readonly view: Locator;
  readonly tree: Locator;
  readonly messages: Locator;
  readonly properties: Locator;
  readonly focusCard: Locator;

  constructor(readonly page: Page) {
    this.view = page.getByRole('img', { name: '3D view' });
    this.tree = page.getByRole('tree', { name: 'Models and their elements' });
    this.messages = page.getByRole('region', { name: 'Messages' });
    this.properties = page.getByRole('region', { name: 'Properties', exact: true });
    this.focusCard = page.getByRole('region', { name: 'Finding in focus' });
  }

  /** A string must be the whole name. */
  button(name: string | RegExp, within: Page | Locator = this.page): Locator {
    return within.getByRole('button', { name, exact: true });
  }

  dialog(name?: string | RegExp): Locator {
    return this.page.getByRole('dialog', { name });
  }

  /** The rows of a list that are in view; by default, of the clashes. */
  rows(list: string | Locator = 'Clashes'): Locator {
    const tree = typeof list === 'string' ? this.page.getByRole('tree', { name: list, exact: true }) : list;
    return tree.getByRole('treeitem');
  }

  /** The tab of one verdict, above the clashes. */
  pile(name: string | RegExp): Locator {
    return this.page.getByLabel('Verdict', { exact: true }).getByRole('radio', { name });
  }

  /** The value beside a label in a list of facts. */
  fact(label: string, within: Page | Locator = this.page): Locator {
    const term = within.getByRole('term').and(this.page.getByText(label, { exact: true }));
    return term.locator('xpath=following-sibling::dd[1]');
  }

  /** Also reloads. The project that was open last is back when it resolves. */
  async visit(): Promise<void> {
    await this.page.goto('./');
    await expect(this.button('Choose files').or(this.view)).toBeVisible();
  }

  /** Waits until no work has shown for a few frames, since one job may start as another ends. */
  async settled(): Promise<void> {
    await this.page.evaluate(async () => {
      for (let quiet = 0; quiet < 4; quiet++) {
        await new Promise(requestAnimationFrame);
        if (document.querySelector('progress, [aria-busy=true]')) quiet = 0;
      }
    });
  }

  /** Holds what is on the screen to axe's rules, or to those named. The test goes on, and fails at its end. */
  async expectAccessible(name?: string, runOnly?: string[]): Promise<void> {
    await this.settled();
    if (await this.page.evaluate(() => !globalThis.axe)) await this.page.evaluate(axe.source);
    const violations = await this.page.evaluate(async (options) => (await globalThis.axe.run(options)).violations, {
      resultTypes: ['violations'],
      ...(runOnly && { runOnly }),
    });
    const found = violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html.slice(0, 160)}`));
    expect.soft(found, name).toEqual([]);
  }

  async saved(): Promise<void> {
    await expect(this.page.getByRole('banner').getByText('Saved', { exact: true })).toBeVisible();
  }

  /** Runs the command with this label from the palette. */
  async command(label: string): Promise<void> {
    await this.page.keyboard.press('Control+K');
    await this.page.getByRole('combobox', { name: 'Command' }).fill(label);
    await this.dialog('Commands').getByRole('option').getByText(label, { exact: true }).click();
  }

  async menu(button: string | RegExp, item: string | RegExp): Promise<void> {
    await this.button(button).click();
    await this.page.getByRole('menu').getByText(item, { exact: true }).click();
  }

  async tab(name: string): Promise<void> {
    await this.page.getByRole('tab', { name }).click();
  }

  async middleOfView(): Promise<number[]> {
    const { x, y, width, height } = await this.view.boundingBox();
    return [x + width / 2, y + height / 2];
  }

  async drag(from: number[], to: number[]): Promise<void> {
    await this.page.mouse.move(from[0], from[1]);
    await this.page.mouse.down();
    await this.page.mouse.move(to[0], to[1], { steps: 4 });
    await this.page.mouse.up();
  }

  /** So that making a topic does not ask for it. */
  async giveName(): Promise<void> {
    await this.button('Settings').click();
    await this.page.getByLabel('Your name').fill('Coordinator');
    await this.page.keyboard.press('Escape');
  }

  /** The chosen findings, or all that are listed. The file is checked against the official schemas, if they are there. */
  async sendAsBcf(): Promise<{ name: string; content: Buffer }> {
    await this.giveName();
    await this.menu('Send', 'BCF file');
    const file = await this.download(() => this.button('Save BCF').click({ timeout: 120_000 }));
    if (hasCorpus) await expectValidBcf(file.content);
    return file;
  }

  async openSample(): Promise<void> {
    await this.command('Open the sample project');
    await expect(this.rows(this.tree)).toHaveCount(5, { timeout: 120_000 });
    await this.settled();
  }

  /** Sends the events of a drop. With `wait: false` it returns while the files are still loading. */
  async dropFiles(files: TestFile[], { wait = true } = {}): Promise<void> {
    const input = await this.page.evaluateHandle(() =>
      document.body.appendChild(Object.assign(document.createElement('input'), { type: 'file', multiple: true })),
    );
    // Paths are read by the browser itself, and so may be of any size.
    const arePaths = files.every((file) => typeof file === 'string');
    await input.setInputFiles(arePaths ? files : await Promise.all(files.map(payloadOf)));
    await input.evaluate((own) => {
      const dataTransfer = new DataTransfer();
      for (const file of own.files) dataTransfer.items.add(file);
      own.remove();
      for (const type of ['dragenter', 'dragover', 'drop']) {
        document.body.dispatchEvent(new DragEvent(type, { dataTransfer, bubbles: true, cancelable: true }));
      }
    });
    if (wait) await this.settled();
  }

  /** Answers the file chooser that `open` brings up. */
  async chooseFiles(files: TestFile[], open = () => this.command('Open files')): Promise<void> {
    const [chooser] = await Promise.all([this.page.waitForEvent('filechooser'), open()]);
    await chooser.setFiles(await Promise.all(files.map(payloadOf)));
    await this.settled();
  }

  async runClashes(): Promise<void> {
    await this.button('Run').click();
    await this.settled();
  }

  /** For tests of the list itself. Every clash is to fix, those of ducts first, and by cause its rows are plain to see. */
  async runAsOneList(): Promise<void> {
    const rules = [{ a: { is: ['duct'] }, b: {}, verdict: 'fix', priority: 'High', reason: 'Ducts first' }];
    await this.dropFiles([
      { name: 'All.json', content: JSON.stringify({ format: 'plenum-triage', version: 1, rules }) },
    ]);
    await this.button('Dismiss', this.messages).click();
    await this.runClashes();
    await this.button('Grouping').click();
    await this.page.getByRole('combobox', { name: 'Group by' }).selectOption('Cause');
    await this.page.keyboard.press('Escape');
  }

  /** The file that `start` saves. It can be dropped again as it is. */
  async download(start: () => Promise<unknown>): Promise<{ name: string; content: Buffer }> {
    const [download] = await Promise.all([this.page.waitForEvent('download'), start()]);
    return { name: download.suggestedFilename(), content: await readFile(await download.path()) };
  }
}

/** The pages of the context size their pools of workers by this. */
export const claimCores = (context: BrowserContext, value = 1) =>
  context.addInitScript((value) => Object.defineProperty(navigator, 'hardwareConcurrency', { value }), value);

/** Fails a test if any of its tabs logs an error, throws, or asks anything of another origin. */
export const test = base.extend<{ app: App; faults: string[]; cores: number }>({
  // A second worker takes longer to start than a small scene takes to read.
  cores: [1, { option: true }],
  faults: [
    async ({ context, baseURL }, use) => {
      const faults: string[] = [];
      context.on('console', (message) => message.type() === 'error' && faults.push(`Logged: ${message.text()}`));
      context.on('weberror', (fault) => faults.push(`Thrown: ${fault.error().stack}`));
      context.on('request', (request) => {
        const { origin, protocol, href } = new URL(request.url());
        if (protocol !== 'data:' && origin !== new URL(baseURL).origin) faults.push(`Requested: ${href}`);
      });
      await use(faults);
      expect(faults).toEqual([]);
    },
    { auto: true },
  ],
  app: async ({ page, cores }, use) => {
    await claimCores(page.context(), cores);
    const app = new App(page);
    // Listening starts with a delay, which a key that opens the chooser at once would outrun.
    page.on('filechooser', () => {});
    await app.visit();
    await use(app);
  },
});
