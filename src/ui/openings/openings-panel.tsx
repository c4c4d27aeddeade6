import { CircleCheck, ScanEye, SquareDashed } from 'lucide-react';
import { useMemo, useState } from 'react';
import { groupBy } from '../../core/base/collections';
import { counted, formatCount } from '../../core/base/text';
import { isRequest, type Opening, type Openings } from '../../core/features/openings/opening';
import { describeUncuttable } from '../../core/features/openings/request';
import { isPresent } from '../../core/findings/finding';
import { basisOfRun } from '../../core/model/federation/basis';
import { OPENING_RUN } from '../../store/base/jobs';
import { useFederation, useProject } from '../../store/project/project';
import { Callout, Empty } from '../controls/blocks';
import { IconButton } from '../controls/button';
import { CommandButton, CommandIcon } from '../controls/command-controls';
import { Segmented } from '../controls/fields';
import { JobProgress } from '../controls/job-progress';
import { OPENING_COMMANDS as COMMANDS, useOpeningPanel } from './commands';
import { OpeningList } from './opening-list';
import { SettingsEditor } from './settings-editor';

function summaryOf({ openings, provided }: NonNullable<Openings['result']>): string {
  return [counted(openings.filter(isRequest).length, 'request'), provided && `${formatCount(provided)} provided for`]
    .filter(Boolean)
    .join(', ');
}

/** Empty after the first run, when all are new. */
function changesOf(openings: Opening[]): string {
  const wordFor = ({ outcome, change }: Opening): string =>
    outcome === 'resolved' ? 'no longer needed' : outcome === 'not-retested' ? 'not retested' : (change ?? 'new');
  const byWord = groupBy(openings, wordFor);
  if (openings.every(({ outcome }) => outcome === 'new')) return '';
  return ['unchanged', 'moved', 'resized', 'new', 'no longer needed', 'not retested']
    .flatMap((word) => (byWord.has(word) ? `${formatCount(byWord.get(word)?.length ?? 0)} ${word}` : []))
    .join(', ');
}

function Start() {
  return (
    <Empty
      icon={SquareDashed}
      title="Ask for the holes"
      text="Each duct, pipe or tray that passes through a wall, slab or beam becomes a sized request for the engineer to approve."
    >
      {useFederation().members.length > 0 && <CommandButton command={COMMANDS.run} variant="primary" />}
    </Empty>
  );
}

export default function OpeningsPanel() {
  const federation = useFederation();
  const sets = useProject((project) => project.sets);
  const { settings, result } = useProject((project) => project.openings);
  const { isEditing, isSeeThrough } = useOpeningPanel();
  const basis = useMemo(() => basisOfRun(federation, settings, sets), [federation, settings, sets]);
  const changes = useMemo(() => result && changesOf(result.openings), [result]);
  const [pile, setPile] = useState<'holes' | 'flags'>('holes');
  const [holes, flags] = useMemo(
    () => [false, true].map((is) => result?.openings.filter(({ flag }) => !flag !== is) ?? []),
    [result],
  );
  const showsFlags = flags.length > 0 && (pile === 'flags' || holes.length === 0);
  if (isEditing) return <SettingsEditor />;
  return (
    <div className="pane">
      <div className="panel-head stack tight ruled">
        <div className="row">
          <strong className="grow clip">{result ? summaryOf(result) : 'No requests yet'}</strong>
          {result && (
            <IconButton
              icon={ScanEye}
              label="See through the building"
              isOn={isSeeThrough}
              onClick={() => useOpeningPanel.setState({ isSeeThrough: !isSeeThrough })}
            />
          )}
          <CommandIcon command={COMMANDS.edit} />
          <CommandButton command={COMMANDS.run} variant="primary">
            Run
          </CommandButton>
        </div>
        {holes.length > 0 && flags.length > 0 && (
          <Segmented
            label="List"
            options={[['holes', 'Holes'], ['flags', `${formatCount(flags.filter(isPresent).length)} flagged, where no hole helps`]]} // prettier-ignore
            value={pile}
            onChange={setPile}
          />
        )}
        {!!result?.uncuttable && <p className="muted small">{describeUncuttable(result.uncuttable)}</p>}
        {changes && <p className="muted small">{changes}</p>}
        <JobProgress kind={OPENING_RUN} />
        {result && result.basis !== basis && (
          <Callout tone="warning">The models or the settings have changed since this run.</Callout>
        )}
      </div>
      {!result ? (
        <Start />
      ) : result.openings.length ? (
        <OpeningList openings={showsFlags ? flags : holes} />
      ) : (
        <Empty icon={CircleCheck} title="No openings are needed" text="No service crosses a host without a hole." />
      )}
    </div>
  );
}
