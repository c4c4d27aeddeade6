import { useState } from 'react';
import { counted } from '../../core/base/text';
import type { Portrait } from '../../core/building/describe';
import { textOfKey } from '../../core/building/sorts/names';
import { PHASE_LABELS, type Sort } from '../../core/building/sorts/sorts';
import type { TypeCorrection } from '../../core/model/federation/corrections';
import { DISCIPLINES } from '../../core/model/survey';
import { correctTypes } from '../../store/building/building';
import { project } from '../../store/project/project';
import { Dialog } from '../controls/dialog';
import { Field, optionsOf, Select } from '../controls/fields';
import { SORT_OPTIONS } from './sort-options';

const AS_FOUND = ['', 'As Plenum finds it'] as const;

export default function CorrectDialog({ portrait }: { portrait: Portrait }) {
  const { count, ...key } = portrait.type;
  const { triage, trades } = project();
  const [draft, setDraft] = useState<TypeCorrection<Sort>>(
    triage.types?.find((one) => textOfKey(one) === textOfKey(key)) ?? key,
  );
  const tradeOptions = DISCIPLINES.map(
    (one) => [one, trades.find(({ discipline }) => discipline === one)?.name ?? one] as const,
  );
  return (
    <Dialog title="Correct this type" action={{ label: 'Save', run: () => correctTypes('Correct a type', [draft]) }}>
      <p>
        For <strong>{key.type}</strong>: {counted(count, 'element')} now, and those of later revisions.
      </p>
      <Field label="It is">
        <Select
          options={[AS_FOUND, ...SORT_OPTIONS]}
          value={draft.sort ?? ''}
          onChange={(sort) => setDraft({ ...draft, sort: sort || undefined })}
        />
      </Field>
      <Field label="Trade">
        <Select
          options={[AS_FOUND, ...tradeOptions]}
          value={draft.trade ?? ''}
          onChange={(trade) => setDraft({ ...draft, trade: trade || undefined })}
        />
      </Field>
      <Field label="Phase">
        <Select
          options={[AS_FOUND, ...optionsOf(PHASE_LABELS)]}
          value={draft.phase ?? ''}
          onChange={(phase) => setDraft({ ...draft, phase: phase || undefined })}
        />
      </Field>
    </Dialog>
  );
}
