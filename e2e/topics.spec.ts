import { readBcf } from '../src/core/exchange/bcf/read-bcf';
import { writeBcf } from '../src/core/exchange/bcf/write-bcf';
import { BLANK_COMMENT } from '../src/core/exchange/topics/topic';
import { nextServices, services, walls } from '../test/support/site';
import { companyTemplate } from '../test/support/word-template';
import { expect, test, WEEKLY } from './support/app';
import { readWord } from './support/documents';
import { huesShown } from './support/picture';

const HOSTILE = '<img src=x> & "å 漢" =1+1';

test('clashes go out as topics, and a reply is merged once', WEEKLY, async ({ app, page }) => {
  await app.dropFiles([walls(), services()]);
  await app.runAsOneList();
  const sent = await readBcf('Sent.bcf', (await app.sendAsBcf()).content);
  expect(sent.topics.map(({ title }) => title)).toEqual([
    expect.stringMatching(/^Duct through wall.*3 clashes/),
    expect.stringMatching(/2 clashes/),
  ]);
  const again = await readBcf('Again.bcf', (await app.sendAsBcf()).content);
  expect(again.topics.map(({ guid }) => guid)).toEqual(sent.topics.map(({ guid }) => guid));

  const comment = {
    ...BLANK_COMMENT,
    guid: crypto.randomUUID(),
    author: 'Engineer',
    date: '2099-01-01T00:00:00Z',
    text: HOSTILE,
  };
  const links = ['https://example.invalid/drawing', 'javascript:alert(1)'];
  const answered = { ...sent.topics[0], status: 'In progress', modified: comment.date, comments: [comment], links };
  const reply = { name: 'Reply.BCFZIP', content: await writeBcf({ ...sent, topics: [answered] }, '3.0') };
  for (const outcome of [/0 new, 1 changed.*In progress/, /nothing new/]) {
    await app.dropFiles([reply]);
    await expect(app.dialog('BCF imported')).toContainText(outcome);
    await app.button('Done').click();
  }
  await page.getByRole('option').first().dblclick();
  await expect(page.getByRole('list', { name: 'Comments' })).toContainText(HOSTILE);
  await page.getByLabel('New comment').fill('Half writ');
  for (const name of ['Clashes', 'Issues']) await app.tab(name);
  await expect(page.getByLabel('New comment')).toHaveValue('Half writ');
  await expect(page.getByRole('link')).toHaveText([links[0]]);
  await expect(page.getByText(links[1])).toBeVisible();
  // The duct is orange and the walls a see-through blue, as in the topic's picture.
  await expect.poll(() => huesShown(app, 40)).toEqual(['red', 'blue']);
});

test('a topic tells when its clash is resolved, and is there with no model open', async ({ app, page }) => {
  await app.dropFiles([walls(), services()]);
  await app.runClashes();
  await page.getByRole('searchbox', { name: 'Search clashes' }).fill('Drain');
  await expect(app.rows()).toHaveCount(1);
  const bcf = await app.sendAsBcf();
  await app.dropFiles([nextServices()]);
  await app.dialog().getByRole('button').last().click();
  await expect(app.messages).toContainText('1 model replaced');
  await app.runClashes();
  await app.tab('Issues');
  await expect(page.getByRole('option')).toContainText(['All resolved']);

  await app.command('New project');
  await app.dropFiles([bcf]);
  await app.button('Done').click();
  await app.button('Edit 1 topic').click();
  await app.dialog().getByLabel('Assignee').fill('Plumber');
  await app.button('Done').click();
  await app.saved();
  await app.visit();
  await app.tab('Issues');
  await expect(page.getByRole('listbox', { name: 'Topics' })).toContainText('Plumber');
});

test('a report is written in a remembered template, and can be printed', async ({ app, page }) => {
  await app.dropFiles([walls()]);
  await app.giveName();
  await app.command('New topic from this view');
  await page.getByLabel('Title', { exact: true }).fill(HOSTILE);
  await app.button('All topics').click();
  await app.button('Report').click();
  const loadTemplate = (file) => app.chooseFiles([file], () => app.button('Use your template').click());
  await loadTemplate({ name: 'Old.doc', content: Buffer.from('d0cf11e0a1b11ae1', 'hex') });
  await expect(page.getByText(/Old\.doc: .*\.docx/)).toBeVisible();
  await loadTemplate({ name: 'Company.dotx', content: await companyTemplate() });
  const style = await app.dialog().getByLabel('Issue heading').locator('option').last().getAttribute('value');
  await app.dialog().getByLabel('Issue heading').selectOption(style);
  await app.button('Cancel').click();

  await app.saved();
  await app.visit();
  await app.command('Report of all topics, for Word or print');
  await expect(app.dialog().getByLabel('Issue heading')).toHaveValue(style);
  const word = await readWord(await app.download(() => app.button('Save for Word').click()));
  expect(word.text).toContain('1. &lt;img src=x&gt; &amp; "å 漢" =1+1');
  expect(word.xml).toContain(`<w:pStyle w:val="${style}"/>`);
  expect(word.parts.filter((part) => /media\/.*png$/.test(part)).length).toBeGreaterThan(1);

  await app.command('Report of all topics, for Word or print');
  await app.button('Print or PDF').click();
  const printed = page.frameLocator('iframe');
  await expect(printed.getByRole('heading', { name: `1. ${HOSTILE}` })).toBeVisible();
  await expect(printed.locator('img')).toHaveJSProperty('naturalHeight', 800);
  await expect(app.button('Print')).toBeEnabled();
  // A click would run the driver's own listeners in the frame, which allows no script.
  await page.locator('iframe').evaluate((frame: HTMLIFrameElement) => frame.contentWindow.focus());
  await expect(page.locator('iframe')).toBeFocused();
  await page.keyboard.press('Escape');
  await expect(app.dialog()).toBeHidden();
});
