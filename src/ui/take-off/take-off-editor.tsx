import { Plus, Trash2 } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { newGuid } from '../../core/base/guid';
import type { TakeOffKind } from '../../core/features/take-off/common/take-off';
import { checkCutSettings } from '../../core/features/take-off/cuts/pack';
import {
  FACES,
  PLACED_CLASSES,
  SIDES,
  SWITCH_RULE,
  type PlaceRule,
} from '../../core/features/take-off/placed/place-rule';
import { LEAST, type TakeOffSettings } from '../../core/features/take-off/settings';
import { project } from '../../store/project/project';
import { useTakeOffPanel } from '../../store/take-off/panel';
import { changeTakeOff } from '../../store/take-off/take-off';
import { Button, IconButton } from '../controls/button';
import { EditorPane } from '../controls/editor-pane';
import { Field, optionsOf, Select, TextInput } from '../controls/fields';
import { SizeField } from '../controls/number-field';
import { QueryBox } from '../query/query-box';
import { SpanEditor } from './span-editor';
import { TripleField } from './triple-field';

function RuleForm({ rule, onChange }: { rule: PlaceRule; onChange: (rules: PlaceRule[]) => void }) {
  const change = (changes: Partial<PlaceRule>) => onChange([{ ...rule, ...changes }]);
  return (
    <fieldset className="place-rule stack" aria-label={rule.name}>
      <div className="row">
        <TextInput aria-label="Name" value={rule.name} onChange={(name) => change({ name })} />
        <Select
          aria-label="Class"
          options={PLACED_CLASSES}
          value={rule.ifcClass}
          onChange={(ifcClass) => change({ ifcClass })}
        />
        <IconButton icon={Trash2} label="Remove this rule" onClick={() => onChange([])} />
      </div>
      <TripleField
        labels={['Width', 'Depth', 'Height']}
        least={1}
        value={rule.sizeMm}
        onChange={(sizeMm) => change({ sizeMm })}
      />
      <QueryBox label="At each of" query={rule.query} onChange={(query) => change({ query })} />
      <div className="two-columns">
        <Field label="Side">
          <Select options={optionsOf(SIDES)} value={rule.side} onChange={(side) => change({ side })} />
        </Field>
        <Field label="Face">
          <Select options={optionsOf(FACES)} value={rule.face} onChange={(face) => change({ face })} />
        </Field>
      </div>
      <TripleField
        labels={['From the side', 'From the face', 'Up']}
        value={rule.offsetMm}
        onChange={(offsetMm) => change({ offsetMm })}
      />
    </fieldset>
  );
}

type Form = (settings: TakeOffSettings, change: (changes: Partial<TakeOffSettings>) => void) => ReactNode;

const FORMS: Record<TakeOffKind, Form> = {
  hangers: ({ hangers }, change) => <SpanEditor value={hangers} onChange={(next) => change({ hangers: next })} />,
  cuts: ({ cuts }, change) => (
    <div className="columns">
      <SizeField
        label="Stock length"
        least={LEAST.stock}
        value={cuts.stockMm}
        onChange={(stockMm) => change({ cuts: { ...cuts, stockMm } })}
      />
      <SizeField
        label="Shortest piece"
        most={cuts.stockMm / 2}
        value={cuts.shortestMm}
        onChange={(shortestMm) => change({ cuts: { ...cuts, shortestMm } })}
      />
      <SizeField label="Kerf" value={cuts.kerfMm} onChange={(kerfMm) => change({ cuts: { ...cuts, kerfMm } })} />
    </div>
  ),
  rooms: ({ rooms }, change) => (
    <>
      <QueryBox
        label="Insulate the soffits of"
        query={rooms.insulated}
        onChange={(insulated) => change({ rooms: { ...rooms, insulated } })}
      />
      <SizeField
        label="Thickness"
        least={LEAST.thickness}
        value={rooms.thicknessMm}
        onChange={(thicknessMm) => change({ rooms: { ...rooms, thicknessMm } })}
      />
    </>
  ),
  placed: ({ placed }, change) => (
    <>
      {placed.map((rule, index) => (
        <RuleForm
          key={rule.id}
          rule={rule}
          onChange={(rules) => change({ placed: placed.toSpliced(index, 1, ...rules) })}
        />
      ))}
      <div className="row">
        <Button
          icon={Plus}
          onClick={() => change({ placed: [...placed, { ...SWITCH_RULE, id: newGuid(), name: 'New rule' }] })}
        >
          Rule
        </Button>
      </div>
    </>
  ),
};

export function TakeOffEditor({ kind }: { kind: TakeOffKind }) {
  const [draft, setDraft] = useState(project().takeOff);
  function save(): void {
    if (kind === 'cuts') checkCutSettings(draft.cuts);
    changeTakeOff('Change the take-off settings', { [kind]: draft[kind] });
  }
  return (
    <EditorPane label="Take-off settings" onSave={save} onClose={() => useTakeOffPanel.setState({ isEditing: false })}>
      {FORMS[kind](draft, (changes) => setDraft({ ...draft, ...changes }))}
    </EditorPane>
  );
}
