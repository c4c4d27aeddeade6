import { decode } from 'fast-png';
import { planks, SLAB } from '../test/support/deviations';
import { boxed, ifcFile } from '../test/support/site';
import { beamAt, ductAt } from '../test/support/triage';
import { expect, test, type App } from './support/app';

/** The middle of the lowest knob: a disc in the tools' colour, wider than any line. */
async function lowestKnob({ page, view }: App): Promise<[number, number]> {
  const box = await view.boundingBox();
  const { data, width, height, channels } = decode(await page.screenshot({ clip: box }));
  const isKnob = (x: number, y: number) =>
    [0x54, 0x50, 0xd8].every((value, i) => data[channels * (y * width + x) + i] === value);
  for (let y = height - 100; y > 0; y--)
    for (let x = 340; x < width - 10; x++)
      if ([-4, 0, 4].every((step) => isKnob(x + step, y) && isKnob(x, y + step))) return [box.x + x, box.y + y];
  throw new Error('No knob is shown.');
}

test('a move is shown, dragged, kept and sent; a zone is tested and named', async ({ app, page }) => {
  const panel = boxed('IfcElectricDistributionBoard', 'Panelboard 1', [3000, 1900, 2600], [3500, 2050, 3100]);
  await app.dropFiles([
    ifcFile('Structure.ifc', [beamAt(2000), boxed('IfcSlab', 'Floor', [0, 0, -200], [4000, 6000, 0])]),
    ifcFile('HVAC.ifc', [ductAt('Duct', 1000, 0, 2800), ductAt('Other', 2500, 2900, 5000)]),
    ifcFile('Electrical.ifc', [panel]),
  ]);
  await app.runClashes();
  await expect(app.rows().first().getByRole('img', { name: 'One move clears it' })).toBeVisible();
  await app.rows().first().click();
  const move = page.getByRole('region', { name: 'Move' });
  await expect(move).toContainText('Lower 225 mm: clears the beam, 2,675 mm above the floor');
  await app.settled();

  const [x, y] = await lowestKnob(app);
  await page.mouse.move(x, y);
  await page.mouse.down();
  await page.mouse.move(x, y + 30, { steps: 3 });
  await page.mouse.up();
  await expect(move).toContainText(/Lower [2-5]\d[05] mm: clears the beam/);
  await expect(app.button('Back to the shortest')).toBeVisible();

  await app.button('Try a move').click();
  await page.getByLabel(/^Up, or minus/).fill('-900');
  await expect(move).toContainText('Not free. Lower 900 mm: leaves under 2,100 mm of headroom');
  await app.expectAccessible();
  await page.getByLabel(/^Up, or minus/).fill('-400');
  await expect(move).toContainText('Lower 400 mm: clears the beam');
  await page.keyboard.press('Escape');
  await app.giveName();
  await app.rows().first().press('Shift+T');
  await expect(app.rows().first()).toContainText('#1');

  await app.command('Edit the clash test');
  await app.button('Zone').click();
  await page.getByLabel('Depth to keep free').fill('deep');
  await expect(page.getByRole('alert')).toContainText('Type a number');
  await page.getByLabel('Depth to keep free').fill('900');
  await app.expectAccessible();
  await app.button('Save and run').click();
  await expect(app.rows().filter({ hasText: 'Duct in the access space of Panelboard 1' })).toBeVisible();
  await app.tab('Issues');
  await page.getByRole('listbox', { name: 'Topics' }).getByRole('option').dblclick();
  await expect(page.getByLabel('Description')).toHaveValue(/Move: Lower 400 mm: clears the beam/);
});

test('the triage offers a comparison, whose departures are decided on and kept', async ({ app, page }) => {
  await app.dropFiles([
    ifcFile('Design.ifc', [SLAB]),
    ifcFile(
      'Planks.ifc',
      planks(() => ({ to: 6902 })),
    ),
  ]);
  await app.runClashes();
  await app.button('Review and compare').click();
  await app.button('Compare').click();
  await expect(app.rows('Departures')).toHaveText([/Slab 98 mm shorter than designed/]);
  await app.rows('Departures').click();
  await page.keyboard.press('3');
  await app.expectAccessible();
  await app.saved();
  await app.visit();
  await app.tab('Departures');
  await expect(app.rows('Departures')).toHaveText([/Reviewed/]);

  await app.command('Change this comparison');
  await page.getByLabel('Tolerance').fill('100');
  await app.expectAccessible();
  await app.button('Save and run').click();
  await expect(app.rows('Departures').filter({ hasText: 'Reviewed' })).toHaveCount(0);
});
