import { Search } from 'lucide-react';
import { ToggleGroup } from 'radix-ui';
import { useId, useState, type ComponentProps, type ReactNode } from 'react';

type Controlled<Tag extends 'input' | 'select' | 'textarea', Value> = Omit<
  ComponentProps<Tag>,
  'value' | 'onChange'
> & {
  value: Value;
  onChange: (value: Value) => void;
};

export const Field = ({ label, children }: { label: string; children: ReactNode }) => (
  <label className="field">
    <span className="field-label">{label}</span>
    {children}
  </label>
);

/** A browser's list of suggestions is slow beyond this; typing narrows it. */
const MOST_SUGGESTIONS = 200;

export function TextInput({
  onChange,
  suggestions,
  ...rest
}: Controlled<'input', string> & { suggestions?: string[] }) {
  const listId = useId();
  // A browser offers only what holds the text in its value or its label, so a chosen value would hide the others.
  const isSettled = rest.value !== '' && suggestions?.includes(rest.value);
  const typed = isSettled ? '' : rest.value.toLowerCase();
  const offered = suggestions
    ?.filter((text) => text !== rest.value && text.toLowerCase().includes(typed))
    .slice(0, MOST_SUGGESTIONS);
  return (
    <>
      <input
        className="input"
        autoComplete="off"
        list={offered && listId}
        onChange={(event) => onChange(event.target.value)}
        {...rest}
      />
      {offered && (
        <datalist id={listId}>
          {offered.map((text) => (
            <option key={text} value={text} label={isSettled ? `instead of ${rest.value}` : undefined} />
          ))}
        </datalist>
      )}
    </>
  );
}

/** Reports the text only when the user leaves it, so that a word typed is one step to undo. */
function useLazyText(value: string, onChange: (text: string) => void) {
  const [typed, setTyped] = useState<string>();
  function onBlur(): void {
    if (typed !== undefined && typed.trim() !== value) onChange(typed.trim());
    setTyped(undefined);
  }
  return { value: typed ?? value, onChange: setTyped, onBlur };
}

export function LazyTextInput({ value, onChange, ...rest }: Controlled<'input', string> & { suggestions?: string[] }) {
  const lazy = useLazyText(value, onChange);
  return <TextInput {...rest} {...lazy} onKeyDown={({ key }) => key === 'Enter' && lazy.onBlur()} />;
}

export const LazyTextArea = ({ value, onChange, ...rest }: Controlled<'textarea', string>) => (
  <TextArea {...rest} {...useLazyText(value, onChange)} />
);

export const TextArea = ({ onChange, ...rest }: Controlled<'textarea', string>) => (
  <textarea className="input" rows={3} onChange={(event) => onChange(event.target.value)} {...rest} />
);

export const ColorInput = ({ onChange, ...rest }: Controlled<'input', string>) => (
  <input type="color" className="input color" onChange={(event) => onChange(event.target.value)} {...rest} />
);

export const SearchInput = ({ label, ...rest }: Controlled<'input', string> & { label: string }) => (
  <div className="adorned grow">
    <Search />
    <TextInput type="search" aria-label={label} placeholder={label} {...rest} />
  </div>
);

export type Options<Value extends string> = readonly (Value | readonly [value: Value, label: string])[];

const pairsOf = <Value extends string>(options: Options<Value>) =>
  options.map((option) => (typeof option === 'string' ? ([option, option] as const) : option));

/** For a table of labels by value. */
export const optionsOf = <Value extends string>(labels: Record<Value, string>): Options<Value> =>
  Object.entries(labels) as [Value, string][];

export function Select<Value extends string>({
  options,
  onChange,
  ...rest
}: Controlled<'select', Value> & { options: Options<Value> }) {
  return (
    <select className="input" onChange={(event) => onChange(event.target.value as Value)} {...rest}>
      {pairsOf(options).map(([value, label]) => (
        <option key={value} value={value}>
          {label}
        </option>
      ))}
    </select>
  );
}

export const Checkbox = ({ value, onChange, children, ...rest }: Controlled<'input', boolean>) => (
  <label className="checkbox row">
    <input type="checkbox" checked={value} onChange={(event) => onChange(event.target.checked)} {...rest} />
    {children}
  </label>
);

interface SegmentedProps<Value extends string> {
  label: string;
  options: Options<Value>;
  value: Value;
  onChange: (value: Value) => void;
}

export function Segmented<Value extends string>({ label, options, value, onChange }: SegmentedProps<Value>) {
  return (
    <ToggleGroup.Root
      type="single"
      className="segmented"
      aria-label={label}
      value={value}
      onValueChange={(next: Value) => next && onChange(next)}
    >
      {pairsOf(options).map(([option, text]) => (
        <ToggleGroup.Item key={option} value={option}>
          {text}
        </ToggleGroup.Item>
      ))}
    </ToggleGroup.Root>
  );
}

/** A filter on one field: undefined for any value, and empty for none. Options are prefixed, since a value can be any text. */
export function Narrowing({
  label,
  values,
  value,
  onChange,
}: {
  label: string;
  values: readonly string[];
  value: string | undefined;
  onChange: (value: string | undefined) => void;
}) {
  const options: Options<string> = [['', 'Any'], ['=', 'None'], ...values.map((one) => [`=${one}`, one] as const)];
  return (
    <Field label={label}>
      <Select
        options={options}
        value={value === undefined ? '' : `=${value}`}
        onChange={(chosen) => onChange(chosen ? chosen.slice(1) : undefined)}
      />
    </Field>
  );
}
