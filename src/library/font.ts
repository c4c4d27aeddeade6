import { createRequire } from 'node:module';
import type { Pixels } from '../core/base/files/light-png';
import type { Vec2 } from '../core/geometry/planar';
import type { Sketch } from '../core/picture/overlay/sprite';
import { drawSketch, type Font } from '../core/picture/software/draw-sprites';

interface Hershey {
  stringToPaths: (text: string) => { bounds: { minX: number; maxX: number }; paths: Vec2[][] };
}

const require = createRequire(import.meta.url);
const { stringToPaths } = require('hershey') as Hershey;

/** In the font's own units: its size, and the height of the middle of a capital. */
const [EM, MIDDLE] = [30, 1.5];

const STAND_INS: Record<string, string | undefined> = {
  '×': 'x',
  '·': '-',
  '–': '-',
  Ø: 'D',
  ø: 'o',
  ß: 'ss',
  '³': '3',
};

/** It has only ASCII. Accents are dropped, and any other letter is a question mark. */
const plain = (text: string): string =>
  text
    .normalize('NFD')
    .replace(/\p{M}/gu, '')
    .replace(/[^ -~°]/gu, (letter) => STAND_INS[letter] ?? (/\s/.test(letter) ? ' ' : '?'));

/** Hershey's Roman Simplex, for pictures that are drawn with no browser. */
export const STROKE_FONT: Font = (text) => {
  const { bounds, paths } = stringToPaths(plain(text));
  return {
    runs: paths.map((path) => path.map(([x, y]) => [x / EM, (MIDDLE - y) / EM])),
    width: (bounds.maxX - bounds.minX) / EM,
  };
};

export const paintSketch = (sketch: Sketch): Pixels => drawSketch(sketch, STROKE_FONT);
