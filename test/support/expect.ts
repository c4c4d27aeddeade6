import { expect } from 'vitest';

/** Matches a list of numbers, each to `digits` decimals. */
export const near = (values, digits = 4) => values.map((value) => expect.closeTo(value, digits));

export function tally(items, keyOf) {
  const counts = {};
  for (const item of items) counts[keyOf(item)] = (counts[keyOf(item)] ?? 0) + 1;
  return counts;
}
