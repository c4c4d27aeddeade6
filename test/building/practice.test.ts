/** Small models of what real exports hold. Each row has a command, a model-labelled claim, and that as an expression. */
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { runInNewContext } from 'node:vm';
import { expect, test } from 'vitest';
import { jsonOf } from '../support/command';

const FOLDER = resolve('test/cases/practice');
const [, ...lines] = readFileSync(`${FOLDER}/expected.tsv`, 'utf8').trim().split('\n');

test.each(lines.map((line) => line.split('\t')))('%s', async (_, command, claim, expression) => {
  const args = command.split(' ').map((arg) => (arg.includes('/') ? resolve(FOLDER, arg) : arg));
  expect(runInNewContext(expression, { r: await jsonOf(...args) }), claim).toBe(true);
});
