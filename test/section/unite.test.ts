import { expect, test } from 'vitest';
import { range } from '../../src/core/base/collections';
import { seededRandom } from '../../src/core/base/random';
import { loopsHold, turn } from '../../src/core/geometry/planar';
import { unite } from '../../src/core/picture/cut/unite';

const windingAt = (loop, point) =>
  loop.reduce((sum, from, i) => {
    const to = loop[(i + 1) % loop.length];
    const isCrossed = from[1] <= point[1] !== to[1] <= point[1];
    return isCrossed && turn(from, to, point) > 0 === to[1] > from[1] ? sum + Math.sign(to[1] - from[1]) : sum;
  }, 0);

test('loops that double back on a level are united into what they wind round', () => {
  const random = seededRandom(16);
  const whole = (below) => Math.floor(below * random());
  for (let scene = 0; scene < 2000; scene++) {
    const loop = range(12).map(() => [whole(9), whole(3)]);
    const united = unite([loop], undefined).flat();
    const point = [8 * random(), 2 * random()];
    expect(loopsHold(united, point), JSON.stringify(loop)).toBe(windingAt(loop, point) !== 0);
  }
});

test('a loop or a window that is flat holds nothing', () => {
  const [flat, triangle] = [0, 1].map((y) => [
    [0, 0],
    [1, y],
    [2, 0],
  ]);
  expect([unite([flat], undefined), unite([triangle], flat)]).toEqual([[], []]);
});
