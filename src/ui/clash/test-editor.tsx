import { gapsOf, queriesOf, type ClashTest } from '../../core/features/clash/clash-test';
import { expandSets } from '../../core/query/select';
import { SIDE_COLORS } from '../../core/picture/view/appearance';
import { chooseTest, saveTests } from '../../store/clash/tests';
import { project } from '../../store/project/project';
import { EditorPane } from '../controls/editor-pane';
import { Field, optionsOf, Segmented, Select, TextInput } from '../controls/fields';
import { SizeField } from '../controls/number-field';
import { QueryBox } from '../query/query-box';
import { CLASH_COMMANDS, useDraft } from './commands';
import { IgnoreRulesEditor } from './ignore-rules';
import { SpacesEditor, UprightGaps } from './room-editor';

const TYPES = optionsOf({ hard: 'Hard', clearance: 'Clearance', duplicates: 'Duplicates only' });
const SCOPES = optionsOf({
  'auto-trades': 'Between models and trades, or within a lone model',
  trades: 'Only between models and trades',
  auto: 'Between models, or within a lone one',
  between: 'Only between models',
  all: 'Between and within models',
});

export function TestEditor({ draft }: { draft: ClashTest }) {
  const change = (changes: Partial<ClashTest>) => useDraft.setState({ draft: { ...draft, ...changes } });

  function save(): void {
    // Throws if a query names a set that the project lacks.
    for (const query of queriesOf(draft)) expandSets(query, project().sets);
    saveTests([{ ...draft, name: draft.name.trim() }], 'Save a clash test');
    chooseTest(draft.id);
  }

  return (
    <EditorPane
      label="Clash test"
      onSave={save}
      onClose={() => useDraft.setState({ draft: null })}
      run={CLASH_COMMANDS.run}
    >
      <Field label="Name">
        <TextInput value={draft.name} aria-invalid={!draft.name.trim()} onChange={(name) => change({ name })} />
      </Field>
      <QueryBox label="Side A" query={draft.a} onChange={(a) => change({ a })} />
      <QueryBox label="Side B" color={SIDE_COLORS.b} query={draft.b} onChange={(b) => change({ b })} />
      <Segmented label="Kind of test" options={TYPES} value={draft.type} onChange={(type) => change({ type })} />
      {draft.type !== 'duplicates' && (
        <div className="columns">
          <SizeField label="Tolerance" value={draft.toleranceMm} onChange={(toleranceMm) => change({ toleranceMm })} />
          {draft.type === 'clearance' && (
            <SizeField
              label={gapsOf(draft).gaps ? 'Gap to the sides' : 'Required gap'}
              value={draft.gapMm}
              onChange={(gapMm) => change({ gapMm })}
            />
          )}
        </div>
      )}
      {draft.type === 'clearance' && <UprightGaps test={draft} onChange={change} />}
      {draft.type !== 'duplicates' && <SpacesEditor test={draft} onChange={change} />}
      <Field label="Pairs">
        <Select options={SCOPES} value={draft.scope} onChange={(scope) => change({ scope })} />
      </Field>
      <IgnoreRulesEditor rules={draft.ignore} onChange={(ignore) => change({ ignore })} />
    </EditorPane>
  );
}
