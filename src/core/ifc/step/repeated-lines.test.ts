import { expect, test } from 'vitest';
import { numberLinesByText } from './repeated-lines';

const numbersOf = (...lines) => Object.fromEntries(numberLinesByText(new TextEncoder().encode(lines.join('')), ['P']));

test('only lines of the very same text share a number', () => {
  expect(numbersOf("#1=P('a',1.);\r\n", "#20 = P('a',1.);", "#3=P('a',2.);\n", "#4=Q('a',1.);\n")).toEqual({
    1: 0,
    20: 0,
    3: 1,
  });
});

test.each([
  ['a semicolon', "'a;"],
  ['a doubled quote', "'a'';"],
  ['an escaped quote', "'\\S\\';"],
  ['a backslash before an S', "'\\\\S\\\\',';"],
  ['the start of a comment', "'/*;"],
  ['what looks like a line', "';\n#2=P("],
  ['a comment with a quote', "/* it's; */'"],
])('lines that differ only after %s are told apart', (_, start) => {
  expect(numbersOf(`#1=P(${start}x');`, `#2=P(${start}y');`, `#3=P(${start}x');`)).toEqual({ 1: 0, 2: 1, 3: 0 });
});

test('a line in a comment does not count, and of two with one id the later does', () => {
  expect(numbersOf('#1=P(1);', '#2=P(1);', '#3=P(1);', '#2=P(2);', '#3=Q(1);', '/*;#1=P(2);*/')).toEqual({
    1: 0,
    2: 1,
  });
});

test.each(['', '#', '#1=', "#1=Q('a", '/*'])('the cut-off text "%s" gives nothing', (text) => {
  expect(numbersOf(text)).toEqual({});
});
