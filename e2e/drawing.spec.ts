import { services, walls } from '../test/support/site';
import { expect, test } from './support/app';

test('a plane is dragged and typed, and a plan is measured and exported', async ({ app, page }) => {
  await app.dropFiles([walls()]);
  await app.command('Cut level');
  const elevation = page.getByRole('group', { name: 'Plane 1' }).getByLabel('Elevation');
  await expect(elevation).toHaveValue('1.5');
  const [x, y] = await app.middleOfView();
  await app.settled();
  await app.drag([x, y], [x, y - 40]);
  expect(Number(await elevation.inputValue())).toBeGreaterThan(1.7);
  await elevation.fill('120 cm');
  await app.button('Export the cut as SVG or DXF').click();
  const svg = await app.download(() => app.button('Save').click());
  expect(svg.content.toString()).toMatch(/IfcWall/);
  expect(svg.content.toString()).toContain('1:100');

  await app.command('Remove all sections');
  await app.command('Plan of the storey');
  await app.settled();
  await app.command('Measure: shortest distance');
  await expect(page.getByText('Pick the first element')).toBeVisible();
  // The plan is 4.2 m wide, and its outer walls' middles are 2 m from its own.
  const offset = (0.82 * (await app.view.boundingBox()).width * 2) / 4.2;
  for (const at of [x, x + offset]) await page.mouse.click(at, y);
  await expect(page.getByRole('tabpanel', { name: 'Views' })).toContainText('1,800 mm');
});

for (const deviceScaleFactor of [1, 1.5]) {
  test.describe(`at ${deviceScaleFactor} device pixels to the pixel`, () => {
    test.use({ deviceScaleFactor });

    test('the overlay repaints in part to the same pixels, and never has the scene drawn', async ({ app, page }) => {
      await app.dropFiles([walls(), services()]);
      await app.runClashes();
      await app.command('Tag elements');
      await app
        .dialog()
        .getByRole('button', { name: /^Remove/ })
        .click();
      await app.button('Tag 6 elements').click();
      const [x, y] = await app.middleOfView();
      await app.settled();
      const counts = await page.evaluateHandle(() => {
        const counts = { scene: 0, overlay: 0, frames: 0, widest: 0 };
        const spy = (owner, name, note) => {
          const real = owner[name];
          owner[name] = function (...args) {
            note(...args);
            return real.apply(this, args);
          };
        };
        spy(WebGL2RenderingContext.prototype, 'clear', () => counts.scene++);
        spy(globalThis, 'requestAnimationFrame', () => counts.frames++);
        spy(CanvasRenderingContext2D.prototype, 'clearRect', (_x, _y, width) => {
          counts.overlay++;
          counts.widest = Math.max(counts.widest, width / devicePixelRatio);
        });
        return counts;
      });

      for (const [shape, left] of [
        ['cloud', -151],
        ['arrow', -93],
        ['freehand', -40],
      ] as const) {
        await app.command(`Markup: ${shape}`);
        await expect(page.getByText('Drag to draw')).toBeVisible();
        await app.drag([x + left, y - 77], [x + left + 133, y + 31]);
        await page.keyboard.press('Escape');
      }
      // The arrow, by its tail.
      await app.drag([x - 93, y - 77], [x - 60, y - 21]);
      for (let step = -6; step <= 6; step++) await page.mouse.move(x + 23 * step, y + 11 * step);
      await page.mouse.move(5, 5);
      await app.settled();
      await expect(app.button('Undo')).toBeEnabled();
      const busy = await counts.jsonValue();
      expect(busy.scene).toBe(0);
      expect(busy.overlay).toBeGreaterThan(15);
      expect(busy.widest).toBeLessThan(400);
      // Anything that drew by itself would ask for a frame within these idle periods.
      await page.evaluate(async () => {
        for (let period = 0; period < 14; period++) await new Promise((idle) => requestIdleCallback(idle));
      });
      expect(await counts.jsonValue()).toEqual(busy);

      const pixels = () =>
        app.view
          .locator('canvas')
          .nth(1)
          .evaluate((canvas: HTMLCanvasElement) => canvas.toDataURL());
      const partial = await pixels();
      await app.command('Debug: show what the overlay repaints');
      await app.settled();
      expect((await counts.jsonValue()).widest).toBeGreaterThan(700);
      expect((await pixels()) === partial).toBe(true);
    });
  });
}
