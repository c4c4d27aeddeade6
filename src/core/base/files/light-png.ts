/** Pictures that are light enough to mail by the hundred. */
// oxlint-disable-next-line typescript/triple-slash-reference -- The library's types are built from its imports alone.
/// <reference path="./gifenc.d.ts" />
import { convertIndexedToRgb, decode, encode } from 'fast-png';
import { applyPalette, quantize } from 'gifenc/dist/gifenc.esm.js';
import { imageInfoOf } from './image';

/** Four bytes a pixel, all opaque. */
export interface Pixels {
  width: number;
  height: number;
  data: Uint8Array | Uint8ClampedArray;
}

/** Bytes. Two such pictures, a key plan and their text keep a topic under 300 kB. */
const HEAVIEST_PICTURE = 120_000;

/** A picture that is too heavy loses colours down to the last of these, and then size. */
const PALETTE_SIZES = [256, 64, 32];
const SHRINKING = 0.75;

/** Each pixel is the mean of the four that are nearest its place in the larger picture. */
function shrunk({ width, height, data }: Pixels): Pixels {
  const [columns, rows] = [width, height].map((side) => Math.ceil(side * SHRINKING));
  const small = new Uint8Array(4 * columns * rows);
  for (let y = 0, out = 0; y < rows; y++) {
    const top = Math.min(height - 1, Math.floor(y / SHRINKING));
    const below = top + 1 < height ? 4 * width : 0;
    for (let x = 0; x < columns; x++) {
      const left = Math.min(width - 1, Math.floor(x / SHRINKING));
      const beside = left + 1 < width ? 4 : 0;
      for (let at = 4 * (top * width + left), end = at + 4; at < end; at++)
        small[out++] = (data[at] + data[at + beside] + data[at + below] + data[at + below + beside] + 2) >> 2;
    }
  }
  return { width: columns, height: rows, data: small };
}

function trueColorPng({ width, height, data }: Pixels): Uint8Array {
  const rgb = new Uint8Array(3 * width * height);
  for (let from = 0, to = 0; to < rgb.length; from++) for (const end = to + 3; to < end;) rgb[to++] = data[from++];
  return encode({ width, height, data: rgb, channels: 3 }, { zlib: { level: 3 } });
}

/** A PNG of `limit` bytes at most. */
export function lightPng(pixels: Pixels, limit = HEAVIEST_PICTURE): Uint8Array {
  const { width, height, data } = pixels;
  const exact = trueColorPng(pixels);
  if (exact.length <= limit) return exact;
  for (const size of PALETTE_SIZES) {
    const palette = quantize(data, size);
    const png = encode({ width, height, data: applyPalette(data, palette), channels: 1, palette });
    if (png.length <= limit) return png;
    if (png.length > 2 * limit) break;
  }
  return lightPng(shrunk(pixels), limit);
}

/** On white. Undefined for a PNG that is damaged, or that packs several greys into a byte. */
function pixelsOf(bytes: Uint8Array): Pixels | undefined {
  try {
    const png = decode(bytes);
    if (png.depth < 8 && !png.palette) return undefined;
    const source = png.palette ? convertIndexedToRgb(png) : png.data;
    const [count, most] = [png.width * png.height, png.depth === 16 ? 65_535 : 255];
    const channels = source.length / count;
    const data = new Uint8Array(4 * count).fill(255);
    for (let pixel = 0, at = 0; pixel < count; pixel++, at += channels) {
      const opacity = channels % 2 ? 1 : source[at + channels - 1] / most;
      for (let channel = 0; channel < 3; channel++)
        data[4 * pixel + channel] = 255.5 - opacity * (255 - (255 * source[at + (channels > 2 ? channel : 0)]) / most);
    }
    return { width: png.width, height: png.height, data };
  } catch {
    return undefined;
  }
}

/** Pixels. A picture that claims more is not unpacked. */
const LARGEST = 40e6;

/** The picture itself, unless it is a PNG that weighs more than it need. */
export function lightened(bytes: Uint8Array): Uint8Array {
  const info = bytes.length > HEAVIEST_PICTURE ? imageInfoOf(bytes) : undefined;
  const pixels = info?.format === 'png' && info.width * info.height <= LARGEST ? pixelsOf(bytes) : undefined;
  return pixels ? lightPng(pixels) : bytes;
}
