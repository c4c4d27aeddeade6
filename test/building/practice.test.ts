/** Small models of what real exports hold. Each row has a command, a model-labelled claim, and that as an expression. */
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { runInNewContext } from 'node:vm';
import { expect, test } from 'vitest';
import { renamed } from '../support/blank';
import { jsonOf, put } from '../support/command';

const FOLDER = resolve('test/cases/practice');
const [, ...lines] = readFileSync(`${FOLDER}/expected.tsv`, 'utf8').trim().split('\n');

const CASES = lines.map((line) => line.split('\t'));

test.each(CASES)('%s', async (_, command, claim, expression) => {
  const args = command.split(' ').map((arg) => (arg.includes('/') ? resolve(FOLDER, arg) : arg));
  expect(runInNewContext(expression, { r: await jsonOf(...args) }), claim).toBe(true);
});

/** Its own inverse. */
const rot13 = (text) =>
  text.replace(/[a-z]/gi, (letter) => String.fromCharCode(letter.charCodeAt(0) + (/[a-m]/i.test(letter) ? 13 : -13)));

// Nothing but its name tells an opaque box under a unit from a plenum, and in doubt nothing is set aside.
const WITHOUT_WORDS = CASES.filter(([name]) => name !== 'clearance-proxy');

test.each(WITHOUT_WORDS)('%s, in a language that Plenum does not know', async (_, command, claim, expression) => {
  const translated = (name) => put({ name, content: renamed(readFileSync(resolve(FOLDER, name), 'utf8'), rot13) });
  const result = await jsonOf(...command.split(' ').map((arg) => (arg.includes('/') ? translated(arg) : arg)));
  const r = JSON.parse(JSON.stringify(result), (key, value) => (key === 'name' ? rot13(value) : value));
  expect(runInNewContext(expression, { r }), claim).toBe(true);
});
