import { useState } from 'react';
import type { OpeningLimits, OpeningSettings } from '../../core/features/openings/opening';
import { expandSets } from '../../core/query/select';
import { SIDE_COLORS } from '../../core/picture/view/appearance';
import { setUpOpenings } from '../../store/openings/openings';
import { project } from '../../store/project/project';
import { EditorPane } from '../controls/editor-pane';
import { Checkbox } from '../controls/fields';
import { SizeField } from '../controls/number-field';
import { QueryBox } from '../query/query-box';
import { OPENING_COMMANDS, useOpeningPanel } from './commands';

const SIZES = { marginMm: 'Margin', mergeMm: 'Merge within', roundToMm: 'Round up to' };
const LIMITS = {
  largestMm: 'Larger than',
  fromEdgeMm: "Nearer the host's edge than",
  fromDoorMm: 'Nearer a door than',
  fromOpeningMm: 'Nearer another than',
};
const SWITCHES = {
  warnsLoadBearing: 'In a load-bearing host',
  warnsFireRated: 'In a fire-rated host',
  warnsBeams: 'Through a beam or column',
};

const entriesOf = <Key extends string>(labels: Record<Key, string>) => Object.entries(labels) as [Key, string][];

export function SettingsEditor() {
  const [{ settings, limits }, setDraft] = useState(project().openings);
  const change = (changes: Partial<OpeningSettings>) => setDraft({ settings: { ...settings, ...changes }, limits });
  const limit = (changes: Partial<OpeningLimits>) => setDraft({ settings, limits: { ...limits, ...changes } });
  function save(): void {
    // Throws if a query names a set that the project lacks.
    for (const query of [settings.services, settings.hosts]) expandSets(query, project().sets);
    setUpOpenings({ settings, limits });
  }
  return (
    <EditorPane
      label="Opening settings"
      onSave={save}
      onClose={() => useOpeningPanel.setState({ isEditing: false })}
      run={OPENING_COMMANDS.run}
    >
      <div className="columns">
        {entriesOf(SIZES).map(([key, label]) => (
          <SizeField key={key} label={label} value={settings[key]} onChange={(size) => change({ [key]: size })} />
        ))}
      </div>
      <QueryBox
        label="Services"
        color={SIDE_COLORS.b}
        query={settings.services}
        onChange={(services) => change({ services })}
      />
      <QueryBox label="Hosts" query={settings.hosts} onChange={(hosts) => change({ hosts })} />
      <Checkbox value={settings.inOpenWebs} onChange={(inOpenWebs) => change({ inOpenWebs })}>
        Also in open-web joists and trusses
      </Checkbox>
      <h2>Warn of an opening that is</h2>
      <div className="two-columns">
        {entriesOf(LIMITS).map(([key, label]) => (
          <SizeField key={key} label={label} value={limits[key]} onChange={(size) => limit({ [key]: size })} />
        ))}
      </div>
      {entriesOf(SWITCHES).map(([key, label]) => (
        <Checkbox key={key} value={limits[key]} onChange={(isOn) => limit({ [key]: isOn })}>
          {label}
        </Checkbox>
      ))}
    </EditorPane>
  );
}
