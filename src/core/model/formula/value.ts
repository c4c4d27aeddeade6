/** What a formula works with. A missing value is null, and a number always knows its units. */
import { InputError } from '../../base/errors';
import type { Unit } from '../model';
import type { Property } from '../properties';

/** By base unit: metres, kilograms, or any other unit under its own symbol. */
type Powers = Record<string, number>;

export interface Quantity {
  number: number;
  powers: Powers;
}

export type Value = Quantity | string | boolean | null;

const ofLength = (metres: number, power: number): Quantity => ({ number: metres ** power, powers: { m: power } });
const ofMass = (number: number): Quantity => ({ number, powers: { kg: 1 } });

export const UNITS = new Map<string, Quantity>([
  ...Object.entries({ mm: 0.001, cm: 0.01, dm: 0.1, m: 1, km: 1000, in: 0.0254, ft: 0.3048 }).flatMap(
    ([symbol, metres]) =>
      Object.entries({ '': 1, 2: 2, '²': 2, 3: 3, '³': 3 }).map(
        ([suffix, power]) => [symbol + suffix, ofLength(metres, power)] as const,
      ),
  ),
  ['l', ofLength(0.1, 3)],
  ...Object.entries({ g: 0.001, kg: 1, t: 1000, lb: 0.45359237 }).map(
    ([symbol, kilograms]) => [symbol, ofMass(kilograms)] as const,
  ),
]);

/** By IFC's kind of unit: its powers, and the size of the unprefixed SI unit, which for mass is the gram. */
const KINDS: Record<string, Quantity | undefined> = {
  LENGTHUNIT: ofLength(1, 1),
  AREAUNIT: ofLength(1, 2),
  VOLUMEUNIT: ofLength(1, 3),
  MASSUNIT: ofMass(0.001),
  MASSDENSITYUNIT: { number: 0.001, powers: { kg: 1, m: -3 } },
  MASSPERLENGTHUNIT: { number: 0.001, powers: { kg: 1, m: -1 } },
};

export const plain = (number: number): Quantity => ({ number, powers: {} });

export function valueOfProperty({ value, unit }: Pick<Property, 'value' | 'unit'>): Value {
  if (typeof value !== 'number') return value === '' ? null : value;
  if (!unit) return plain(value);
  const base = KINDS[unit.kind];
  return base
    ? { ...base, number: value * unit.factor * base.number }
    : { number: value, powers: { [unit.symbol]: 1 } };
}

/** "kg/m³"; empty for a plain number. */
export function symbolOf({ powers }: Pick<Quantity, 'powers'>): string {
  const part = (sign: number) =>
    Object.keys(powers)
      .filter((symbol) => sign * powers[symbol] > 0)
      .sort()
      .map((symbol) => symbol + (['', '', '²', '³'][sign * powers[symbol]] ?? `^${sign * powers[symbol]}`))
      .join('·');
  return part(-1) ? `${part(1) || '1'}/${part(-1)}` : part(1);
}

export function propertyOfValue(value: Value): Pick<Property, 'value' | 'unit'> {
  if (value === null || typeof value !== 'object') return { value, unit: undefined };
  const symbol = symbolOf(value);
  const [kind = symbol, base] = Object.entries(KINDS).find(([, own]) => own && symbolOf(own) === symbol) ?? [];
  const unit: Unit = { kind, symbol, factor: 1 / (base?.number ?? 1) };
  return { value: value.number, unit: symbol ? unit : undefined };
}

/** The first times the second, to the given power. */
export function times(p: Quantity, q: Quantity, power: number): Quantity {
  const powers = { ...p.powers };
  for (const [symbol, own] of Object.entries(q.powers)) powers[symbol] = (powers[symbol] ?? 0) + power * own;
  return { number: power === -1 ? p.number / q.number : p.number * q.number ** power, powers };
}

export const describe = (value: NonNullable<Value>): string =>
  typeof value === 'string' ? 'text' : typeof value === 'boolean' ? 'yes or no' : symbolOf(value) || 'a plain number';

export function asQuantity(value: NonNullable<Value>): Quantity {
  if (typeof value === 'object') return value;
  throw new InputError(`A number is needed where there is ${describe(value)}.`);
}

export function asTruth(value: NonNullable<Value>): boolean {
  if (typeof value === 'boolean') return value;
  throw new InputError(`A condition is needed where there is ${describe(value)}.`);
}

/** Numbers to add or compare, and the units that they share. Zero goes with any. */
export function alike(values: NonNullable<Value>[]): { numbers: number[]; powers: Powers } {
  const all = values.map(asQuantity);
  const [first = all[0], ...others] = all.filter((one) => one.number !== 0 || symbolOf(one));
  const odd = others.find((one) => symbolOf(one) !== symbolOf(first));
  if (odd)
    throw new InputError(
      `These do not go together: ${describe(first)} and ${describe(odd)}. Write units, as in 300 mm.`,
    );
  return { numbers: all.map(({ number }) => number), powers: first.powers };
}

export const asText = (value: NonNullable<Value>): string =>
  typeof value === 'object'
    ? `${+value.number.toPrecision(7)} ${symbolOf(value)}`.trim()
    : typeof value === 'boolean'
      ? value
        ? 'Yes'
        : 'No'
      : value;
