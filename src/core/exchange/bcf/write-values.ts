/** A topic as the schemas allow it: nothing required is blank, and every GUID and date is well formed. */
import { unique } from '../../base/collections';
import { readDate, UNKNOWN_DATE } from '../../base/dates';
import type { Comment, Topic } from '../topics/topic';
import { readGuid } from './read-values';

const UNKNOWN = 'Unknown';

const guidOf = (text: string): string => readGuid(text, '');

const completedComment = (comment: Comment): Comment => ({
  ...comment,
  guid: guidOf(comment.guid),
  viewpoint: comment.viewpoint && guidOf(comment.viewpoint),
  author: comment.author.trim() || UNKNOWN,
  date: readDate(comment.date) || UNKNOWN_DATE,
  modifiedBy: comment.modifiedBy.trim(),
  modified: readDate(comment.modified),
});

/** The verbal status of BCF 1.0 has no place of its own, and becomes a label. */
export function completed(topic: Topic): Topic {
  const { snippet } = topic;
  const verbalStatus = topic.verbalStatus.trim();
  const status = topic.status.trim() || 'Open';
  return {
    ...topic,
    guid: guidOf(topic.guid),
    serverId: topic.serverId.trim(),
    title: topic.title.trim() || 'Untitled',
    type: topic.type.trim() || 'Issue',
    status,
    priority: topic.priority.trim(),
    assignee: topic.assignee.trim(),
    stage: topic.stage.trim(),
    labels: unique([...topic.labels.map((label) => label.trim()), verbalStatus === status ? '' : verbalStatus]),
    dueDate: readDate(topic.dueDate),
    author: topic.author.trim() || UNKNOWN,
    created: readDate(topic.created) || UNKNOWN_DATE,
    modifiedBy: topic.modifiedBy.trim(),
    modified: readDate(topic.modified),
    files: topic.files.map((file) => ({ ...file, date: readDate(file.date) })),
    comments: topic.comments.map(completedComment),
    viewpoints: topic.viewpoints.map((viewpoint) => ({ ...viewpoint, guid: guidOf(viewpoint.guid) })),
    documents: topic.documents.map((document) => ({ ...document, guid: guidOf(document.guid) })),
    relatedTopics: topic.relatedTopics.map(guidOf),
    snippet: snippet && { ...snippet, type: snippet.type.trim() || UNKNOWN },
  };
}
