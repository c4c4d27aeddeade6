/** Joins topics that come back from others with those that were sent. Doing it twice changes nothing. */
import { hashWords } from '../../base/hash';
import { counted } from '../../base/text';
import type { Comment, Document, Snippet, Source, Topic } from './topic';

export interface TopicChange {
  topic: Topic;
  isNew: boolean;
  /** Such as "Status: Open → Closed" and "2 new comments". */
  notes: string[];
}

const FIELD_LABELS = {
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

const latest = (dates: string[]): number => dates.reduce((most, date) => Math.max(most, Date.parse(date) || 0), 0);

/**
 * What makes one copy of a topic newer than another, most telling first. Its last edit, which in BCF 1.0 and 2.0 may be
 * a comment with a status. Then its making, since each run of a check makes its topics anew and must not undo edits.
 * Then its last comment, for tools that do not date their edits.
 */
const agesOf = ({ created, modified, comments }: Topic): number[] => [
  latest([modified, ...comments.filter(({ status }) => status).map(({ date }) => date)]),
  latest([created]),
  latest(comments.map(({ date }) => date)),
];

function isNewerThan(other: Topic, own: Topic): boolean {
  const ages = agesOf(own);
  const leads = agesOf(other).map((age, i) => age - ages[i]);
  return (leads.find((lead) => lead !== 0) ?? 0) > 0;
}

const commentedAt = ({ date, modified }: Comment): number => latest([modified || date]);

/** `edited` counts those that were replaced by one with other contents. */
function joinByGuid<Item extends { guid: string }>(
  own: Item[],
  others: Item[],
  prefers: (other: Item, own: Item) => boolean = () => false,
  contentsOf: (item: Item) => string = () => '',
) {
  const joined = new Map(own.map((item) => [item.guid, item]));
  let [added, edited] = [0, 0];
  for (const other of others) {
    const known = joined.get(other.guid);
    if (known && !prefers(other, known)) continue;
    joined.set(other.guid, other);
    if (!known) added++;
    else if (contentsOf(other) !== contentsOf(known)) edited++;
  }
  return { items: [...joined.values()], added, edited };
}

const contentsOfSource = (source: Source): string => ('url' in source ? source.url : hashWords(source.bytes));
const contentsOfDocument = ({ description, source }: Document): string => `${description} ${contentsOfSource(source)}`;
const contentsOfSnippet = (snippet?: Snippet): string => (snippet ? contentsOfSource(snippet.source) : '');

const shown = (topic: Topic, field: Field): string =>
  field === 'dueDate' ? topic.dueDate.slice(0, 10) : [topic[field]].flat().join(', ');

/** An empty field clears nothing if the file had no place for it: BCF 1.0 has few, and later ones no verbal status. */
function changedFields(own: Topic, other: Topic): Field[] {
  const isFirstVersion = !other.modified && other.comments.some(({ status }) => status);
  return FIELDS.filter(
    (field) =>
      shown(other, field) !== shown(own, field) &&
      (shown(other, field) !== '' || !(isFirstVersion || field === 'verbalStatus')),
  );
}

function mergeTopic(own: Topic, other: Topic): TopicChange {
  const isNewer = isNewerThan(other, own);
  const changed = isNewer ? changedFields(own, other) : [];
  const comments = joinByGuid(
    own.comments,
    other.comments,
    (theirs, ours) => commentedAt(theirs) > commentedAt(ours),
    ({ text }) => text,
  );
  const viewpoints = joinByGuid(own.viewpoints, other.viewpoints);
  const documents = joinByGuid(own.documents, other.documents, () => isNewer, contentsOfDocument);
  const snippet = (isNewer && other.snippet) || own.snippet || other.snippet;
  const files = other.files.filter(({ name }) => !own.files.some((file) => file.name === name));
  const joined = (field: 'links' | 'relatedTopics') => [...new Set([...own[field], ...other[field]])];
  const news: [number, string][] = [
    [comments.added, 'new comment'],
    [comments.edited, 'edited comment'],
    [viewpoints.added, 'new viewpoint'],
    [documents.added, 'new document'],
    [documents.edited, 'edited document'],
    [Number(contentsOfSnippet(snippet) !== contentsOfSnippet(own.snippet)), 'new snippet'],
    [files.length, 'new model'],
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
  // With nothing to tell, later dates are still taken, so that an edit from in between cannot win afterwards.
  const hasLaterComment = comments.items.some((comment, i) => comment !== own.comments[i]);
  if (notes.length === 0 && !isNewer && !hasLaterComment) return { topic: own, isNew: false, notes };
  const isRemade = isNewer && agesOf(other)[0] === 0;
  const topic: Topic = {
    ...own,
    ...(Object.fromEntries(changed.map((field) => [field, other[field]])) as Partial<Topic>),
    ...(isNewer && { modified: other.modified || own.modified, modifiedBy: other.modifiedBy || own.modifiedBy }),
    ...(isRemade && { created: other.created }),
    ...(snippet && { snippet }),
    ...(other.brief && (isNewer || !own.brief) && { brief: other.brief }),
    serverId: own.serverId || other.serverId,
    files: [...own.files, ...files],
    comments: comments.items.sort((p, q) => Date.parse(p.date) - Date.parse(q.date)),
    viewpoints: viewpoints.items,
    documents: documents.items,
    links: joined('links'),
    relatedTopics: joined('relatedTopics'),
  };
  return { topic, isNew: false, notes };
}

export const nextNumber = (topics: Iterable<Topic>, least = 1): number =>
  [...topics].reduce((next, { number }) => Math.max(next, number + 1), least);

/** A new topic keeps its number if that is free, and otherwise gets one from `least` on. */
export function mergeTopics(
  own: readonly Topic[],
  others: readonly Topic[],
  least = 1,
): { topics: Topic[]; changes: TopicChange[] } {
  const topics = new Map(own.map((topic) => [topic.guid, topic]));
  const numbers = new Set(own.map(({ number }) => number));
  const changes: TopicChange[] = [];
  let free = nextNumber([...own, ...others.filter(({ guid }) => !topics.has(guid))], least);
  for (const other of others) {
    const known = topics.get(other.guid);
    const change = known
      ? mergeTopic(known, other)
      : {
          topic: other.number > 0 && !numbers.has(other.number) ? other : { ...other, number: free++ },
          isNew: true,
          notes: [],
        };
    topics.set(other.guid, change.topic);
    numbers.add(change.topic.number);
    if (change.isNew || change.notes.length) changes.push(change);
  }
  return { topics: [...topics.values()], changes };
}
