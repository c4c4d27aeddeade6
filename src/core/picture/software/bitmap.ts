/** A picture that is drawn in software, with several samples to a pixel for smooth edges. */
import { addTo } from '../../base/collections';
import type { Pixels } from '../../base/files/light-png';
import { channelsOf, type Color } from '../../geometry/color';
import type { Vec2 } from '../../geometry/planar';

/** Samples along each side of a pixel. `toPixels` relies on there being two. */
export const SAMPLES = 2;
const [RED_AND_BLUE, GREEN] = [0xff00ff, 0x00ff00];

export const pack = (color: readonly number[]): number =>
  (Math.min(255, color[0]) << 16) | (Math.min(255, color[1]) << 8) | Math.min(255, color[2]);

/** `weight` is that of the new colour, out of 256. */
export const blend = (old: number, color: number, weight: number): number =>
  (((Math.imul(old & RED_AND_BLUE, 256 - weight) + Math.imul(color & RED_AND_BLUE, weight) + 0x800080) >>> 8) &
    RED_AND_BLUE) |
  ((((old & GREEN) * (256 - weight) + (color & GREEN) * weight + 0x8000) >>> 8) & GREEN);

export class Bitmap {
  /** In samples. */
  readonly width: number;
  readonly height: number;
  readonly samples: Int32Array;

  /** The size is in pixels. */
  constructor(width: number, height: number, background: Color) {
    [this.width, this.height] = [SAMPLES * width, SAMPLES * height];
    this.samples = new Int32Array(this.width * this.height).fill(pack(channelsOf(background)));
  }

  /** Wherever the loops wind round, as a canvas does. Points are in samples. */
  fill(loops: readonly (readonly Vec2[])[], color: Color): void {
    const { width, height, samples } = this;
    const crossings = new Map<number, [x: number, turn: number][]>();
    for (const loop of loops) {
      loop.forEach(([x, y], i) => {
        const [toX, toY] = loop[(i + 1) % loop.length];
        const last = Math.min(height, Math.max(y, toY) - 0.5);
        for (let row = Math.max(0, Math.ceil(Math.min(y, toY) - 0.5)); row < last; row++)
          addTo(crossings, row, [x + ((row + 0.5 - y) * (toX - x)) / (toY - y), Math.sign(toY - y)]);
      });
    }
    const packed = pack(channelsOf(color));
    for (const [row, own] of crossings) {
      const indexAt = (x: number) => row * width + Math.max(0, Math.min(width, Math.round(x)));
      let winding = 0;
      own
        .sort(([p], [q]) => p - q)
        .forEach(([x, turn], i) => {
          if (winding !== 0) samples.fill(packed, indexAt(own[i - 1][0]), indexAt(x));
          winding += turn;
        });
    }
  }

  toPixels(): Pixels {
    const { samples } = this;
    const [width, height] = [this.width / SAMPLES, this.height / SAMPLES];
    const data = new Uint8Array(4 * width * height);
    for (let y = 0, out = 0; y < height; y++) {
      for (let x = 0, top = 4 * y * width, bottom = top + 2 * width; x < width; x++, top += 2, bottom += 2) {
        const mean = blend(
          blend(samples[top], samples[top + 1], 128),
          blend(samples[bottom], samples[bottom + 1], 128),
          128,
        );
        data[out++] = mean >> 16;
        data[out++] = mean >> 8;
        data[out++] = mean;
        data[out++] = 255;
      }
    }
    return { width, height, data };
  }
}
