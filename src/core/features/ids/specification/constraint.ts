/** Whether a value of a model meets a constraint. The model's value decides how the constraint's text is read. */
import { getOrCreate, memoize } from '../../../base/collections';
import type { ValueKind } from '../../../ifc/step/schema';
import type { Bound, Constraint } from './ids';
import { compilePattern } from './pattern';

/** `other` is a list or a reference, which meets no constraint. */
export type Scalar =
  | { kind: 'text' | 'other'; value: string }
  | { kind: 'boolean'; value: boolean }
  | { kind: 'integer' | 'real'; value: number };

const INTEGER = /^[+-]?\d+$/;
const REAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
const DATE = /^(\d{4}-\d\d-\d\d)(T\d\d:\d\d:\d\d(?:\.\d+)?)?(Z|[+-]\d\d:\d\d)?$/;
const BOOLEANS = new Map(Object.entries({ true: true, false: false, 1: true, 0: false }));

/** Undefined where the text cannot be a value of that kind. */
export function parseAs(kind: ValueKind, text: string): Scalar['value'] | undefined {
  if (kind === 'text') return text;
  if (kind === 'boolean') return BOOLEANS.get(text.trim());
  if (kind === 'other') return undefined;
  return (kind === 'integer' ? INTEGER : REAL).test(text.trim()) ? Number(text) : undefined;
}

/** Milliseconds, or NaN. A date with no zone is in UTC. */
export function parseMoment(text: string): number {
  const [, day, time = 'T00:00:00', zone = 'Z'] = DATE.exec(text.trim()) ?? [];
  return day ? Date.parse(day + time + zone) : NaN;
}

/** IDS allows a millionth of the expected number plus a millionth. The rest keeps that edge itself inside. */
function toleranceAt(expected: number): number {
  const tolerance = (Math.abs(expected) + 1) * 1e-6;
  return tolerance + 4 * Number.EPSILON * (Math.abs(expected) + tolerance);
}

function equals(scalar: Scalar, text: string): boolean {
  const expected = parseAs(scalar.kind, text);
  return scalar.kind === 'real' && typeof expected === 'number'
    ? Math.abs(scalar.value - expected) <= toleranceAt(expected)
    : scalar.value === expected;
}

/** A range has no tolerance, but for what a change of unit does to the last digits: 900 mm is not under 0.9 m. */
function isWithin(scalar: Scalar, { side, inclusive, value }: Bound): boolean {
  if (scalar.kind === 'boolean') return false;
  const above =
    typeof scalar.value === 'number' ? scalar.value - Number(value) : parseMoment(scalar.value) - parseMoment(value);
  const inside = side === 'min' ? above : -above;
  const tolerance = scalar.kind === 'real' ? 4 * Number.EPSILON * Math.abs(Number(value)) : 0;
  return inclusive ? inside >= -tolerance : inside > tolerance;
}

export const isForTextOnly = ({ patterns, minLength, maxLength }: Constraint): boolean =>
  (patterns ?? minLength ?? maxLength) !== undefined;

/** Models repeat their texts, so each is judged once. */
const textTestOf = memoize(({ values, patterns, bounds = [], minLength = 0, maxLength = Infinity }: Constraint) => {
  const matchers = patterns?.map(compilePattern);
  const results = new Map<string, boolean>();
  function test(text: string): boolean {
    const { length } = [...text];
    return (
      length >= minLength &&
      length <= maxLength &&
      (values?.includes(text) ?? true) &&
      (matchers?.some((matches) => matches(text)) ?? true) &&
      bounds.every((bound) => isWithin({ kind: 'text', value: text }, bound))
    );
  }
  return (text: string) => getOrCreate(results, text, () => test(text));
});

export const allowsText = (constraint: Constraint, text: string): boolean => textTestOf(constraint)(text);

export function allows(constraint: Constraint, scalar: Scalar): boolean {
  if (scalar.kind === 'text') return allowsText(constraint, scalar.value);
  if (scalar.kind === 'other' || isForTextOnly(constraint)) return false;
  const { values, bounds = [] } = constraint;
  return (values?.some((text) => equals(scalar, text)) ?? true) && bounds.every((bound) => isWithin(scalar, bound));
}
