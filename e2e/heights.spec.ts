import { readBcf } from '../src/core/exchange/bcf/read-bcf';
import { boxed, ifcFile } from '../test/support/site';
import { beamAt, ductAt } from '../test/support/triage';
import { expect, test } from './support/app';

const MODELS = [
  ifcFile('Steel.ifc', [0, 8000].map(beamAt)),
  ifcFile('Ceilings.ifc', [
    boxed('IfcCovering', 'Ceiling', [-2000, 0, 2700], [10_000, 6000, 2720], { predefinedType: 'CEILING' }),
  ]),
  ifcFile(
    'Air.ifc',
    [0, 8000].map((x) => ductAt(`Duct ${x}`, 1000, x - 1000, x + 1000)),
  ),
];

test('a root cause says what is lacking, opens into its rows, and is decided and sent as one', async ({
  app,
  page,
}) => {
  await app.dropFiles(MODELS);
  await app.runClashes();
  await expect(app.rows()).toContainText([
    /beam zone, and do not fit under it.*need 350 mm, and there is 280 mm.*2 rows/,
  ]);
  await app.rows().click();
  await expect(app.focusCard.getByRole('img', { name: /70 mm lacking$/ })).toBeVisible();
  await app.expectAccessible();
  await app.button('Assignee, priority and note').click();
  await page.getByLabel('Note', { exact: true }).fill('Flat ducts');
  await app.button('Save').click();

  const { topics } = await readBcf('Out.bcf', (await app.sendAsBcf()).content);
  expect(topics).toMatchObject([
    { assignee: 'HVAC', description: expect.stringMatching(/^Flat ducts\nAgree how to gain 70 mm/) },
  ]);
  await app.rows().click();
  await page.keyboard.press('ArrowRight');
  await expect(app.rows()).toContainText([/beam zone/, /Duct 600 × 300 mm/, /Duct 600 × 300 mm/]);
});

test('the clear heights are mapped against the ceiling or a height, and saved', async ({ app, page }) => {
  await app.dropFiles(MODELS);
  await app.command('Map the clear heights');
  await expect(page.getByRole('row', { name: /Ceiling 1/ })).toContainText(/2,700.*3,000.*2,900.*200/);
  await expect(page.getByText('0 of 1 zone too low')).toBeVisible();
  await page.getByRole('radio', { name: 'Against a height' }).click();
  await page.getByLabel('Clear height above the floor').fill('3000');
  await page.keyboard.press('Enter');
  await expect(page.getByText('1 of 1 zone too low')).toBeVisible();
  await app.expectAccessible();
  const { content } = await app.download(() => app.menu('Save', 'Drawing of all storeys (SVG)'));
  expect(content.toString()).toContain('Below 3,000 mm');
});
