import { CircleCheck, Diff, Ellipsis, SearchX } from 'lucide-react';
import { useMemo } from 'react';
import { unique } from '../../core/base/collections';
import { counted, listed, withoutExtension } from '../../core/base/text';
import { formatSize } from '../../core/base/units';
import type { DesignComparison, Deviation } from '../../core/features/deviations/deviation';
import { basisOfComparison } from '../../core/features/deviations/record';
import { SENSE_COLORS, SENSE_LABELS, viewOfDeviations, volumesOf } from '../../core/features/deviations/view';
import { DEVIATION_WORDS } from '../../core/features/deviations/wording';
import { isOpen, statusOf } from '../../core/findings/decision';
import { memberNamed } from '../../core/model/federation/element-ref';
import type { Federation } from '../../core/model/federation/federation';
import { useUnits } from '../../store/base/settings';
import { useDerived } from '../../store/base/slice';
import { currentComparison, DEVIATION_RUN, useDeviationPanel } from '../../store/deviations/panel';
import { useDecisions } from '../../store/findings/review';
import { useFederation, useProject } from '../../store/project/project';
import { clearFocus } from '../../store/view/focus';
import { useLayer } from '../../store/view/layers';
import { Callout, Empty, Swatch } from '../controls/blocks';
import { IconButton } from '../controls/button';
import { CommandButton, CommandIcon, CommandItems } from '../controls/command-controls';
import { Select } from '../controls/fields';
import { JobProgress } from '../controls/job-progress';
import { Menu } from '../controls/menu';
import { REVIEW_STATUSES, type FindingKind } from '../findings/finding-kind';
import { FindingList } from '../findings/finding-list';
import { SendMenu } from '../topics/send-menu';
import { DEVIATION_COMMANDS as COMMANDS } from './commands';
import { ComparisonEditor } from './comparison-editor';

const DEPARTURES: FindingKind<Deviation> = {
  ...DEVIATION_WORDS,
  name: 'Departures',
  statuses: REVIEW_STATUSES,
  groupKeys: [],
  present: (own, { federation, aspect, units }) => viewOfDeviations(federation, own, aspect, units),
  // The title has it.
  sizeOf: () => '',
};

function nameOf(federation: Federation, { design, supplied }: DesignComparison): string {
  const companies = unique(supplied.map((name) => memberNamed(federation, name)?.company ?? withoutExtension(name)));
  const against = design.length === 1 ? withoutExtension(design[0]) : counted(design.length, 'model');
  return `${supplied.length === 1 ? withoutExtension(supplied[0]) : listed(companies)} against ${against}`;
}

function Result({ comparison: { id, result } }: { comparison: DesignComparison }) {
  const federation = useFederation();
  const decisions = useDecisions();
  const refusal = useDeviationPanel((panel) => panel.refusal);
  const overview = useMemo(() => {
    const open = result?.deviations.filter((one) => isOpen(statusOf(one, decisions))) ?? [];
    return { volumes: volumesOf(federation, open), yieldsToFocus: true };
  }, [federation, result, decisions]);
  useLayer('departures', overview);
  if (refusal?.id === id)
    return (
      <Empty icon={SearchX} title="They could not be compared" text={refusal.reason}>
        <CommandButton command={COMMANDS.edit} />
      </Empty>
    );
  if (!result)
    return (
      <Empty
        icon={Diff}
        title="Find what differs"
        text="The two are compared by the space that they fill, however they are split up."
      />
    );
  if (result.deviations.length === 0)
    return <Empty icon={CircleCheck} title="No departures" text="The two fill the same space, within the tolerance." />;
  return (
    <FindingList
      key={id}
      kind={DEPARTURES}
      findings={result.deviations}
      actions={(choice) => <SendMenu kind={DEPARTURES} choice={choice} />}
    />
  );
}

function ComparisonView({ comparison }: { comparison: DesignComparison }) {
  const federation = useFederation();
  const units = useUnits();
  const comparisons = useProject((project) => project.comparisons);
  const { id, result, toleranceMm, isWholeDesign } = comparison;
  function choose(chosen: string): void {
    clearFocus();
    useDeviationPanel.setState({ id: chosen });
  }
  return (
    <div className="pane">
      <div className="panel-head stack tight ruled">
        <div className="row">
          <Select
            aria-label="Comparison"
            options={comparisons.map((one) => [one.id, nameOf(federation, one)] as const)}
            value={id}
            onChange={choose}
          />
          <CommandIcon command={COMMANDS.edit} />
          <Menu trigger={<IconButton icon={Ellipsis} label="More about comparisons" />}>
            <CommandItems groups={[[COMMANDS.add, COMMANDS.remove]]} />
          </Menu>
          <CommandButton command={COMMANDS.run} variant="primary">
            Run
          </CommandButton>
        </div>
        <div className="row small">
          <span className="grow clip muted">
            Over {formatSize(toleranceMm / 1000, units)}, {isWholeDesign ? 'in the whole design' : 'where delivered'}
          </span>
          <Swatch color={SENSE_COLORS.over} /> {SENSE_LABELS.over} <Swatch color={SENSE_COLORS.short} />{' '}
          {SENSE_LABELS.short}
        </div>
        <JobProgress kind={DEVIATION_RUN} />
        {result && result.basis !== basisOfComparison(federation, comparison) && (
          <Callout tone="warning">The models or the comparison have changed since this run.</Callout>
        )}
      </div>
      <Result comparison={comparison} />
    </div>
  );
}

export default function DeviationsPanel() {
  const comparison = useDerived(currentComparison);
  const draft = useDeviationPanel((panel) => panel.draft);
  return draft ? <ComparisonEditor draft={draft} /> : comparison && <ComparisonView comparison={comparison} />;
}
