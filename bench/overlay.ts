import { inBrowser } from './browser';
import { heading, ratio, table } from './report';

export async function benchOverlay(): Promise<void> {
  heading('The overlay with 5,000 items, in Chromium');
  const text = await inBrowser('bench-pages', 'overlay.html', ({ page }) =>
    page.locator('output:not(:empty)').innerText(),
  );
  const { whole, moved } = JSON.parse(text) as { whole: number; moved: number };
  table([
    ['', 'ms'],
    ['Repainting all', whole.toFixed(2)],
    ['Moving one', moved.toFixed(2)],
  ]);
  ratio('repainting all / moving one', whole / moved, { least: 20 });
}
