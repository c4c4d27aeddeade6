import { ChartBar, Ellipsis, ListFilter, X } from 'lucide-react';
import { unique } from '../../core/base/collections';
import { formatMoment } from '../../core/base/text';
import {
  compareValues,
  TOPIC_FIELD_NAMES,
  TOPIC_FIELDS,
  TOPIC_SORT_LABELS,
  type TopicFilter,
} from '../../core/exchange/topics/arrange-topics';
import type { Topic } from '../../core/exchange/topics/topic';
import { useFederation } from '../../store/project/project';
import { useTopicList } from '../../store/topics/list';
import { IconButton } from '../controls/button';
import { MenuItems } from '../controls/context-menu';
import { Checkbox, Narrowing, SearchInput } from '../controls/fields';
import { Menu, Popover, SortMenu } from '../controls/menu';
import { TOPIC_COMMANDS } from './commands';

const narrow = (changes: Partial<TopicFilter>) =>
  useTopicList.setState(({ filter }) => ({ filter: { ...filter, ...changes }, showsDashboard: false }));

function FilterForm({ topics, filter }: { topics: readonly Topic[]; filter: TopicFilter }) {
  const federation = useFederation();
  return (
    <>
      <div className="columns">
        <Checkbox value={filter.isOpen ?? false} onChange={(isOpen) => narrow({ isOpen })}>
          Still open
        </Checkbox>
        <Checkbox value={filter.isOverdue ?? false} onChange={(isOverdue) => narrow({ isOverdue })}>
          Overdue
        </Checkbox>
      </div>
      <div className="topic-fields">
        {TOPIC_FIELD_NAMES.map((field) => {
          const { label, valuesOf } = TOPIC_FIELDS[field];
          const values = unique(topics.flatMap((topic) => valuesOf(topic, federation))).filter(Boolean);
          return (
            <Narrowing
              key={field}
              label={label}
              values={values.sort(compareValues(field, federation))}
              value={filter[field]}
              onChange={(value) => narrow({ [field]: value })}
            />
          );
        })}
      </div>
    </>
  );
}

const conditionsOf = (filter: TopicFilter): [key: keyof TopicFilter, label: string][] =>
  [
    ['isOpen', filter.isOpen && 'Still open'],
    ['isOverdue', filter.isOverdue && 'Overdue'],
    ['openAt', filter.openAt && `Open on ${formatMoment(filter.openAt)}`],
    ...TOPIC_FIELD_NAMES.map((field) => [field, filter[field] === '' ? `No ${field}` : filter[field]]),
  ].filter((pair): pair is [keyof TopicFilter, string] => Boolean(pair[1]));

export function TopicTools({ topics }: { topics: readonly Topic[] }) {
  const { filter, sorting, showsDashboard } = useTopicList();
  const conditions = conditionsOf(filter);
  const { add, import: importBcf, pack } = TOPIC_COMMANDS;
  return (
    <div className="list-tools stack tight ruled">
      <div className="row" style={{ gap: 2 }}>
        <SearchInput label="Search topics" value={filter.text} onChange={(text) => narrow({ text })} />
        <Popover label="Filter" trigger={<IconButton icon={ListFilter} label="Filter" isOn={conditions.length > 0} />}>
          <FilterForm {...{ topics, filter }} />
        </Popover>
        <SortMenu
          labels={TOPIC_SORT_LABELS}
          sorting={sorting}
          onChange={(next) => useTopicList.setState({ sorting: next, showsDashboard: false })}
        />
        <IconButton
          icon={ChartBar}
          label="Dashboard"
          isOn={showsDashboard}
          onClick={() => useTopicList.setState({ showsDashboard: !showsDashboard })}
        />
        <Menu trigger={<IconButton icon={Ellipsis} label="More about issues" />}>
          <MenuItems parts={['meeting', [pack], [add, importBcf]]} />
        </Menu>
      </div>
      {!showsDashboard && conditions.length > 0 && (
        <div className="row wrap" style={{ gap: 4 }}>
          {conditions.map(([key, label]) => (
            <button
              key={key}
              className="chip row"
              aria-pressed
              title="Remove this condition"
              onClick={() => narrow({ [key]: undefined })}
            >
              {label} <X size={12} />
            </button>
          ))}
        </div>
      )}
    </div>
  );
}
