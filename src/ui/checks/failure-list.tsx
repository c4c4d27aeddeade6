import { CircleCheck, ClipboardCheck } from 'lucide-react';
import { useMemo } from 'react';
import { maxBy } from '../../core/base/collections';
import { counted } from '../../core/base/text';
import { formatSize } from '../../core/base/units';
import { FAILURE_WORDING } from '../../core/features/checks/export';
import { SEVERITY_LABELS, severityOf, type Failure, type Severity } from '../../core/features/checks/rule/failure';
import { viewOfFailures } from '../../core/features/checks/view';
import { showFailuresOf, useCheckView } from '../../store/checks/view';
import { useProject } from '../../store/project/project';
import { Callout, Empty, TONE_ICONS } from '../controls/blocks';
import { CommandButton } from '../controls/command-controls';
import { REVIEW_STATUSES, type FindingKind } from '../findings/finding-kind';
import { FindingList } from '../findings/finding-list';
import { SendMenu } from '../topics/send-menu';
import { CHECK_COMMANDS } from './commands';

export function SeverityIcon({ severity }: { severity: Severity }) {
  const Icon = TONE_ICONS[severity];
  return (
    <span className="severity" data-severity={severity} title={SEVERITY_LABELS[severity]}>
      <Icon role="img" aria-hidden={false} aria-label={SEVERITY_LABELS[severity]} />
    </span>
  );
}

const FAILURES: FindingKind<Failure> = {
  ...FAILURE_WORDING,
  name: 'Failures',
  statuses: REVIEW_STATUSES,
  groupKeys: ['title'],
  present(failures, { federation, aspect, units }) {
    const items = failures.length === 1 && failures[0].items;
    return {
      ...viewOfFailures(federation, failures, aspect, units),
      facts: items ? [['All of them', items.join('; ')]] : [],
    };
  },
  sizeOf: ({ size }, units) => (size === undefined ? '' : formatSize(size, units)),
  badgesOf: (failures) => (
    <SeverityIcon severity={severityOf(maxBy(failures, ({ severity }) => severity) as Failure)} />
  ),
};

export function FailureList() {
  const { failures: all, reports } = useProject(({ checks }) => checks.result);
  const only = useCheckView(({ ruleId }) => reports.find(({ id }) => id === ruleId));
  const failures = useMemo(() => (only ? all.filter(({ ruleId }) => ruleId === only.id) : all), [all, only]);
  if (reports.length === 0) {
    return (
      <Empty
        icon={ClipboardCheck}
        title="Is the delivery fit to use?"
        text="Check the models before you clash them: their place, storeys, identities and data."
      >
        <CommandButton command={CHECK_COMMANDS.run} variant="primary" />
      </Empty>
    );
  }
  if (all.length === 0) {
    const checked = counted(reports.filter(({ state }) => state === 'checked').length, 'rule');
    return (
      <Empty
        icon={CircleCheck}
        title="No failures"
        text={`${checked} ran. The Rules page tells what each looked at.`}
      />
    );
  }
  const showAll = (
    <button className="link" onClick={() => showFailuresOf('')}>
      Show all
    </button>
  );
  return (
    <>
      {only && (
        <div className="panel-head">
          <Callout tone="info" action={showAll}>
            Only "{only.name}"
          </Callout>
        </div>
      )}
      <FindingList
        kind={FAILURES}
        findings={failures}
        actions={(choice) => <SendMenu kind={FAILURES} choice={choice} />}
      />
    </>
  );
}
