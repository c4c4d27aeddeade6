import './take-off.css';
import { Calculator, Pencil, Play, SearchX } from 'lucide-react';
import { useEffect, useMemo } from 'react';
import { TAKE_OFF_TITLES, type TakeOffKind } from '../../core/features/take-off/common/take-off';
import { overviewOf } from '../../core/features/take-off/view';
import { useIsRunning } from '../../store/base/jobs';
import { useFederation, useProject } from '../../store/project/project';
import { useTakeOffPanel } from '../../store/take-off/panel';
import { deriveTakeOff, dropTakeOff, TAKE_OFF_RUN, useTakeOff } from '../../store/take-off/take-off';
import { useLayer } from '../../store/view/layers';
import { Empty } from '../controls/blocks';
import { Button, IconButton } from '../controls/button';
import { CommandButton } from '../controls/command-controls';
import { optionsOf, Select } from '../controls/fields';
import { JobProgress } from '../controls/job-progress';
import { showTakeOff, TAKE_OFF_COMMANDS } from './commands';
import { TakeOffEditor } from './take-off-editor';
import { TakeOffResult } from './take-off-result';

function TakeOffView({ kind }: { kind: TakeOffKind }) {
  const federation = useFederation();
  const settings = useProject(({ takeOff }) => takeOff[kind]);
  const sets = useProject((project) => project.sets);
  const words = useProject(({ triage }) => triage.words);
  const isEditing = useTakeOffPanel((panel) => panel.isEditing);
  const isRunning = useIsRunning(TAKE_OFF_RUN);
  const { shown, refusal } = useTakeOff();
  useEffect(() => void deriveTakeOff(kind), [kind, federation, settings, sets, words]);
  useEffect(() => dropTakeOff, []);
  const current = shown?.federation === federation && shown.takeOff.kind === kind ? shown : undefined;
  const layer = useMemo(
    () =>
      current && {
        volumes: [current.picture.volume],
        spotlight: overviewOf(current.federation, current.takeOff),
        yieldsToFocus: true,
      },
    [current],
  );
  useLayer('take-off', layer);
  if (isEditing) return <TakeOffEditor kind={kind} />;
  return (
    <div className="pane" aria-busy={isRunning}>
      <div className="panel-head stack tight">
        <div className="row">
          <Select aria-label="Take-off" options={optionsOf(TAKE_OFF_TITLES)} value={kind} onChange={showTakeOff} />
          <IconButton
            icon={Pencil}
            label="Take-off settings"
            onClick={() => useTakeOffPanel.setState({ isEditing: true })}
          />
        </div>
        <JobProgress kind={TAKE_OFF_RUN} />
      </div>
      {refusal && <Empty icon={SearchX} title="Nothing to take off" text={refusal} />}
      {current && <TakeOffResult key={kind} shown={current} />}
      {!shown && !refusal && !isRunning && (
        <Empty icon={Calculator} title={TAKE_OFF_TITLES[kind]} text="It has not been worked out.">
          <Button icon={Play} onClick={() => deriveTakeOff(kind)}>
            Work it out
          </Button>
        </Empty>
      )}
    </div>
  );
}

export default function TakeOffPanel() {
  const kind = useTakeOffPanel((panel) => panel.kind);
  if (kind) return <TakeOffView kind={kind} />;
  return (
    <Empty
      icon={Calculator}
      title="What the models imply"
      text="Things that nobody models still take space, and have to be ordered."
    >
      <div className="stack tight">
        {Object.values(TAKE_OFF_COMMANDS).map((command) => (
          <CommandButton key={command.label} command={command} />
        ))}
      </div>
    </Empty>
  );
}
