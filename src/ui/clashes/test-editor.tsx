import { Play } from 'lucide-react';
import type { MouseEvent } from 'react';
import { queriesOf, type ClashTest } from '../../core/clash/clash-test';
import { expandSets } from '../../core/query/select';
import { SIDE_COLORS } from '../../core/view/appearance';
import { chooseTest, saveTests } from '../../store/clash-tests';
import { project } from '../../store/project';
import { isEnabled } from '../commands/command';
import { Button } from '../controls/button';
import { Field, optionsOf, Segmented, Select, TextInput } from '../controls/fields';
import { SizeField } from '../controls/number-field';
import { QueryBox } from '../query/query-box';
import { CLASH_COMMANDS, useDraft } from './commands';
import { IgnoreRulesEditor } from './ignore-rules';

const TYPES = optionsOf({ hard: 'Hard', clearance: 'Clearance', duplicates: 'Duplicates only' });
const SCOPES = optionsOf({
  auto: 'Between models, or within a lone one',
  between: 'Only between models',
  all: 'Between and within models',
});

export function TestEditor({ draft }: { draft: ClashTest }) {
  const change = (changes: Partial<ClashTest>) => useDraft.setState({ draft: { ...draft, ...changes } });
  const close = () => useDraft.setState({ draft: null });

  function save(event: MouseEvent<HTMLButtonElement>, thenRun: boolean): unknown {
    const invalid = event.currentTarget.form?.querySelector<HTMLElement>('[aria-invalid=true]');
    if (invalid) return invalid.focus();
    // Throws if a query names a set that the project lacks.
    for (const query of queriesOf(draft)) expandSets(query, project().sets);
    saveTests([{ ...draft, name: draft.name.trim() }], 'Save a clash test');
    chooseTest(draft.id);
    close();
    return thenRun && isEnabled(CLASH_COMMANDS.run) && CLASH_COMMANDS.run.run();
  }

  return (
    <form className="pane" aria-label="Clash test" onSubmit={(event) => event.preventDefault()}>
      <div className="scroll">
        <div className="stack padded">
          <Field label="Name">
            <TextInput value={draft.name} aria-invalid={!draft.name.trim()} onChange={(name) => change({ name })} />
          </Field>
          <QueryBox label="Side A" query={draft.a} onChange={(a) => change({ a })} />
          <QueryBox label="Side B" color={SIDE_COLORS.b} query={draft.b} onChange={(b) => change({ b })} />
          <Segmented label="Kind of test" options={TYPES} value={draft.type} onChange={(type) => change({ type })} />
          {draft.type !== 'duplicates' && (
            <div className="columns">
              <SizeField
                label="Tolerance"
                value={draft.toleranceMm}
                onChange={(toleranceMm) => change({ toleranceMm })}
              />
              {draft.type === 'clearance' && (
                <SizeField label="Required gap" value={draft.gapMm} onChange={(gapMm) => change({ gapMm })} />
              )}
            </div>
          )}
          <Field label="Pairs">
            <Select options={SCOPES} value={draft.scope} onChange={(scope) => change({ scope })} />
          </Field>
          <IgnoreRulesEditor rules={draft.ignore} onChange={(ignore) => change({ ignore })} />
        </div>
      </div>
      <footer className="list-footer row">
        <Button onClick={close}>Cancel</Button>
        <span className="grow" />
        <Button onClick={(event) => save(event, false)}>Save</Button>
        <Button variant="primary" icon={Play} onClick={(event) => save(event, true)}>
          Save and run
        </Button>
      </footer>
    </form>
  );
}
