import './clashes.css';
import { CircleCheck, Crosshair, Ellipsis, Scale, SearchX } from 'lucide-react';
import { useMemo } from 'react';
import { formatCount } from '../../core/base/text';
import { formatSize, type UnitSystem } from '../../core/base/units';
import { gapsOf, scopeOf, type ClashTest } from '../../core/features/clash/clash-test';
import { basisOf, type TestResult } from '../../core/features/clash/result';
import { countOpen } from '../../core/findings/decision';
import type { Federation } from '../../core/model/federation/federation';
import { useUnits } from '../../store/base/settings';
import { CLASH_RUN, useClashRun } from '../../store/clash/runs';
import { chooseTest, useCurrentTest } from '../../store/clash/tests';
import { useDecisions } from '../../store/findings/review';
import { useFederation, useProject } from '../../store/project/project';
import { useAgenda, useTriageFault } from '../../store/triage/agenda';
import { BUILDING_COMMANDS } from '../building/commands';
import { Callout, Empty } from '../controls/blocks';
import { IconButton } from '../controls/button';
import { CommandButton, CommandIcon, CommandItems } from '../controls/command-controls';
import { Select } from '../controls/fields';
import { JobProgress } from '../controls/job-progress';
import { Menu } from '../controls/menu';
import { DEVIATION_COMMANDS } from '../deviations/commands';
import { TRIAGE_COMMANDS } from '../triage/commands';
import { AgendaList, ClashList } from './clash-list';
import { CLASH_COMMANDS as COMMANDS, useDraft } from './commands';
import { IgnoredPopover } from './ignore-rules';
import { UntestedSpaces } from './room-editor';
import { RunChart } from './run-chart';
import { TestEditor } from './test-editor';
import HeldDeliveries from '../models/held-deliveries';
import MisplacedModels from '../models/misplaced-models';

function summaryOf(test: ClashTest, federation: Federation, units: UnitSystem): string {
  const size = (millimetres: number) => formatSize(millimetres / 1000, units);
  const { gaps } = gapsOf(test);
  const what = {
    hard: `Deeper than ${size(test.toleranceMm)}`,
    clearance: gaps
      ? `Within ${formatSize([gaps.above, gaps.below, gaps.side], units).replaceAll(' × ', ' / ')} above, below, beside`
      : `Closer than ${size(test.gapMm)}`,
    duplicates: 'Duplicates',
  };
  return `${what[test.type]}, ${{ trades: 'between models and trades', between: 'between models', all: 'within models too' }[scopeOf(test, federation)]}`;
}

function TestBar({ test }: { test: ClashTest }) {
  const tests = useProject((project) => project.tests);
  const results = useProject((project) => project.results);
  const decisions = useDecisions();
  const labelOf = ({ name }: ClashTest, result: TestResult | undefined) =>
    result ? `${name} (${formatCount(countOpen(result.clashes, decisions))} open)` : name;
  return (
    <div className="row">
      <Select
        aria-label="Clash test"
        options={tests.map((one) => [one.id, labelOf(one, results.get(one.id))] as const)}
        value={test.id}
        onChange={chooseTest}
      />
      <CommandIcon command={COMMANDS.edit} />
      <Menu trigger={<IconButton icon={Ellipsis} label="More about tests" />}>
        <CommandItems
          groups={[
            [COMMANDS.add, COMMANDS.copy, COMMANDS.remove],
            [
              TRIAGE_COMMANDS.pairs,
              TRIAGE_COMMANDS.rules,
              BUILDING_COMMANDS.unsure,
              TRIAGE_COMMANDS.overlaps,
              DEVIATION_COMMANDS.add,
            ],
            [COMMANDS.matrix, COMMANDS.sets, COMMANDS.formulas, COMMANDS.runAll],
            [COMMANDS.import, COMMANDS.export],
          ]}
        />
      </Menu>
      <CommandButton command={COMMANDS.run} variant="primary">
        Run
      </CommandButton>
    </div>
  );
}

function TestView({ test }: { test: ClashTest }) {
  const federation = useFederation();
  const units = useUnits();
  const sets = useProject((project) => project.sets);
  const result = useProject(({ results }) => results.get(test.id));
  const arriving = useClashRun((run) => run.arriving.get(test.id));
  const basis = useMemo(() => basisOf(federation, test, sets), [federation, test, sets]);
  const refusal = useClashRun(({ refusals }) => refusals.get(test.id));
  const agenda = useAgenda(test.id);
  const fault = useTriageFault(test.id);

  function body() {
    if (refusal?.basis === basis) {
      return (
        <Empty icon={SearchX} title="The test did not run" text={refusal.reason}>
          <CommandButton command={COMMANDS.edit} />
        </Empty>
      );
    }
    if (arriving) return <ClashList key={test.id} test={test} clashes={arriving} />;
    if (result?.clashes.length) {
      if (fault) return <ClashList key={test.id} test={test} clashes={result.clashes} />;
      if (!agenda) return <Empty icon={Scale} title="Making the agenda" text="Each clash is getting its verdict." />;
      return <AgendaList key={test.id} test={test} agenda={agenda} />;
    }
    if (result)
      return (
        <Empty
          icon={CircleCheck}
          title="No clashes"
          text="Every pair was checked, and this test has nothing to report."
        />
      );
    return (
      <Empty
        icon={Crosshair}
        title="Find what collides"
        text="Elements that only touch are left out, and elements buried in others are found."
      >
        {federation.members.length > 0 && (
          <>
            <CommandButton command={COMMANDS.run} variant="primary">
              Find clashes
            </CommandButton>
            <CommandButton command={COMMANDS.matrix}>By trade</CommandButton>
          </>
        )}
      </Empty>
    );
  }

  return (
    <div className="pane">
      <div className="panel-head stack tight ruled">
        <TestBar test={test} />
        <div className="row small" style={{ gap: 12 }}>
          <span className="grow clip muted">
            {agenda && !agenda.isRanked && !arriving ? 'Looking for moves…' : summaryOf(test, federation, units)}
          </span>
          {result && !arriving && <RunChart runs={result.runs} />}
          {result && !arriving && <IgnoredPopover test={test} result={result} />}
        </div>
        <JobProgress kind={CLASH_RUN} />
        <HeldDeliveries />
        <MisplacedModels />
        {!arriving && <UntestedSpaces test={test} />}
        {fault && <Callout tone="error">The triage failed, so all clashes are listed: {fault.message}</Callout>}
        {result && !arriving && result.basis !== basis && (
          <Callout tone="warning">The models or the test have changed since this run.</Callout>
        )}
      </div>
      {body()}
    </div>
  );
}

export default function ClashesPanel() {
  const test = useCurrentTest();
  const draft = useDraft((state) => state.draft);
  return draft ? <TestEditor draft={draft} /> : <TestView test={test} />;
}
