/** A formula is parsed by jsep and turned into closures. No text of a user's is ever run as code. See docs/formulas.md. */
import jsep from 'jsep';
import { InputError, messageOf } from '../../base/errors';
import { FUNCTIONS, OPERATORS, type Operation } from './functions';
import { asQuantity, asTruth, plain, times, UNITS, type Value } from './value';

/** A computed property. */
export interface Formula {
  name: string;
  formula: string;
}

export type Compute = (row: number) => Value;

/** `isBracketed` tells [Length], which is a property, from Length. It throws for a name that it does not know. */
export type LookUp = (name: string, isBracketed: boolean) => Compute;

/** Characters, of a formula and of any text that it makes. */
const LONGEST = 2000;

const UNIT = String.raw`(?:${[...UNITS.keys()].join('|')})(?![\p{L}\d_²³])`;
const WORDS = new RegExp(
  String.raw`"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|\[(?<name>[^\]]*)\]|(?<![\p{L}\d_.])(?<number>(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)\s*(?<unit>${UNIT})|[\p{L}_][\p{L}\d_]*|<>|[<>=!]=|[=^]`,
  'gu',
);
const TRUTHS = new Map(Object.entries({ true: true, false: false }));
const SPELLINGS = new Map(Object.entries({ and: '&&', or: '||', '<>': '!=', '=': '==', '^': '**' }));

/** From how people write formulas to what jsep reads. Quoted text stays as it is. */
const respelt = (formula: string): string =>
  formula.replace(WORDS, (word, ...rest: unknown[]) => {
    const { name, number, unit } = rest.at(-1) as Record<string, string | undefined>;
    if (name !== undefined) return `[${JSON.stringify(name.trim())}]`;
    return unit ? `(${number} * ${unit})` : (SPELLINGS.get(word.toLowerCase()) ?? word);
  });

const strictly =
  (apply: Operation['apply'], parts: Compute[]): Compute =>
  (row) => {
    const values = parts.map((part) => part(row));
    const value = values.every((one) => one !== null) ? apply(...values) : null;
    if (typeof value === 'string' && value.length > LONGEST)
      throw new InputError(`The text is longer than ${LONGEST} characters.`);
    if (typeof value === 'object' && value && !Number.isFinite(value.number))
      throw new InputError('The result is no number: something is divided by zero, or is too large.');
    return value;
  };

const truthOf = (value: Value): boolean | null => (value === null ? null : asTruth(value));

/** One side may decide it though the other is missing. */
const joining =
  (decides: boolean, left: Compute, right: Compute): Compute =>
  (row) => {
    const first = truthOf(left(row));
    const second = first === decides ? first : truthOf(right(row));
    return second === decides || first !== null ? second : null;
  };

const choosing =
  (condition: Compute, then: Compute, otherwise: Compute = () => null): Compute =>
  (row) => {
    const holds = truthOf(condition(row));
    return holds === null ? null : (holds ? then : otherwise)(row);
  };

/** The functions that deal with missing values themselves. */
const LENIENT = new Map<string, { least: number; most: number; make: (...parts: Compute[]) => Compute }>([
  ['if', { least: 2, most: 3, make: choosing }],
  ['exists', { least: 1, most: 1, make: (part) => (row) => part(row) !== null }],
  [
    'first',
    {
      least: 1,
      most: Infinity,
      make:
        (...parts) =>
        (row) =>
          parts.reduce<Value>((found, part) => found ?? part(row), null),
    },
  ],
]);

function call(name: string, parts: Compute[]): Compute {
  const known = LENIENT.get(name.toLowerCase()) ?? FUNCTIONS.get(name.toLowerCase());
  if (!known) throw new InputError(`There is no function "${name}".`);
  const { least, most } = known;
  if (parts.length < least || parts.length > most)
    throw new InputError(
      `"${name}" takes ${least}${most === least ? '' : most < Infinity ? ` or ${most}` : ' or more'} of them in its brackets, and has ${parts.length}.`.replace(
        'of them',
        most === 1 ? 'value' : 'values',
      ),
    );
  return 'make' in known ? known.make(...parts) : strictly(known.apply, parts);
}

function compile(expression: jsep.Expression, lookUp: LookUp): Compute {
  const [node, inner] = [expression as jsep.CoreExpression, (part: jsep.Expression) => compile(part, lookUp)];
  switch (node.type) {
    case 'Literal': {
      const value = typeof node.value === 'number' ? plain(node.value) : (node.value as Value);
      return strictly((own) => own, [() => value]);
    }
    case 'Identifier': {
      const constant = UNITS.get(node.name) ?? TRUTHS.get(node.name.toLowerCase());
      return constant === undefined ? lookUp(node.name, false) : () => constant;
    }
    case 'ArrayExpression':
      return lookUp(String((node.elements[0] as jsep.Literal | undefined)?.value), true);
    case 'UnaryExpression':
      if (node.operator === '!') return call('not', [inner(node.argument)]);
      if (node.operator === '~') break;
      return strictly(
        (own) => times(plain(node.operator === '-' ? -1 : 1), asQuantity(own), 1),
        [inner(node.argument)],
      );
    case 'BinaryExpression': {
      const [left, right, apply] = [inner(node.left), inner(node.right), OPERATORS.get(node.operator)];
      if (node.operator === '&&' || node.operator === '||') return joining(node.operator === '||', left, right);
      if (!apply) throw new InputError(`There is no operator ${node.operator}. Text is joined with +.`);
      return strictly(apply, [left, right]);
    }
    case 'ConditionalExpression':
      return choosing(inner(node.test), inner(node.consequent), inner(node.alternate));
    case 'CallExpression':
      if (node.callee.type !== 'Identifier') break;
      return call((node.callee as jsep.Identifier).name, node.arguments.map(inner));
    case 'MemberExpression':
      if (!node.computed)
        throw new InputError('Put the name of a property in square brackets, as in [Pset_WallCommon.FireRating].');
  }
  throw new InputError('An operator is missing between two parts. A name with spaces goes in square brackets.');
}

/** Throws an InputError for a fault in the formula. What it gives throws one for a fault with an element's values. */
export function compileFormula(formula: string, lookUp: LookUp): Compute {
  if (!formula.trim()) throw new InputError('The formula is empty.');
  if (formula.length > LONGEST) throw new InputError(`The formula is longer than ${LONGEST} characters.`);
  let tree: jsep.Expression;
  try {
    tree = jsep(respelt(formula));
  } catch (error) {
    throw new InputError(
      `It cannot be read: ${messageOf(error)
        .replace(/ at character \d+$/, '')
        .toLowerCase()}.`,
    );
  }
  return compile(tree, lookUp);
}
