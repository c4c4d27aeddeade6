import './checks.css';
import { useMemo } from 'react';
import { basisOfRun } from '../../core/model/federation/basis';
import { CHECK_RUN } from '../../store/base/jobs';
import { useCheckView } from '../../store/checks/view';
import { useFederation, useProject } from '../../store/project/project';
import { Callout } from '../controls/blocks';
import { CommandButton } from '../controls/command-controls';
import { Segmented } from '../controls/fields';
import { JobProgress } from '../controls/job-progress';
import { CHECK_COMMANDS } from './commands';
import { FailureList } from './failure-list';
import { IdsList } from './ids-list';
import { RuleEditor } from './rule-editor';
import { RuleList } from './rule-list';

const PAGES = { Findings: FailureList, Rules: RuleList, IDS: IdsList };

export default function ChecksPanel() {
  const { page, draft } = useCheckView();
  const federation = useFederation();
  const { off, result } = useProject((project) => project.checks);
  const basis = useMemo(() => basisOfRun(federation), [federation]);
  if (draft) return <RuleEditor draft={draft} />;
  const reports = result.reports.filter(({ id }) => !off.includes(id));
  const Page = PAGES[page];
  return (
    <div className="pane">
      <div className="panel-head stack tight ruled">
        <div className="row">
          <div className="grow">
            <Segmented
              label="Page"
              options={Object.keys(PAGES) as (typeof page)[]}
              value={page}
              onChange={(next) => useCheckView.setState({ page: next, ruleId: '' })}
            />
          </div>
          <CommandButton command={CHECK_COMMANDS.run} variant="primary">
            Run
          </CommandButton>
        </div>
        <JobProgress kind={CHECK_RUN} />
        {reports.some((report) => report.basis !== basis) && (
          <Callout tone="warning">The models have changed since some checks were run. Run does them all again.</Callout>
        )}
        {reports
          .filter(({ state }) => state === 'crashed')
          .map(({ id, name, notes }) => (
            <Callout key={id} tone="error">
              "{name}" did not finish. {notes.join(' ')}
            </Callout>
          ))}
      </div>
      <Page />
    </div>
  );
}
