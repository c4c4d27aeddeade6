import { Plus, RotateCcw, Trash2 } from 'lucide-react';
import { useState } from 'react';
import {
  DEFAULT_SPANS,
  RUN_KINDS,
  spansOf,
  type HangerSettings,
  type Span,
} from '../../core/features/take-off/hangers/spans';
import { LEAST } from '../../core/features/take-off/settings';
import { Button, IconButton } from '../controls/button';
import { Checkbox, TextInput } from '../controls/fields';
import { SizeField } from '../controls/number-field';

const FIRST_SPACING_MM = 2000;

const SpanRow = ({
  span,
  onChange,
  onRemove,
}: {
  span: Span;
  onChange: (span: Span) => void;
  onRemove: () => void;
}) => (
  <fieldset aria-label={span.material || 'Any material'}>
    <TextInput
      aria-label="Material"
      placeholder="Any material"
      title={span.material}
      value={span.material}
      onChange={(material) => onChange({ ...span, material })}
    />
    <SizeField label="From size" value={span.fromMm} onChange={(fromMm) => onChange({ ...span, fromMm })} />
    <SizeField
      label="Span"
      least={LEAST.span}
      value={span.spanMm}
      onChange={(spanMm) => onChange({ ...span, spanMm })}
    />
    <IconButton icon={Trash2} label="Remove this span" onClick={onRemove} />
  </fieldset>
);

export function SpanEditor({ value, onChange }: { value: HangerSettings; onChange: (value: HangerSettings) => void }) {
  const [spans, spacingMm] = [spansOf(value), value.spacingMm];
  /** Fields keep what is being typed, and must start afresh when rows shift under them. */
  const [edition, setEdition] = useState(0);
  function replace(next: Span[]): void {
    setEdition(edition + 1);
    onChange({ ...value, spans: next });
  }
  return (
    <>
      <Checkbox
        value={!!spacingMm}
        onChange={(isOn) => onChange({ spans, ...(isOn && { spacingMm: FIRST_SPACING_MM }) })}
      >
        One spacing for everything
      </Checkbox>
      {spacingMm ? (
        <SizeField
          label="Spacing"
          least={LEAST.span}
          value={spacingMm}
          onChange={(next) => onChange({ spans, spacingMm: next })}
        />
      ) : (
        <>
          <p className="muted small">
            The first values follow ASME B31.1, the IPC and SMACNA, by secondary sources. The adopted code decides. A
            row that names the material comes first, and then that of the largest size.
          </p>
          {(Object.entries(RUN_KINDS) as [Span['kind'], string][]).map(([kind, name]) => (
            <section className="span-table" key={`${kind} ${edition}`} aria-label={name}>
              <div className="row">
                <strong className="grow">{name}</strong>
                <IconButton
                  icon={Plus}
                  label={`Add a span for a ${name.toLowerCase()}`}
                  onClick={() => replace([...spans, { kind, material: '', fromMm: 0, spanMm: FIRST_SPACING_MM }])}
                />
              </div>
              {spans.map(
                (span, index) =>
                  span.kind === kind && (
                    <SpanRow
                      key={index}
                      span={span}
                      onChange={(next) => onChange({ ...value, spans: spans.with(index, next) })}
                      onRemove={() => replace(spans.toSpliced(index, 1))}
                    />
                  ),
              )}
            </section>
          ))}
          <div className="row">
            <Button variant="quiet" icon={RotateCcw} onClick={() => replace(DEFAULT_SPANS)}>
              Back to the first values
            </Button>
          </div>
        </>
      )}
    </>
  );
}
