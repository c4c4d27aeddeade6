/** Joins topics that come back from others with those that were sent. Doing it twice changes nothing. */
import { counted } from '../text';
import type { Comment, Topic } from './topic';

export interface TopicChange {
  topic: Topic;
  isNew: boolean;
  /** Such as "Status: Open → Closed" and "2 new comments". */
  notes: string[];
}

export const FIELD_LABELS = {
  title: 'Title',
  description: 'Description',
  type: 'Type',
  status: 'Status',
  verbalStatus: 'Verbal status',
  priority: 'Priority',
  assignee: 'Assignee',
  stage: 'Stage',
  labels: 'Labels',
  dueDate: 'Due date',
};
type Field = keyof typeof FIELD_LABELS;
const FIELDS = Object.keys(FIELD_LABELS) as Field[];

/** In BCF 1.0 and 2.0 a status is edited by adding a comment. */
const editedAt = ({ created, modified, comments }: Topic): number =>
  Math.max(
    Date.parse(modified || created),
    ...comments.filter(({ status }) => status).map(({ date }) => Date.parse(date)),
  );

const commentedAt = ({ date, modified }: Comment): number => Date.parse(modified || date);

function joinByGuid<Item extends { guid: string }>(
  own: Item[],
  others: Item[],
  prefers: (other: Item, own: Item) => boolean = () => false,
) {
  const joined = new Map(own.map((item) => [item.guid, item]));
  let edited = 0;
  for (const other of others) {
    const known = joined.get(other.guid);
    if (known && prefers(other, known)) edited++;
    if (!known || prefers(other, known)) joined.set(other.guid, other);
  }
  return { items: [...joined.values()], added: joined.size - new Set(own.map(({ guid }) => guid)).size, edited };
}

const shown = (topic: Topic, field: Field): string =>
  field === 'dueDate' ? topic.dueDate.slice(0, 10) : [topic[field]].flat().join(', ');

function mergeTopic(own: Topic, other: Topic): TopicChange {
  const isNewer = editedAt(other) > editedAt(own);
  const changed = isNewer
    ? FIELDS.filter(
        (field) => shown(other, field) !== shown(own, field) && (field !== 'verbalStatus' || other.verbalStatus),
      )
    : [];
  const comments = joinByGuid(
    own.comments,
    other.comments,
    (theirs, ours) => commentedAt(theirs) > commentedAt(ours) && theirs.text !== ours.text,
  );
  const viewpoints = joinByGuid(own.viewpoints, other.viewpoints);
  const documents = joinByGuid(own.documents, other.documents);
  const joined = (field: 'links' | 'relatedTopics') => [...new Set([...own[field], ...other[field]])];
  const news: [number, string][] = [
    [comments.added, 'new comment'],
    [comments.edited, 'edited comment'],
    [viewpoints.added, 'new viewpoint'],
    [documents.added + Number(!own.snippet && other.snippet !== undefined), 'new document'],
    [joined('links').length - new Set(own.links).size, 'new link'],
    [joined('relatedTopics').length - new Set(own.relatedTopics).size, 'new related topic'],
  ];
  const notes = [
    ...changed.map((field) =>
      field === 'description'
        ? 'Description changed'
        : `${FIELD_LABELS[field]}: ${shown(own, field) || 'none'} → ${shown(other, field) || 'none'}`,
    ),
    ...news.flatMap(([count, what]) => (count ? [counted(count, what)] : [])),
  ];
  if (notes.length === 0) return { topic: own, isNew: false, notes };
  const snippet = (isNewer && other.snippet) || own.snippet || other.snippet;
  const topic: Topic = {
    ...own,
    ...(Object.fromEntries(changed.map((field) => [field, other[field]])) as Partial<Topic>),
    ...(isNewer && { modified: other.modified || own.modified, modifiedBy: other.modifiedBy || own.modifiedBy }),
    ...(snippet && { snippet }),
    serverId: own.serverId || other.serverId,
    files: own.files.length ? own.files : other.files,
    comments: comments.items.sort((p, q) => Date.parse(p.date) - Date.parse(q.date)),
    viewpoints: viewpoints.items,
    documents: documents.items,
    links: joined('links'),
    relatedTopics: joined('relatedTopics'),
  };
  return { topic, isNew: false, notes };
}

export const nextNumber = (topics: Iterable<Topic>): number =>
  [...topics].reduce((most, { number }) => Math.max(most, number), 0) + 1;

/** A new topic keeps its number if that is free. */
export function mergeTopics(
  own: readonly Topic[],
  others: readonly Topic[],
): { topics: Topic[]; changes: TopicChange[] } {
  const topics = new Map(own.map((topic) => [topic.guid, topic]));
  const numbers = new Set(own.map(({ number }) => number));
  const changes: TopicChange[] = [];
  let free = nextNumber([...own, ...others.filter(({ guid }) => !topics.has(guid))]);
  for (const other of others) {
    const known = topics.get(other.guid);
    const change = known
      ? mergeTopic(known, other)
      : {
          topic: other.number > 0 && !numbers.has(other.number) ? other : { ...other, number: free++ },
          isNew: true,
          notes: [],
        };
    if (change.topic === known) continue;
    topics.set(other.guid, change.topic);
    numbers.add(change.topic.number);
    changes.push(change);
  }
  return { topics: [...topics.values()], changes };
}
