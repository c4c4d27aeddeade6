import { expect, test } from 'vitest';
import { range, sumOf } from '../../src/core/base/collections';
import { seededRandom } from '../../src/core/base/random';
import { fewestBars, pack, split } from '../../src/core/features/take-off/cuts/pack';
import { federationOfFiles } from '../support/models';
import { ifcFile } from '../support/site';
import { derive, piped } from '../support/take-off';

const SETTINGS = { stockMm: 6000, shortestMm: 300, kerfMm: 3 };
const packed = (lengths) =>
  pack(
    lengths.map((lengthMm) => ({ lengthMm })),
    SETTINGS,
  );

test.each([
  [12_100, [6000, 5800, 300]],
  [12_000, [6000, 6000]],
  [6300, [6000, 300]],
  [120, [120]],
])('%d mm is split into %j', (length, pieces) => expect(split(length, SETTINGS)).toEqual(pieces));

test('the kerf counts between pieces, and not at the end of a bar', () => {
  expect(
    [[3000, 3000], [3000, 2997], [6000]].map((lengths) => packed(lengths).map(({ offcutMm }) => offcutMm)),
  ).toEqual([[2997, 2997], [0], [0]]);
});

test('seeded pieces all fit their bars, within a few in a hundred of the lower bound', () => {
  const random = seededRandom(3);
  const lengths = range(2000).map(() => 300 + Math.round(5700 * random() ** 2));
  const bars = packed(lengths);
  expect(bars.flatMap(({ cuts }) => cuts.map(({ lengthMm }) => lengthMm)).sort()).toEqual(lengths.toSorted());
  expect(Math.max(...bars.map(({ cuts }) => sumOf(cuts, ({ lengthMm }) => lengthMm + 3) - 3))).toBeLessThanOrEqual(
    6000,
  );
  expect(bars.length / fewestBars(lengths, SETTINGS)).toSatisfy((ratio) => ratio >= 1 && ratio < 1.03);
});

test('sizes and materials are packed apart, and risers count', async () => {
  const pipes = [
    piped('A', [0, 0, 0], [12_100, 0, 0], 60, { material: 'Steel' }),
    piped('B', [0, 900, 0], [0, 900, 2000], 60, { material: 'Steel' }),
    piped('C', [0, 2000, 0], [1000, 2000, 0], 110, { material: 'Steel' }),
    piped('D', [0, 3000, 0], [1000, 3000, 0], 110, { material: 'PVC' }),
  ];
  expect(derive('cuts', await federationOfFiles([ifcFile('Pipes.ifc', pipes)])).stock).toMatchObject([
    { size: 'Ø110', material: 'PVC', bars: 1, wasteMm: 5000 },
    { size: 'Ø60', material: 'Steel', bars: 3, lowerBound: 3, wasteMm: 3900, offcutsMm: [197, 3694] },
    { size: 'Ø110', material: 'Steel', bars: 1 },
  ]);
});

test('pipes that differ by the noise of their facets are one size, and the next real size is not', async () => {
  const pipes = [152.3, 152.4, 153.6, 165.1, 168.3].map((size, i) =>
    piped(`${i}`, [0, 900 * i, 0], [1000, 900 * i, 0], size),
  );
  const { stock } = derive('cuts', await federationOfFiles([ifcFile('Pipes.ifc', pipes)]));
  expect(stock.map(({ size }) => size)).toEqual(['Ø152', 'Ø165', 'Ø168']);
});
