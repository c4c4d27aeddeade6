import { Group, ListFilter, MapPin } from 'lucide-react';
import { useMemo } from 'react';
import { unique } from '../../core/base/collections';
import { compareText, formatCount } from '../../core/base/text';
import { PRIORITIES } from '../../core/findings/agenda';
import { SORT_LABELS, type Filter } from '../../core/findings/arrange';
import { countStatuses, STATUSES } from '../../core/findings/decision';
import type { Finding } from '../../core/findings/finding';
import {
  NEED_TRIAGE,
  FIRST_COLUMN,
  GROUP_KEY_LABELS,
  GROUP_KEYS,
  type Grouping,
  type GroupKey,
} from '../../core/findings/grouping';
import { setGrouping, useDecisions, valuesIn } from '../../store/findings/review';
import { toggled } from '../../store/view/view';
import { IconButton } from '../controls/button';
import { Field, Narrowing, SearchInput, Select, type Options } from '../controls/fields';
import { Popover, SortMenu } from '../controls/menu';
import { NumberField, SizeField } from '../controls/number-field';
import { ColumnPicker } from '../query/column-picker';
import { labelOfStatus, type FindingKind } from './finding-kind';
import { StatusDot } from './finding-row';
import { listSliceOf } from './list-state';

const SORTS_WITHOUT_TRIAGE = Object.fromEntries(Object.entries(SORT_LABELS).filter(([by]) => by !== 'urgency'));

function GroupingForm({ list, grouping, isTriaged }: { list: string; grouping: Grouping; isTriaged?: boolean }) {
  const keys = GROUP_KEYS.filter((key) => isTriaged ?? !NEED_TRIAGE.includes(key));
  const options: Options<GroupKey | ''> = [
    ['', 'Nothing'],
    ...keys.map((key) => [key, GROUP_KEY_LABELS[key]] as const),
  ];
  const [outer = '', inner = ''] = grouping.keys;
  const change = (changes: Partial<Grouping>) => setGrouping(list, { ...grouping, ...changes });
  const setKeys = (first: GroupKey | '', second: GroupKey | '') =>
    change({ keys: !first ? [] : second && second !== first ? [first, second] : [first] });
  return (
    <>
      <div className="columns">
        <Field label="Group by">
          <Select options={options} value={outer} onChange={(key) => setKeys(key, inner)} />
        </Field>
        <Field label="Then by">
          <Select options={options} value={inner} disabled={!outer} onChange={(key) => setKeys(outer, key)} />
        </Field>
      </div>
      {grouping.keys.includes('property') && (
        <ColumnPicker
          label="Value"
          column={grouping.column ?? FIRST_COLUMN}
          onChange={(column) => change({ column })}
        />
      )}
      {grouping.keys.includes('proximity') && (
        <SizeField label="Radius" least={1} value={grouping.radiusMm} onChange={(radiusMm) => change({ radiusMm })} />
      )}
      {grouping.keys.includes('clusters') && (
        <NumberField
          label="Number of clusters"
          least={1}
          most={1000}
          value={grouping.clusters}
          onChange={(count) => change({ clusters: Math.round(count) })}
        />
      )}
      <p className="muted small">
        {isTriaged && 'On the agenda, rows that one decision would settle stand under their root cause. '}
        By cause, an element that hits many others is one row. Groups made by hand always come first.
      </p>
    </>
  );
}

interface ListToolsProps<Found extends Finding> {
  kind: FindingKind<Found>;
  findings: readonly Found[];
  grouping: Grouping;
}

export function ListTools<Found extends Finding>({ kind, findings, grouping }: ListToolsProps<Found>) {
  const slice = listSliceOf(kind.name);
  const { filter, sorting, showsMarkers } = slice();
  const decisions = useDecisions();
  const counts = useMemo(() => countStatuses(findings, decisions), [findings, decisions]);
  const assignees = useMemo(
    () =>
      unique([...valuesIn(decisions, 'assignee'), ...findings.flatMap(({ advice }) => advice?.row.company ?? [])]).sort(
        compareText,
      ),
    [decisions, findings],
  );
  // With no advice, the most urgent is the largest.
  const sortedBy = kind.isTriaged || sorting.by !== 'urgency' ? sorting.by : 'severity';
  const narrow = (changes: Partial<Filter>) => slice.setState({ filter: { ...filter, ...changes } });
  const isReviewed = kind.statuses.length > 0;
  return (
    <div className="list-tools stack tight ruled">
      <div className="row" style={{ gap: 2 }}>
        <SearchInput
          label={`Search ${kind.nouns[1]}`}
          title="A minus leaves out: duct -joist"
          value={filter.text}
          onChange={(text) => narrow({ text })}
        />
        {isReviewed && (
          <Popover
            label="Filter"
            trigger={
              <IconButton icon={ListFilter} label="Filter" isOn={(filter.assignee ?? filter.priority) !== undefined} />
            }
          >
            <Narrowing
              label="Assignee"
              values={assignees}
              value={filter.assignee}
              onChange={(assignee) => narrow({ assignee })}
            />
            <Narrowing
              label="Priority"
              values={PRIORITIES}
              value={filter.priority}
              onChange={(priority) => narrow({ priority })}
            />
          </Popover>
        )}
        <Popover label="Grouping" trigger={<IconButton icon={Group} label="Grouping" />}>
          <GroupingForm list={kind.name} grouping={grouping} isTriaged={kind.isTriaged} />
        </Popover>
        <SortMenu
          labels={kind.isTriaged ? SORT_LABELS : SORTS_WITHOUT_TRIAGE}
          sorting={{ ...sorting, by: sortedBy }}
          onChange={(next) => slice.setState({ sorting: next })}
        />
        {isReviewed && (
          <IconButton
            icon={MapPin}
            label="Markers in the 3D view"
            isOn={showsMarkers}
            onClick={() => slice.setState({ showsMarkers: !showsMarkers })}
          />
        )}
      </div>
      {isReviewed && (
        <div className="row wrap" style={{ gap: 4 }} role="group" aria-label="Statuses shown">
          {STATUSES.filter((status) => counts[status]).map((status) => (
            <button
              key={status}
              className="chip row"
              aria-pressed={!filter.hiddenStatuses.has(status)}
              onClick={() => narrow({ hiddenStatuses: toggled(filter.hiddenStatuses, [status]) })}
            >
              <StatusDot status={status} />
              {labelOfStatus(kind, status)} <span className="number">{formatCount(counts[status] ?? 0)}</span>
            </button>
          ))}
        </div>
      )}
    </div>
  );
}
