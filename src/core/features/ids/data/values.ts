/** The values of attributes, typed and in SI units. */
import { toStated, type Stated } from '../../../ifc/data/properties';
import { Entity, type EntitySource } from '../../../ifc/step/entity';
import { isForTextOnly, parseMoment, type Scalar } from '../specification/constraint';
import { showText, siSymbolOf } from '../specification/describe';
import type { Constraint } from '../specification/ids';
import { conversionOf } from './si-units';

/** `blank` is an empty text or list, or a logical unknown: it is there, but says nothing. */
export type Value = (Scalar | { kind: 'blank' }) & {
  /** Upper case; empty where the schema names none. */
  dataType: string;
  /** For a reader: "900 mm (0.9 m)". */
  shown: string;
};

export type FilledValue = Exclude<Value, { kind: 'blank' }>;

export const isFilled = (value: Value): value is FilledValue => value.kind !== 'blank';

/** Twelve digits show a miss of the tolerance, but not the noise of binary fractions. */
const showNumber = (number: number): string => String(+number.toPrecision(12));

export function toValue(file: EntitySource, literal: Stated): Value {
  const { value, dataType, unit } = literal;
  if (literal.form === 'reference') return { kind: 'other', value: '', dataType, shown: `a link to #${Number(value)}` };
  if (literal.form === 'list') {
    const isEmpty = (value as unknown[]).length === 0;
    return isEmpty
      ? { kind: 'blank', dataType, shown: 'empty' }
      : { kind: 'other', value: '', dataType, shown: 'a list' };
  }
  if (typeof value === 'boolean') return { kind: 'boolean', value, dataType, shown: String(value) };
  if (typeof value !== 'string' && typeof value !== 'number') return { kind: 'blank', dataType, shown: 'unknown' };
  if (value === '') return { kind: 'blank', dataType, shown: 'empty' };

  const kind = file.schema.dataTypes.get(dataType) ?? literal.form;
  const number = Number(value);
  if ((kind !== 'integer' && kind !== 'real') || Number.isNaN(number))
    return { kind: 'text', value: String(value), dataType, shown: showText(String(value)) };
  const conversion = conversionOf(file, dataType, unit);
  if (!conversion) return { kind, value: number, dataType, shown: showNumber(number) };
  const si = number * conversion.factor + conversion.offset;
  const [own, converted] = [number, si].map(showNumber);
  const inSi = own === converted ? '' : ` (${converted} ${siSymbolOf(dataType) ?? 'in SI units'})`;
  return { kind: inSi ? 'real' : kind, value: si, dataType, shown: `${own} ${conversion.symbol}${inSi}` };
}

/** Undefined if it is unset. A list is one value. */
export function valueOf(owner: Entity, name: string): Value | undefined {
  const literal = owner.ifcClass.attributes.has(name) ? owner.literal(name) : undefined;
  return literal && toValue(owner.file, toStated(owner, name, literal));
}

/** Says what kind of value it is where that is why it fails: "the text 60" against "at least 30". */
export function showAgainst(value: Value, constraint?: Constraint): string {
  if (value.kind === 'text' && constraint?.bounds && Number.isNaN(parseMoment(value.value)))
    return `the text ${value.shown}`;
  const isNumber = value.kind === 'integer' || value.kind === 'real';
  return isNumber && constraint && isForTextOnly(constraint) ? `the number ${value.shown}` : value.shown;
}
