import { ChevronRight, FileText, FilterX, ImageOff, ListFilter, Pencil, Share, Trash2 } from 'lucide-react';
import { useMemo, type MouseEvent } from 'react';
import { counted } from '../../core/base/text';
import { extensionsUsedBy } from '../../core/exchange/bcf/extensions';
import { dueDayOf, type Extensions, type Topic } from '../../core/exchange/topics/topic';
import { areAllResolved, findingsById, linkedStatusesOf } from '../../core/project/findings';
import { createSlice } from '../../store/base/slice';
import { useDecisions } from '../../store/findings/review';
import { onProjectSwitch, useProject } from '../../store/project/project';
import { deleteTopics, useOpenTopic } from '../../store/topics/topics';
import { openViewpoint } from '../../store/topics/viewpoints';
import { Empty } from '../controls/blocks';
import { Button, IconButton } from '../controls/button';
import { widenedChoice, type Modifiers } from '../controls/choose-rows';
import { CommandIcon } from '../controls/command-controls';
import { Dialog, showDialog } from '../controls/dialog';
import { Narrowing, SearchInput } from '../controls/fields';
import { Popover } from '../controls/menu';
import { VirtualList, type RowProps } from '../controls/virtual-list';
import { showBcfExport, showReport, TOPIC_COMMANDS } from './commands';
import { Picture } from './picture';
import { TopicFields } from './topic-fields';

const FILTERS: [label: string, list: keyof Extensions, valuesOf: (topic: Topic) => string[]][] = [
  ['Status', 'statuses', ({ status }) => [status]],
  ['Type', 'types', ({ type }) => [type]],
  ['Priority', 'priorities', ({ priority }) => [priority]],
  ['Assignee', 'users', ({ assignee }) => [assignee]],
  ['Label', 'labels', ({ labels }) => (labels.length ? labels : [''])],
  ['Stage', 'stages', ({ stage }) => [stage]],
];

const INITIAL = { text: '', filter: {} as Record<string, string | undefined>, chosen: new Set<string>(), active: '' };
const useList = createSlice(INITIAL);
onProjectSwitch(() => useList.setState(INITIAL));

function matches(topic: Topic, text: string, filter: typeof INITIAL.filter): boolean {
  const { number, title, description, assignee, author, location, labels, comments } = topic;
  const all = [
    number,
    title,
    description,
    assignee,
    author,
    location,
    ...labels,
    ...comments.map((comment) => comment.text),
  ]
    .join('\n')
    .toLowerCase();
  return (
    text
      .toLowerCase()
      .split(/\s+/)
      .every((word) => all.includes(word)) &&
    FILTERS.every(([label, , valuesOf]) => filter[label] === undefined || valuesOf(topic).includes(filter[label]))
  );
}

function TopicRow({
  topic,
  isChosen,
  onClick,
  ...props
}: RowProps & { topic: Topic; isChosen: boolean; onClick: (event: MouseEvent) => void }) {
  const isResolved = areAllResolved(linkedStatusesOf(topic, useProject(findingsById), useDecisions()));
  const snapshot = topic.viewpoints.find((viewpoint) => viewpoint.snapshot)?.snapshot;
  const open = () => useOpenTopic.setState({ guid: topic.guid });
  const details = [
    topic.assignee,
    topic.priority,
    dueDayOf(topic) && `due ${dueDayOf(topic)}`,
    topic.comments.length > 0 && counted(topic.comments.length, 'comment'),
  ];
  return (
    <div {...props} className="list-row topic-row" aria-selected={isChosen} onClick={onClick} onDoubleClick={open}>
      <span className="thumbnail">{snapshot ? <Picture bytes={snapshot} /> : <ImageOff />}</span>
      <div className="grow">
        <p className="topic-heading">
          <span className="muted">{topic.number}</span> {topic.title}
        </p>
        <p className="row small">
          {topic.status && <span className="badge">{topic.status}</span>}
          {isResolved && (
            <span className="badge" data-tone="success">
              All resolved
            </span>
          )}
          <span className="muted clip">{details.filter(Boolean).join(' · ')}</span>
        </p>
      </div>
      <span className="twisty" title="Details" onClick={open}>
        <ChevronRight />
      </span>
    </div>
  );
}

function BulkEdit({ guids }: { guids: ReadonlySet<string> }) {
  const topics = useProject((project) => project.topics).filter(({ guid }) => guids.has(guid));
  return (
    <Dialog title={`Edit ${counted(topics.length, 'topic')}`}>
      <TopicFields topics={topics} />
    </Dialog>
  );
}

export function TopicList({ topics }: { topics: readonly Topic[] }) {
  const { text, filter, chosen, active } = useList();
  const used = useMemo(() => extensionsUsedBy(topics), [topics]);
  const listed = useMemo(() => topics.filter((topic) => matches(topic, text, filter)), [topics, text, filter]);
  const index = listed.findIndex(({ guid }) => guid === active);
  const picked = listed.filter(({ guid }) => chosen.has(guid));
  const targets = picked.length ? picked : listed;

  function choose(at: number, modifiers: Modifiers): void {
    const { guid, viewpoints } = listed[at];
    const widened = widenedChoice(
      listed.map((topic) => topic.guid),
      chosen,
      index,
      at,
      modifiers,
    );
    useList.setState({ active: guid, chosen: widened ?? new Set([guid]) });
    if (!widened && viewpoints.length) openViewpoint(viewpoints[0], listed[at]);
  }

  return (
    <div className="pane">
      <div className="list-tools row ruled" style={{ gap: 2 }}>
        <SearchInput label="Search topics" value={text} onChange={(typed) => useList.setState({ text: typed })} />
        <Popover
          label="Filter"
          trigger={
            <IconButton
              icon={ListFilter}
              label="Filter"
              isOn={Object.values(filter).some((value) => value !== undefined)}
            />
          }
        >
          <div className="topic-fields">
            {FILTERS.map(([label, list]) => (
              <Narrowing
                key={label}
                label={label}
                values={used[list]}
                value={filter[label]}
                onChange={(value) => useList.setState({ filter: { ...filter, [label]: value } })}
              />
            ))}
          </div>
        </Popover>
        <CommandIcon command={TOPIC_COMMANDS.import} />
        <CommandIcon command={TOPIC_COMMANDS.add} />
      </div>
      {listed.length === 0 ? (
        <Empty icon={FilterX} title="No topics to list" text="The filter hides all of them.">
          <Button onClick={() => useList.setState(INITIAL)}>Show all</Button>
        </Empty>
      ) : (
        <VirtualList
          label="Topics"
          role="listbox"
          rows={listed}
          rowHeight={68}
          active={index}
          onMove={choose}
          keys={{ Enter: ({ guid }) => useOpenTopic.setState({ guid }) }}
        >
          {(topic, props, at) => (
            <TopicRow
              key={topic.guid}
              {...props}
              topic={topic}
              isChosen={chosen.has(topic.guid)}
              onClick={(event) => choose(at, event)}
            />
          )}
        </VirtualList>
      )}
      <footer className="list-footer row">
        <span className="grow clip small">
          {picked.length ? (
            <button className="link" title="Choose none" onClick={() => useList.setState({ chosen: new Set() })}>
              {picked.length} of {listed.length} chosen
            </button>
          ) : (
            <span className="muted">{counted(listed.length, 'topic')}</span>
          )}
        </span>
        <IconButton
          icon={Pencil}
          label={`Edit ${counted(targets.length, 'topic')}`}
          disabled={!targets.length}
          onClick={() => showDialog(<BulkEdit guids={new Set(targets.map(({ guid }) => guid))} />)}
        />
        {picked.length > 0 && (
          <IconButton
            icon={Trash2}
            label="Delete the chosen topics"
            onClick={() => deleteTopics(picked.map(({ guid }) => guid))}
          />
        )}
        <Button icon={FileText} disabled={!targets.length} onClick={() => showReport(targets)}>
          Report
        </Button>
        <Button icon={Share} disabled={!targets.length} onClick={() => showBcfExport(targets)}>
          BCF
        </Button>
      </footer>
    </div>
  );
}
