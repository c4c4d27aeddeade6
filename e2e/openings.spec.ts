import { boxed, DUCT, ifcFile, services, walls } from '../test/support/site';
import { expect, test, WEEKLY } from './support/app';
import { readWord } from './support/documents';

const requests = (app) => app.rows('Openings').filter({ hasText: 'O-0' });

async function findOpenings(app) {
  await app.command('Find openings');
  await expect(app.rows('Openings').first()).toBeVisible();
  await app.settled();
  if ((await app.rows('Openings').first().getAttribute('aria-expanded')) === 'false')
    await app.rows('Openings').first().dblclick();
}

test('an approved opening covers its clash, until a revision moves it', WEEKLY, async ({ app, page }) => {
  await app.dropFiles([walls(), services()]);
  await app.runClashes();
  await findOpenings(app);
  await expect(page.getByRole('radio', { name: /^2 flagged/ })).toBeVisible();
  await requests(app).filter({ hasText: 'O-001' }).click();
  await expect(app.fact('Size', app.focusCard)).toHaveText('450 × 350 mm');
  await expect(app.focusCard).toContainText('fire-rated (EI 60)');
  await page.keyboard.press('4');
  await app.tab('Clashes');
  await expect(page.getByLabel('Clash test', { exact: true })).toContainText('(4 open)');
  await app.pile('2 need openings').click();
  await expect(app.button('In an opening 1')).toBeVisible();

  const lowered = boxed('IfcDuctSegment', DUCT.name, [-1000, 1000, 1900], [3000, 1400, 2200]);
  await app.dropFiles([ifcFile('Services.ifc', [lowered], { ids: 'services' })]);
  await app.dialog().getByRole('button').last().click();
  await expect(app.messages).toContainText('1 model replaced');
  await findOpenings(app);
  await expect(page.getByText('2 moved, 3 no longer needed')).toBeVisible();
  await expect(requests(app).filter({ hasText: 'O-001' })).toContainText(/Moved.*Active/);
});

test('openings are resized and merged, and go out as IFC, CSV and Word', async ({ app, page }) => {
  const pipe = (name, y) => boxed('IfcPipeSegment', name, [-500, y, 500], [700, y + 100, 600]);
  await app.dropFiles([walls(), ifcFile('Pipes.ifc', [pipe('Cold', 1000), pipe('Hot', 1400), pipe('Gas', 3000)])]);
  await findOpenings(app);
  await requests(app).filter({ hasText: 'O-001' }).click();
  await requests(app)
    .filter({ hasText: 'O-002' })
    .click({ modifiers: ['Control'] });
  await app.menu('Resize or merge', 'Merge into one opening');
  await expect(requests(app)).toHaveText([/O-001 2 services.*550 × 150 mm/, /O-003.*150 × 150 mm/]);
  await app.menu('Resize or merge', 'Resize');
  await app.dialog().getByLabel('Height').fill('0,2 m');
  await app.button('Resize').click();
  await expect(app.fact('Size', app.focusCard)).toHaveText('550 × 200 mm');
  await app.button('Elevation of the host').click();
  await expect(app.button('Elevation facing a wall')).toHaveAttribute('aria-pressed', 'true');
  await page.keyboard.press('Control+A');

  const csv = await app.download(() => app.menu('Send', 'Schedule (CSV)'));
  expect(csv.content.toString()).toMatch(/O-001,new,.*,rectangular,550,200,200,0\.45,0\.65,450,650/);
  await app.menu('Send', 'Schedule with elevations (Word)');
  const word = await readWord(await app.download(() => app.button('Save for Word').click()));
  expect(word.text).toMatch(/Wall 1.*O-001 550 × 200 mm.*O-003 150 × 150 mm/);
  expect(word.parts.filter((part) => /media\/.*png$/.test(part))).toHaveLength(1);
  await app.dropFiles([await app.download(() => app.menu('Send', 'Void provisions (IFC)'))]);
  await expect(app.rows(app.tree)).toHaveCount(3);
  await findOpenings(app);
  await expect(page.getByText('2 unchanged')).toBeVisible();
});
