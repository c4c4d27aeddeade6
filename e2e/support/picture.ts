/** What the 3D view really shows, from its pixels. */
import { decode } from 'fast-png';
import type { App } from './app';

const HUES = ['red', 'green', 'blue'] as const;
/** Of 255: by how much one channel must outdo both others. Grey, shadow and ghosts do not. */
const STRONG = 70;

/** For each hue, its number of pixels and a point of the page that has it. */
export async function huesOf(app: App, strong = STRONG) {
  const clip = await app.view.boundingBox();
  const { data, width, channels } = decode(await app.page.screenshot({ clip }));
  const found = HUES.map(() => []);
  for (let pixel = 0; pixel < data.length / channels; pixel++) {
    const [r, g, b] = data.subarray(pixel * channels, pixel * channels + 3);
    const hue = [r - Math.max(g, b), g - Math.max(r, b), b - Math.max(r, g)].findIndex((lead) => lead > strong);
    found[hue]?.push(pixel);
  }
  const summaries = found.map((pixels) => {
    const [xs, ys] = [pixels.map((pixel) => pixel % width), pixels.map((pixel) => Math.floor(pixel / width))];
    const middleOf = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
    return { count: pixels.length, x: clip.x + middleOf(xs), y: clip.y + middleOf(ys) };
  });
  return Object.fromEntries(HUES.map((hue, i) => [hue, summaries[i]]));
}

/** The hues that cover more than a swatch or an icon does. */
export const huesShown = async (app: App, strong = STRONG): Promise<string[]> =>
  Object.entries(await huesOf(app, strong)).flatMap(([hue, { count }]) => (count > 3000 ? [hue] : []));
