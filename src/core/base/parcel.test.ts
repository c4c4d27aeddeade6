import { expect, test } from 'vitest';
import { range } from './collections';
import { copyToBlob, pack, unpack } from './parcel';
import { finish } from './steps';

const long = (item) => range(5000).map(item);

test('long arrays go into the blob, wherever they are, and come back as they were', async () => {
  const value = {
    numbers: Float64Array.from(range(300_000), Math.sqrt).subarray(7),
    byName: new Map([['a', { rows: long((i) => ({ name: `\ud800 é ${i}`, point: [i, 0.1, 1e300], none: null })) }]]),
    lists: [long(String), [1, 2]],
    short: new Uint8Array(3),
  };
  const parcel = finish(pack(value));
  expect(JSON.stringify([parcel.outline, [...parcel.outline.byName]]).length).toBeLessThan(1000);
  const back = await unpack(structuredClone(parcel));
  expect(Buffer.compare(...[back, value].map(({ numbers }) => Buffer.from(numbers.slice().buffer)))).toBe(0);
  expect({ ...back, numbers: back.numbers.constructor }).toStrictEqual({ ...value, numbers: Float64Array });
});

test.each([NaN, Infinity, undefined, new Date(0), new Set([1]), { bytes: new Uint8Array(1) }])(
  'a list with %s, which JSON would change, stays as it is',
  async (odd) => {
    const list = [...long(Number), odd];
    expect(await unpack(finish(pack({ list })))).toStrictEqual({ list });
  },
);

test.each([10, 2_500_000])('a copy of %i bytes has them all', async (length) => {
  const bytes = new Uint8Array(length).map((_, i) => i % 251);
  expect(Buffer.from(await finish(copyToBlob(bytes)).arrayBuffer()).equals(bytes)).toBe(true);
});
