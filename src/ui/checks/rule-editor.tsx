import { SEVERITY_LABELS } from '../../core/features/checks/rule/failure';
import { queriesOfRule, type UserRule } from '../../core/features/checks/user-rule';
import { EVERYTHING, type Query } from '../../core/query/query';
import { SIDE_COLORS } from '../../core/picture/view/appearance';
import { saveRule } from '../../store/checks/rules';
import { check } from '../../store/checks/runs';
import { showFailuresOf, useCheckView } from '../../store/checks/view';
import { project } from '../../store/project/project';
import { EditorPane } from '../controls/editor-pane';
import { Field, optionsOf, Segmented, Select, TextArea, TextInput } from '../controls/fields';
import { SizeField } from '../controls/number-field';
import { QueryBox } from '../query/query-box';
import { CHECK_COMMANDS } from './commands';

const KINDS = optionsOf({ match: 'Must match', distance: 'Must keep clear of' });
const FIRST_DISTANCE_MM = 500;

function withTest(
  { id, name, description, severity, elements }: UserRule,
  kind: UserRule['kind'],
  query: Query = EVERYTHING,
): UserRule {
  const common = { id, name, description, severity, elements };
  return kind === 'match'
    ? { ...common, kind, must: query }
    : { ...common, kind, from: query, distanceMm: FIRST_DISTANCE_MM };
}

async function runAlone(id: string): Promise<void> {
  const saved = project().checks.rules.filter((rule) => rule.id === id);
  if (await check(saved, [])) showFailuresOf(id);
}

export function RuleEditor({ draft }: { draft: UserRule }) {
  const set = (next: UserRule) => useCheckView.setState({ draft: next });
  const [, second] = queriesOfRule(draft);
  return (
    <EditorPane
      label="Rule"
      onSave={() => saveRule({ ...draft, name: draft.name.trim() })}
      onClose={() => useCheckView.setState({ draft: null, page: 'Rules' })}
      run={{ ...CHECK_COMMANDS.run, run: () => runAlone(draft.id) }}
    >
      <div className="columns" style={{ gridTemplateColumns: '2fr 1fr' }}>
        <Field label="Name">
          <TextInput
            value={draft.name}
            aria-invalid={!draft.name.trim()}
            onChange={(name) => set({ ...draft, name })}
          />
        </Field>
        <Field label="Severity">
          <Select
            options={optionsOf(SEVERITY_LABELS)}
            value={draft.severity}
            onChange={(severity) => set({ ...draft, severity })}
          />
        </Field>
      </div>
      <QueryBox label="These elements" query={draft.elements} onChange={(elements) => set({ ...draft, elements })} />
      <Segmented
        label="Kind of rule"
        options={KINDS}
        value={draft.kind}
        onChange={(kind) => set(withTest(draft, kind, second))}
      />
      <QueryBox
        label={draft.kind === 'match' ? 'The requirement' : 'The others'}
        color={SIDE_COLORS.b}
        query={second}
        onChange={(query) => set(draft.kind === 'match' ? { ...draft, must: query } : { ...draft, from: query })}
      />
      {draft.kind === 'distance' && (
        <SizeField
          label="By at least"
          least={1}
          value={draft.distanceMm}
          onChange={(distanceMm) => set({ ...draft, distanceMm })}
        />
      )}
      <Field label="Description">
        <TextArea value={draft.description} onChange={(description) => set({ ...draft, description })} />
      </Field>
    </EditorPane>
  );
}
