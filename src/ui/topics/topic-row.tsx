import { ChevronRight, ImageOff } from 'lucide-react';
import type { MouseEvent } from 'react';
import { formatDay, today } from '../../core/base/dates';
import { counted } from '../../core/base/text';
import { dueDayOf, isOverdue, type Topic } from '../../core/exchange/topics/topic';
import { areAllResolved, findingsById, linkedStatusesOf } from '../../core/project/findings';
import { useDecisions } from '../../store/findings/review';
import { useProject } from '../../store/project/project';
import { useOpenTopic } from '../../store/topics/list';
import type { RowProps } from '../controls/virtual-list';
import { Picture } from './picture';

interface TopicRowProps extends RowProps {
  topic: Topic;
  /** What tells it from others with its title. */
  distinction?: string;
  isChosen: boolean;
  onClick: (event: MouseEvent) => void;
}

export function TopicRow({ topic, distinction, isChosen, onClick, ...props }: TopicRowProps) {
  const isResolved = areAllResolved(linkedStatusesOf(topic, useProject(findingsById), useDecisions()));
  const snapshot = topic.viewpoints.find((viewpoint) => viewpoint.snapshot)?.snapshot;
  const open = () => useOpenTopic.setState({ guid: topic.guid });
  const details = [
    topic.assignee,
    topic.priority,
    dueDayOf(topic) && `due ${formatDay(dueDayOf(topic))}`,
    topic.comments.length > 0 && counted(topic.comments.length, 'comment'),
  ];
  return (
    <div {...props} className="list-row topic-row" aria-selected={isChosen} onClick={onClick} onDoubleClick={open}>
      <span className="thumbnail">{snapshot ? <Picture bytes={snapshot} /> : <ImageOff />}</span>
      <div className="grow">
        <p className="topic-heading">
          <span className="muted">{topic.number}</span> {topic.title}
          {distinction && <span className="distinction">: {distinction.slice(0, 160)}</span>}
        </p>
        <p className="row small">
          {topic.status && <span className="badge">{topic.status}</span>}
          {isOverdue(topic, today()) && (
            <span className="badge" data-tone="error">
              Overdue
            </span>
          )}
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
