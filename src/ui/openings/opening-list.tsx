import { Combine, FileBox, FileText, Frame, Ellipsis, Scaling, Sheet, Table2, TriangleAlert } from 'lucide-react';
import { useCallback, useEffect, useMemo } from 'react';
import { unique } from '../../core/base/collections';
import { capitalize, counted } from '../../core/base/text';
import { sizeOfHole } from '../../core/features/openings/hole';
import { isRequest, type Opening } from '../../core/features/openings/opening';
import { requestOfOpenings } from '../../core/features/openings/request';
import type { Listing } from '../../core/features/openings/schedule';
import { viewOfOpenings } from '../../core/features/openings/view';
import { findWarnings } from '../../core/features/openings/warnings';
import { headlineOf } from '../../core/findings/finding';
import { useUnits } from '../../store/base/settings';
import { useSteps } from '../../store/base/steps';
import { exportProvisions, exportSchedule, reportOfOpenings } from '../../store/openings/export';
import { merge, showHostOf } from '../../store/openings/openings';
import { project, useFederation, useProject } from '../../store/project/project';
import { focusOn, useFocus } from '../../store/view/focus';
import { IconButton } from '../controls/button';
import { showDialog } from '../controls/dialog';
import { Menu, MenuItem } from '../controls/menu';
import type { FindingKind } from '../findings/finding-kind';
import { FindingList } from '../findings/finding-list';
import type { Choice } from '../findings/list-footer';
import { listSliceOf } from '../findings/list-state';
import { showReportDialog } from '../reports/show-report';
import { SendMenu } from '../topics/send-menu';
import { useOpeningLayer } from './opening-layer';
import { ResizeDialog } from './resize-dialog';

type Warnings = Listing['warnings'];

function Badges({ openings, warnings }: { openings: readonly Opening[]; warnings: Warnings }) {
  const text = unique(openings.flatMap(({ id }) => warnings.get(id) ?? [])).join('\n');
  const changed = openings.find((one) => isRequest(one) && one.change && one.change !== 'unchanged')?.change;
  return (
    <>
      {text && (
        <span className="row warning" title={text}>
          <TriangleAlert role="img" aria-hidden={false} aria-label="Has warnings" />
        </span>
      )}
      {changed && (
        <span className="badge" data-tone="warning">
          {capitalize(changed)}
        </span>
      )}
    </>
  );
}

const kindWith = (warnings: Warnings): FindingKind<Opening> => ({
  name: 'Openings',
  topicType: 'Request',
  nouns: ['opening', 'openings'],
  statuses: ['new', 'reviewed', 'approved', 'rejected'],
  statusLabels: { resolved: 'No longer needed' },
  groupKeys: ['storey'],
  isSentSingly: true,
  requestOf: requestOfOpenings,
  present: (openings, { federation, aspect, units }) => viewOfOpenings(federation, openings, aspect, units, warnings),
  sizeOf: ({ flag, hole }, units) => (flag ? 'Flagged' : sizeOfHole(hole, units)),
  badgesOf: (openings) => <Badges {...{ openings, warnings }} />,
});

function Actions({ kind, choice, listing }: { kind: FindingKind<Opening>; choice: Choice<Opening>; listing: Listing }) {
  const { findings, isChosen } = choice;
  function show(opening: Opening): void {
    listSliceOf(kind.name).setState({ chosen: new Set([opening.id]), active: opening.id });
    focusOn({ title: headlineOf(opening), findings: [opening] }, kind.present);
  }
  return (
    <>
      {isChosen && (
        <>
          <IconButton icon={Frame} label="Elevation of the host" onClick={() => showHostOf(findings[0])} />
          <Menu trigger={<IconButton icon={Ellipsis} label="Resize or merge" />}>
            <MenuItem
              icon={Scaling}
              disabled={findings.length > 1 || !isRequest(findings[0])}
              onSelect={() => showDialog(<ResizeDialog opening={findings[0]} onResized={show} />)}
            >
              Resize
            </MenuItem>
            <MenuItem icon={Combine} disabled={findings.length < 2} onSelect={() => show(merge(findings))}>
              Merge into one opening
            </MenuItem>
          </Menu>
        </>
      )}
      <SendMenu kind={kind} choice={choice}>
        <MenuItem icon={FileBox} onSelect={() => exportProvisions(findings, listing)}>
          Void provisions (IFC)
        </MenuItem>
        <MenuItem icon={Sheet} onSelect={() => exportSchedule('xlsx', findings, listing)}>
          Schedule (Excel)
        </MenuItem>
        <MenuItem icon={Table2} onSelect={() => exportSchedule('csv', findings, listing)}>
          Schedule (CSV)
        </MenuItem>
        <MenuItem
          icon={FileText}
          onSelect={() =>
            showReportDialog(`Schedule of ${counted(findings.filter(isRequest).length, 'opening')}`, () =>
              reportOfOpenings(findings, listing),
            )
          }
        >
          Schedule with elevations (Word)
        </MenuItem>
      </SendMenu>
    </>
  );
}

export function OpeningList({ openings }: { openings: Opening[] }) {
  const federation = useFederation();
  const units = useUnits();
  const limits = useProject((project) => project.openings.limits);
  const decisions = useProject((project) => project.decisions);
  const warnings = useSteps(
    useCallback(() => findWarnings(federation, openings, limits, units), [federation, openings, limits, units]),
  );
  const kind = useMemo(() => warnings && kindWith(warnings), [warnings]);
  // The card of the opening in focus lists its warnings, which follow a change a moment later.
  useEffect(() => {
    const { subject } = useFocus.getState();
    const shown = project().openings.result?.openings.find((one) => one === subject?.findings[0]);
    if (kind && shown && subject?.findings.length === 1) focusOn({ ...subject, findings: [shown] }, kind.present);
  }, [kind]);
  const { isElevation } = useOpeningLayer(openings);
  if (!warnings || !kind) return <div aria-busy />;
  return (
    <FindingList
      kind={kind}
      findings={openings}
      isMarked={!isElevation}
      actions={(choice) => <Actions {...{ kind, choice }} listing={{ federation, decisions, warnings }} />}
    />
  );
}
