import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { getOrCreate } from '../../src/core/base/collections';
import { builtJsonOf } from '../support/command';
import { KEYED_MODELS, ON_CORPUS, SHARED } from '../support/corpus';

const runs = new Map();
const clashesOf = (key, workers) =>
  getOrCreate(
    runs,
    `${key} ${workers}`,
    async () =>
      (await builtJsonOf('clash', ...KEYED_MODELS[key], '--scope', 'all', '--no-ignore', '--workers', workers)).clashes,
  );

const pairOf = (...elements) => elements.sort().join(' x ');

test.for(Object.keys(KEYED_MODELS))('%s has no missed, false or too shallow clash', ON_CORPUS, async (key) => {
  const clashes = await clashesOf(key, '2');
  const depths = new Map(
    clashes.map(({ a, b, depthMm }) => [pairOf(`${a.model}:${a.guid}`, `${b.model}:${b.guid}`), depthMm]),
  );
  const [, ...lines] = readFileSync(join(SHARED, 'keys', `${key}.tsv`), 'utf8')
    .trim()
    .split('\n');
  const wrong = lines.filter((line) => {
    const [modelA, guidA, modelB, guidB, verdict, atLeast] = line.split('\t');
    const pair = pairOf(`${modelA}:${guidA}`, `${modelB}:${guidB}`);
    // The key's depth is a lower bound, to within 10 % and 2 mm.
    return verdict === 'clear' ? depths.has(pair) : !(depths.get(pair) >= 0.9 * atLeast - 2);
  });
  expect(lines.length).toBeGreaterThan(100);
  expect(wrong).toEqual([]);
});

test('one worker and two give the very same clashes', ON_CORPUS, async () => {
  const alone = await clashesOf('tekla-mini', '1');
  expect(alone.length).toBeGreaterThan(700);
  expect(await clashesOf('tekla-mini', '2')).toEqual(alone);
});
