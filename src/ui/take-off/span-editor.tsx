import { Plus, RotateCcw, Trash2 } from 'lucide-react';
import { useState } from 'react';
import { DEFAULT_SPANS, RUN_KINDS, type HangerSettings, type Span } from '../../core/features/take-off/hangers/spans';
import { LEAST } from '../../core/features/take-off/settings';
import { Button, IconButton } from '../controls/button';
import { Checkbox, optionsOf, Select, TextInput } from '../controls/fields';
import { SizeField } from '../controls/number-field';

const FIRST_SPACING_MM = 2000;

export function SpanEditor({ value, onChange }: { value: HangerSettings; onChange: (value: HangerSettings) => void }) {
  const { spans, spacingMm } = value;
  /** Fields keep what is being typed, and must start afresh when rows shift under them. */
  const [edition, setEdition] = useState(0);
  const change = (index: number, changes: Partial<Span>) =>
    onChange({ ...value, spans: spans.with(index, { ...spans[index], ...changes }) });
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
          <div className="span-table" key={edition}>
            {spans.map((span, index) => (
              <fieldset key={index} aria-label={`Span ${index + 1}`}>
                <Select
                  aria-label="Kind"
                  options={optionsOf(RUN_KINDS)}
                  value={span.kind}
                  onChange={(kind) => change(index, { kind })}
                />
                <TextInput
                  aria-label="Material"
                  placeholder="Any material"
                  value={span.material}
                  onChange={(material) => change(index, { material })}
                />
                <SizeField label="From size" value={span.fromMm} onChange={(fromMm) => change(index, { fromMm })} />
                <SizeField
                  label="Span"
                  least={LEAST.span}
                  value={span.spanMm}
                  onChange={(spanMm) => change(index, { spanMm })}
                />
                <IconButton icon={Trash2} label="Remove this span" onClick={() => replace(spans.toSpliced(index, 1))} />
              </fieldset>
            ))}
          </div>
          <div className="row">
            <Button
              icon={Plus}
              onClick={() => replace([...spans, { kind: 'pipe', material: '', fromMm: 0, spanMm: FIRST_SPACING_MM }])}
            >
              Span
            </Button>
            <Button variant="quiet" icon={RotateCcw} onClick={() => replace(DEFAULT_SPANS)}>
              Back to the first values
            </Button>
          </div>
        </>
      )}
    </>
  );
}
