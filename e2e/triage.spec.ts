import { range } from '../src/core/base/collections';
import { boxed, DUCT, ifcFile, services, walls } from '../test/support/site';
import { beamAt, ductAt } from '../test/support/triage';
import { expect, test } from './support/app';

test('the list opens on what must be fixed, and the user has the last word', async ({ app, page }) => {
  const socket = (y) => boxed('IfcOutlet', 'Double socket', [-20, y, 300], [40, y + 150, 380]);
  await app.dropFiles([
    walls(),
    ifcFile('Structure.ifc', [beamAt(1000)]),
    ifcFile('HVAC.ifc', [ductAt('Main', 1000, 500, 1800), DUCT]),
    ifcFile('Electrical.ifc', [500, 1500, 2500].map(socket)),
  ]);
  await app.runClashes();
  await expect(app.pile(/to fix/)).toBeChecked();
  await expect(app.rows().first()).toContainText(/, with /);
  const toFix = parseInt(await app.pile(/to fix/).innerText());

  await app.pile(/set aside/).click();
  const sockets = app.rows().filter({ hasText: 'Sockets, switches and devices' });
  await sockets.dblclick();
  await app.rows().filter({ hasText: 'Double socket' }).first().click();
  await app.menu('Change the verdict', 'To fix');
  await expect(app.pile(`${toFix + 1} to fix`)).toBeVisible();

  await sockets.click();
  const count = parseInt(await sockets.locator('.badge').innerText());
  await app.menu('Change the verdict', 'Treat all like this as…');
  await page.getByLabel('Reason').fill('Sockets need a back box');
  await expect(app.dialog()).toContainText(`changes the verdict of ${count}.`);
  await app.button('Add the rule').click();
  await expect(app.pile(`${toFix + 1 + count} to fix`)).toBeVisible();

  await app.command('Triage rules');
  const file = await app.download(() => app.button('Export').click());
  await page.getByRole('checkbox', { name: 'Sockets need a back box' }).uncheck();
  await app.button('Done').click();
  await expect(app.pile(`${toFix + 1} to fix`)).toBeVisible();
  await app.dropFiles([file]);
  await expect(app.pile(`${toFix + 1 + count} to fix`)).toBeVisible();
  await app.saved();
  await app.visit();
  await expect(app.pile(`${toFix + 1 + count} to fix`)).toBeVisible();

  await app.command('Clashes by company or model');
  await app.button(/^HVAC against Structure: /).click();
  await expect(app.rows().first()).toContainText('HVAC, with Structure');
  await expect(app.rows().filter({ hasNotText: 'HVAC, with Structure' })).toHaveCount(0);
  await app.button('List all pairs again').click();

  await app.pile(/need openings/).click();
  await app.button('Request openings').click();
  await expect(page.getByText(/^\d+ requests/)).toBeVisible();
});

test('a misplaced model is flagged, and put right with one click', async ({ app, page }) => {
  const columns = (shift) =>
    range(8).map((i) =>
      boxed('IfcColumn', `Column ${i}`, [5000 * i + shift, 0, 0], [5000 * i + shift + 300 + 30 * i, 400, 3000]),
    );
  await app.dropFiles([ifcFile('Architecture.ifc', columns(0)), ifcFile('Structure.ifc', columns(1700))]);
  await expect(page.getByText('Structure.ifc seems misplaced by 1.7')).toHaveCount(2);
  await app.button('Move it').last().click();
  await expect(page.getByText('seems misplaced')).toHaveCount(0);
  await app.runClashes();
  await expect(app.pile('8 set aside')).toBeChecked();
  await app.button('Review and compare').click();
  await page.getByLabel('Structure shows 8 elements of Architecture').selectOption('They are different things');
  await app.button('Done').click();
  await expect(app.rows().first()).not.toContainText('Two models show one thing');
});

test('an older file comes with both dates and a warning; companies and trades can be named', async ({ app, page }) => {
  await app.dropFiles([walls(), services('Services.ifc', { timeStamp: '2026-03-09T12:00:00' })]);
  await app.dropFiles([services('Services old.ifc', { timeStamp: '2026-03-02T12:00:00' })]);
  await expect(app.dialog('This looks like an earlier revision')).toContainText(
    /2 Mar 2026.*9 Mar 2026.*older than Services\.ifc/,
  );
  await app.button('Continue').click();
  await expect(app.rows(app.tree)).toHaveText(['Walls', 'Services', 'Services old']);

  await app.rows(app.tree).first().hover();
  await app.rows(app.tree).first().getByTitle('Details').click();
  await page.getByLabel('Company').fill('Bricks Ltd');
  await page.getByLabel('Trade').selectOption('Add or rename…');
  await page.getByLabel('Name of Architecture').fill('Masonry');
  await page.keyboard.press('Tab');
  await app.button('Done', app.dialog('Trades')).click();
  await expect(page.getByLabel('Trade')).toHaveValue('Masonry');
  await expect(page.getByLabel('Company')).toHaveValue('Bricks Ltd');
});
