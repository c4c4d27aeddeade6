import { FileText, FilterX, Pencil, Share, Trash2 } from 'lucide-react';
import { useEffect, useMemo } from 'react';
import { today } from '../../core/base/dates';
import { counted } from '../../core/base/text';
import { distinctionsOf, filterTopics, sortTopics } from '../../core/exchange/topics/arrange-topics';
import type { Topic } from '../../core/exchange/topics/topic';
import { useFederation } from '../../store/project/project';
import { useOpenTopic, useTopicList } from '../../store/topics/list';
import { deleteTopics } from '../../store/topics/topics';
import { openViewpoint } from '../../store/topics/viewpoints';
import { Empty } from '../controls/blocks';
import { Button, IconButton } from '../controls/button';
import { widenedChoice, type Modifiers } from '../controls/choose-rows';
import { VirtualList } from '../controls/virtual-list';
import { showBcfExport, showBulkEdit, showReport } from './commands';
import { TopicRow } from './topic-row';

const PLAIN_CLICK: Modifiers = { shiftKey: false, ctrlKey: false, metaKey: false };

export function TopicList({ topics }: { topics: readonly Topic[] }) {
  const { filter, sorting, chosen, active } = useTopicList();
  const federation = useFederation();
  const listed = useMemo(
    () => sortTopics(filterTopics(topics, filter, federation, today()), sorting, federation),
    [topics, filter, sorting, federation],
  );
  const distinctions = useMemo(() => distinctionsOf(topics), [topics]);
  useEffect(() => {
    useTopicList.setState({ listed });
    return () => useTopicList.setState({ listed: undefined });
  }, [listed]);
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
    useTopicList.setState({ active: guid, chosen: widened ?? new Set([guid]) });
    if (!widened && viewpoints.length) openViewpoint(viewpoints[0], listed[at]);
  }

  return (
    <>
      {listed.length === 0 ? (
        <Empty icon={FilterX} title="No topics to list" text="The filter hides all of them.">
          <Button onClick={() => useTopicList.setState({ filter: { text: '' } })}>Show all</Button>
        </Empty>
      ) : (
        <VirtualList
          label="Topics"
          role="listbox"
          rows={listed}
          rowHeight={68}
          active={index}
          onMove={choose}
          menuOf={({ guid }, at) => (chosen.has(guid) || choose(at, PLAIN_CLICK), ['topics'])}
          keys={{ Enter: ({ guid }) => useOpenTopic.setState({ guid }) }}
        >
          {(topic, props, at) => (
            <TopicRow
              key={topic.guid}
              {...props}
              topic={topic}
              distinction={distinctions.get(topic)}
              isChosen={chosen.has(topic.guid)}
              onClick={(event) => choose(at, event)}
            />
          )}
        </VirtualList>
      )}
      <footer className="list-footer row">
        <span className="grow clip small">
          {picked.length ? (
            <button className="link" title="Choose none" onClick={() => useTopicList.setState({ chosen: new Set() })}>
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
          onClick={() => showBulkEdit(targets)}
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
    </>
  );
}
