import { expect, test } from 'vitest';
import { writeCsv } from '../../src/core/base/files/csv';
import { formatSize, parseLength } from '../../src/core/base/units';

test.each([
  ['12', 0.012],
  [' 12,5 ', 0.0125],
  ['0,125 m', 0.125],
  ['1.250 m', 1.25],
  ['2CM', 0.02],
  ['0.5"', 0.0127],
  ['−1e3', -1],
])('%s is %f m', (text, metres) => expect(parseLength(text, 0.001)).toBeCloseTo(metres, 9));

test.each(['', 'ten', 'NaN', 'Infinity', '1e999', '0x10', '5 kg', '1,2,3'])('"%s" is no length', (text) => {
  expect(parseLength(text, 0.001)).toBeUndefined();
});

test('a comma that may part thousands or decimals is not guessed at', () => {
  expect(formatSize(1.2, 'metric')).toBe('1,200 mm');
  expect(parseLength('1,200 mm', 0.001)).toBeUndefined();
});

test('a table keeps formulas as text, and negative numbers as numbers', () => {
  expect(writeCsv(['A', 'B'], [['=1+1', -2.5]])).toBe(`\uFEFFA,B\r\n"'=1+1",-2.5\r\n`);
});
