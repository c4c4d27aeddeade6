import { expect, test } from 'vitest';
import { globalIdFor } from './global-id';
import { real, text } from './step';

test.each([
  ["Architect's", "'Architect''s'"],
  ['a\\b', "'a\\\\b'"],
  ['Büro 会議', "'B\\X2\\00FC\\X0\\ro \\X2\\4F1A8B70\\X0\\'"],
  ['🏗', "'\\X4\\0001F3D7\\X0\\'"],
  ['a\nb', "'a\\X2\\000A\\X0\\b'"],
])('escapes %j', (value, encoded) => expect(text(value)).toBe(encoded));

test.each([
  [3, '3.'],
  [-0, '0.'],
  [-1e-17, '0.'],
  [0.1 + 0.2, '0.3'],
  [1e-7, '1.E-7'],
  [2.5e21, '2.5E+21'],
  [5_336_000.001 / 0.001, '5336000001.'],
])('writes the real %d', (value, encoded) => expect(real(value)).toBe(encoded));

test('refuses a number that STEP cannot hold', () => expect(() => real(NaN)).toThrow('NaN'));

test('GlobalIds are well formed, and differ for similar keys', () => {
  const ids = Array.from({ length: 20_000 }, (_, index) => globalIdFor(`wall/${index}`));
  expect(ids.filter((id) => !/^[0-3][\w$]{21}$/.test(id))).toEqual([]);
  expect(new Set(ids).size).toBe(ids.length);
});
