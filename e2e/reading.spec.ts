import { stepWriter } from '../test/support/step';
import { expect, test } from './support/app';

function tornModel() {
  const w = stepWriter();
  // "Стена" in Windows-1251.
  w.product('Wall', '\xd1\xf2\xe5\xed\xe0', w.place(), w.shape('Body', w.block(4, 0.2, 3), '#999'));
  w.product('Wall', 'Lost', w.place(), w.shape('Body', w.extrude(null)));
  w.product('Beam', 'Beam', w.place(), w.shape('Body', w.block(0.3, 3, 0.3, [2, -1, 2])));
  return { name: 'Torn.ifc', content: Buffer.from(w.text(), 'latin1') };
}

test('a doubtful shape is told of on opening, in its model and on its clash', async ({ app, page }) => {
  await app.dropFiles([tornModel()]);
  await expect(app.messages).toContainText('1 element gave no mesh and cannot be checked, and 1 element has a shape');
  await app.runClashes();
  await expect(app.rows().getByLabel('Rests on a doubtful shape')).toBeVisible();
  await app.rows().first().click();
  await expect(app.focusCard).toContainText('The shape of Стена is doubtful. A part was lost');

  await app
    .rows(app.tree)
    .first()
    .getByTitle(/gave no mesh/)
    .click();
  const list = page.getByRole('list', { name: 'Unchecked and doubtful elements' });
  await expect(list.getByRole('listitem')).toHaveText([/Doubtful/, /Not checked.*lacks its SweptArea/]);
  await app.button('Стена', list).click();
  await expect(app.properties).toContainText('A part was lost');
});

test('a guessed code page is told of, and the choice of another is kept', async ({ app, page }) => {
  const showDetails = () =>
    app
      .rows(app.tree)
      .first()
      .getByTitle(/gave no mesh/)
      .click();
  await app.dropFiles([tornModel()]);
  await expect(app.messages).toContainText('read as Cyrillic (Windows-1251), which is a guess');
  await showDetails();
  await page.getByLabel('Text encoding').selectOption('windows-1253');
  await expect(app.button('Ρςενΰ')).toBeVisible();
  await page.keyboard.press('Escape');
  await app.saved();
  await app.visit();
  await showDetails();
  await expect(app.button('Ρςενΰ')).toBeVisible();
});
