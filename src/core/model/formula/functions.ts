/** The operators and functions that give a missing value whenever one of their arguments is missing. */
import { InputError } from '../../base/errors';
import { parseNumber } from '../../base/units';
import { alike, asQuantity, asText, asTruth, describe, plain, symbolOf, times, type Value } from './value';

type Given = NonNullable<Value>;

export interface Operation {
  /** How many arguments it takes. */
  least: number;
  most: number;
  apply: (...values: Given[]) => Value;
}

const taking = (least: number, apply: Operation['apply'], most = least): Operation => ({ least, most, apply });

const onNumbers =
  (compute: (...numbers: number[]) => number) =>
  (...values: Given[]): Value => {
    const { numbers, powers } = alike(values);
    return { number: compute(...numbers), powers };
  };

function asCount(value: Given): number {
  if (symbolOf(asQuantity(value))) throw new InputError(`A plain number is needed where there is ${describe(value)}.`);
  return asQuantity(value).number;
}

/** Meshes are in single precision, so sizes this near are equal. */
const NEARLY = 1e-6;

function compare(p: Given, q: Given): number {
  const [one, other] = alike([p, q]).numbers;
  return Math.abs(one - other) <= NEARLY * Math.abs(other) ? 0 : one - other;
}

const folded = (value: Given): string => asText(value).trim().toLowerCase();
const areEqual = (p: Given, q: Given): boolean =>
  typeof p === 'object' && typeof q === 'object' ? compare(p, q) === 0 : folded(p) === folded(q);

export const OPERATORS = new Map<string, Operation['apply']>([
  [
    '+',
    (p, q) =>
      typeof p === 'string' || typeof q === 'string' ? asText(p) + asText(q) : onNumbers((a, b) => a + b)(p, q),
  ],
  ['-', onNumbers((a, b) => a - b)],
  ['*', (p, q) => times(asQuantity(p), asQuantity(q), 1)],
  ['/', (p, q) => times(asQuantity(p), asQuantity(q), -1)],
  ['%', onNumbers((a, b) => a % b)],
  ['**', (p, q) => times(plain(1), asQuantity(p), asCount(q))],
  ['==', areEqual],
  ['!=', (p, q) => !areEqual(p, q)],
  ['<', (p, q) => compare(p, q) < 0],
  ['<=', (p, q) => compare(p, q) <= 0],
  ['>', (p, q) => compare(p, q) > 0],
  ['>=', (p, q) => compare(p, q) >= 0],
]);

/** To a multiple of the second argument, which a number with a unit must be given. */
const rounding = (round: (steps: number) => number): Operation =>
  taking(
    1,
    (value, step = plain(1)) => onNumbers((own, size) => round(+(own / size).toPrecision(7)) * size)(value, step),
    2,
  );

function toNumber(value: Given): Value {
  const number = typeof value === 'object' ? undefined : parseNumber(asText(value));
  return typeof value === 'object' ? value : number === undefined ? null : plain(number);
}

/** By their names in lower case. Positions in text count from 1. */
export const FUNCTIONS = new Map<string, Operation>([
  ['not', taking(1, (value) => !asTruth(value))],
  ['abs', taking(1, onNumbers(Math.abs))],
  ['sqrt', taking(1, (value) => times(plain(1), asQuantity(value), 0.5))],
  ['min', taking(1, onNumbers(Math.min), Infinity)],
  ['max', taking(1, onNumbers(Math.max), Infinity)],
  ['round', rounding((steps) => Math.sign(steps) * Math.round(Math.abs(steps)))],
  ['floor', rounding(Math.floor)],
  ['ceil', rounding(Math.ceil)],
  ['text', taking(1, asText)],
  ['number', taking(1, toNumber)],
  ['upper', taking(1, (text) => asText(text).toUpperCase())],
  ['lower', taking(1, (text) => asText(text).toLowerCase())],
  ['trim', taking(1, (text) => asText(text).trim())],
  ['len', taking(1, (text) => plain(asText(text).length))],
  ['left', taking(2, (text, count) => asText(text).substring(0, asCount(count)))],
  ['right', taking(2, (text, count) => asText(text).substring(asText(text).length - asCount(count)))],
  [
    'mid',
    taking(3, (text, from, count) =>
      asText(text)
        .substring(asCount(from) - 1)
        .substring(0, asCount(count)),
    ),
  ],
  ['part', taking(3, (text, by, nth) => asText(text).split(asText(by))[asCount(nth) - 1]?.trim() ?? null)],
  ['replace', taking(3, (text, old, by) => asText(text).split(asText(old)).join(asText(by)))],
  ['contains', taking(2, (text, part) => folded(text).includes(asText(part).toLowerCase()))],
  ['startswith', taking(2, (text, part) => folded(text).startsWith(asText(part).toLowerCase()))],
  ['endswith', taking(2, (text, part) => folded(text).endsWith(asText(part).toLowerCase()))],
]);
