import { useId, useState } from 'react';
import { distanceUnitOf, parseLength, parseNumber, sizeUnitOf } from '../../core/base/units';
import { useUnits } from '../../store/base/settings';
import { TextInput } from './fields';

interface NumberFieldProps {
  label: string;
  value: number;
  /** Called only with a number that is allowed. Anything else is refused in place. */
  onChange: (value: number) => void;
  least?: number;
  most?: number;
  unit?: string;
  /** How much of `value` one shown unit is. */
  perUnit?: number;
  parse?: (text: string) => number | undefined;
}

export function NumberField({
  label,
  value,
  onChange,
  least = 0,
  most = Infinity,
  unit = '',
  perUnit = 1,
  parse = parseNumber,
}: NumberFieldProps) {
  const id = useId();
  /** What the user is typing, until they leave it valid. */
  const [typed, setTyped] = useState<string>();
  const show = (amount: number) => String(+(amount / perUnit).toFixed(4));

  function problemWith(text: string): string | undefined {
    const number = parse(text);
    if (number === undefined && /\d,\d{3}/.test(text))
      return 'That comma has two readings. Leave it out, or use a point.';
    if (number === undefined) return 'Type a number, such as 1200 or 1.2.';
    if (number < least) return least === 0 ? 'It cannot be negative.' : `The least is ${show(least)} ${unit}`;
    return number > most ? `The most is ${show(most)} ${unit}` : undefined;
  }
  function type(text: string): void {
    setTyped(text);
    if (!problemWith(text)) onChange(parse(text) ?? value);
  }
  const problem = typed === undefined ? undefined : problemWith(typed);

  return (
    <div className="field">
      <label className="field-label" htmlFor={id}>
        {label}
      </label>
      <div className="adorned">
        <TextInput
          id={id}
          inputMode="decimal"
          value={typed ?? show(value)}
          onChange={type}
          onBlur={() => problem ?? setTyped(undefined)}
          aria-invalid={problem !== undefined}
          aria-describedby={problem && `${id}-problem`}
        />
        <span className="unit">{unit}</span>
      </div>
      {problem && (
        <span id={`${id}-problem`} role="alert" className="danger small">
          {problem}
        </span>
      )}
    </div>
  );
}

type LengthFieldProps = Omit<NumberFieldProps, 'unit' | 'perUnit' | 'parse'>;

/** The value is in units of `metresPerValue`, and is shown in `shown`. Any length unit may be typed. */
function LengthField({
  shown,
  metresPerValue,
  ...rest
}: LengthFieldProps & { shown: { symbol: string; metres: number }; metresPerValue: number }) {
  function parse(text: string): number | undefined {
    const metres = parseLength(text, shown.metres);
    return metres === undefined ? undefined : +(metres / metresPerValue).toPrecision(12);
  }
  return <NumberField {...rest} unit={shown.symbol} perUnit={shown.metres / metresPerValue} parse={parse} />;
}

/** A value in millimetres, shown in millimetres or inches. */
export const SizeField = (props: LengthFieldProps) => (
  <LengthField {...props} shown={sizeUnitOf(useUnits())} metresPerValue={0.001} />
);

/** A value in metres, shown in metres or feet. */
export const DistanceField = (props: LengthFieldProps) => (
  <LengthField {...props} shown={distanceUnitOf(useUnits())} metresPerValue={1} />
);
