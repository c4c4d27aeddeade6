import { readBcf } from '../src/core/exchange/bcf/read-bcf';
import { CLINIC, hasCorpus, KEYED_MODELS, NO_CORPUS } from '../test/support/corpus';
import { expect, test } from './support/app';
import { expectOneClashIn } from './support/documents';

test.skip(!hasCorpus, NO_CORPUS);
test.use({ cores: 2 });

test('the 39 Schependomlaan files are dropped, run, looked at and sent', async ({ app }) => {
  expect(KEYED_MODELS.schependomlaan).toHaveLength(39);
  await app.dropFiles(KEYED_MODELS.schependomlaan);
  await expect(app.messages.getByRole('alert')).toHaveCount(0);
  await app.command('Model schedule');
  await expect(app.dialog().getByRole('row')).toHaveCount(1 + 39);
  await app.button('Done').click();

  await app.runClashes();
  await expect(app.page.getByText(/^\d{3} clashes in \d items$/)).toBeVisible();
  await app.page.getByPlaceholder('Search clashes').fill('stair XELLA');
  await expect(app.rows().first()).toContainText('Stair');
  await app.rows().first().click();
  await app.page.keyboard.press('ArrowRight');
  await app.page.keyboard.press('ArrowDown');
  await expect(app.fact('Depth', app.focusCard)).toHaveText(/\d mm/);
  await expectOneClashIn(await app.sendAsBcf());
});

test('the clinic opens on ducts through steel, and its largest row weighs under 300 kB as a topic', async ({
  app,
  page,
}) => {
  await app.dropFiles(CLINIC);
  await app.runClashes();
  await expect(app.rows().first()).toContainText(/^Ducts? .* through .*column.*HVAC, with Structure/);
  await expect(page.getByText('seems misplaced')).toHaveCount(0);
  await app.rows().filter({ hasText: 'would fit under it' }).click();
  await app.page.keyboard.press('ArrowRight');
  await app.page.keyboard.press('ArrowDown');
  await expect(app.focusCard.getByRole('heading')).toContainText(/through \d\d joists/);
  const { content } = await app.sendAsBcf();
  expect((await readBcf('Row.bcf', content)).topics.map(({ viewpoints }) => viewpoints.length)).toEqual([4]);
  expect(content.length).toBeLessThan(300_000);
});
