import { unique } from '../../core/base/collections';
import { InputError } from '../../core/base/errors';
import { withoutExtension } from '../../core/base/text';
import type { DesignComparison } from '../../core/features/deviations/deviation';
import { saveComparison } from '../../store/deviations/comparisons';
import { useDeviationPanel } from '../../store/deviations/panel';
import { useFederation } from '../../store/project/project';
import { EditorPane } from '../controls/editor-pane';
import { Checkbox, Select } from '../controls/fields';
import { SizeField } from '../controls/number-field';
import { DEVIATION_COMMANDS } from './commands';

type Side = 'design' | 'supplied';

const SIDES = [
  ['', 'Left out'],
  ['design', 'Design'],
  ['supplied', "Supplier's"],
] as const;

export function ComparisonEditor({ draft }: { draft: DesignComparison }) {
  const { members } = useFederation();
  const change = (changes: Partial<DesignComparison>) =>
    useDeviationPanel.setState({ draft: { ...draft, ...changes } });
  const sideOf = (name: string) => (['design', 'supplied'] as const).find((side) => draft[side].includes(name)) ?? '';
  function put(name: string, wanted: Side | ''): void {
    const namesOn = (side: Side) => draft[side].filter((other) => other !== name).concat(side === wanted ? name : []);
    change({ design: namesOn('design'), supplied: namesOn('supplied') });
  }
  function save(): void {
    if (!draft.design.length || !draft.supplied.length)
      throw new InputError("Choose at least one model as the design, and one as the supplier's.");
    saveComparison(draft);
  }
  return (
    <EditorPane
      label="Comparison"
      onSave={save}
      onClose={() => useDeviationPanel.setState({ draft: undefined })}
      run={DEVIATION_COMMANDS.run}
    >
      <SizeField label="Tolerance" value={draft.toleranceMm} onChange={(toleranceMm) => change({ toleranceMm })} />
      <Checkbox value={draft.isWholeDesign} onChange={(isWholeDesign) => change({ isWholeDesign })}>
        Also where the supplier has not delivered
      </Checkbox>
      <fieldset className="stack tight" aria-label="Models">
        {unique([...members.map(({ name }) => name), ...draft.design, ...draft.supplied]).map((name) => (
          <label key={name} className="row">
            <span className="grow clip" title={name}>
              {withoutExtension(name)}
            </span>
            <Select
              style={{ flex: '0 0 110px' }}
              options={SIDES}
              value={sideOf(name)}
              onChange={(side: Side | '') => put(name, side)}
            />
          </label>
        ))}
      </fieldset>
    </EditorPane>
  );
}
