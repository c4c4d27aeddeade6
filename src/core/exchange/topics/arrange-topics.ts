/** Filters and sorts topics for a list. */
import { groupBy, memoize } from '../../base/collections';
import { compareText } from '../../base/text';
import { searchFor } from '../../base/words';
import { PRIORITIES } from '../../findings/agenda';
import type { Federation } from '../../model/federation/federation';
import { levelsOf } from '../../building/places/levels';
import { storeysOf } from './brief';
import { subjectOfTopic } from './fill-briefs';
import { dueDayOf, isOpenStatus, isOverdue, type Topic } from './topic';

const storeyFinder = memoize((federation: Federation) =>
  memoize((topic: Topic) => {
    return storeysOf(federation, subjectOfTopic(federation, topic).points).at(0)?.level.name ?? '';
  }),
);

/** A topic counts for one storey: that of most of its findings, or else of what it selects. */
const storeyOf = (topic: Topic, federation: Federation): string =>
  topic.brief?.storeys[0] ?? storeyFinder(federation)(topic);

export const TOPIC_FIELDS = {
  status: { label: 'Status', valuesOf: ({ status }) => [status] },
  type: { label: 'Type', valuesOf: ({ type }) => [type] },
  priority: { label: 'Priority', valuesOf: ({ priority }) => [priority] },
  assignee: { label: 'Assignee', valuesOf: ({ assignee }) => [assignee] },
  storey: { label: 'Storey', valuesOf: (topic, federation) => [storeyOf(topic, federation)] },
  label: { label: 'Label', valuesOf: ({ labels }) => (labels.length ? labels : ['']) },
  stage: { label: 'Stage', valuesOf: ({ stage }) => [stage] },
} satisfies Record<string, { label: string; valuesOf: (topic: Topic, federation: Federation) => string[] }>;

export type TopicField = keyof typeof TOPIC_FIELDS;
export const TOPIC_FIELD_NAMES = Object.keys(TOPIC_FIELDS) as TopicField[];

/** A field is undefined for any value, and empty for none. */
export interface TopicFilter extends Partial<Record<TopicField, string>> {
  text: string;
  isOpen?: boolean;
  isOverdue?: boolean;
  /** ISO 8601: only those that were open then. */
  openAt?: string;
}

/** A topic that was closed elsewhere counts as closed from its last change. */
export function wasOpenAt({ created, modified, status, history = [] }: Topic, moment: string): boolean {
  const isBy = (at: string) => Date.parse(at) <= Date.parse(moment);
  if (!isBy(created)) return false;
  const next = history.find(({ field, at }) => field === 'status' && !isBy(at));
  if (next) return isOpenStatus(next.from);
  const isEndedHere = history.findLast(({ field }) => field === 'status')?.to === status;
  return isOpenStatus(status) || (!isEndedHere && !isBy(modified || created));
}

export function filterTopics(
  topics: readonly Topic[],
  filter: TopicFilter,
  federation: Federation,
  today: string,
): Topic[] {
  const isFound = searchFor(filter.text);
  const textOf = ({ number, title, description, assignee, author, location, labels, comments }: Topic) =>
    [number, title, description, assignee, author, location, ...labels, ...comments.map(({ text }) => text)].join('\n');
  return topics.filter(
    (topic) =>
      (!filter.isOpen || isOpenStatus(topic.status)) &&
      (!filter.isOverdue || isOverdue(topic, today)) &&
      (!filter.openAt || wasOpenAt(topic, filter.openAt)) &&
      TOPIC_FIELD_NAMES.every((field) => {
        const wanted = filter[field];
        return wanted === undefined || TOPIC_FIELDS[field].valuesOf(topic, federation).includes(wanted);
      }) &&
      (!isFound || isFound(textOf(topic))),
  );
}

export const TOPIC_SORT_LABELS = {
  number: 'Number',
  priority: 'Priority',
  dueDate: 'Due date',
  assignee: 'Assignee',
  storey: 'Storey',
  status: 'Status',
  title: 'Title',
  modified: 'Last changed',
};

export interface TopicSorting {
  by: keyof typeof TOPIC_SORT_LABELS;
  isReversed: boolean;
}

/** As other tools call them. */
const PRIORITY_WORDS: Record<string, string | undefined> = { major: 'high', medium: 'normal', minor: 'low' };

/** Priorities go by urgency and storeys by height; all else by name. No value comes last. */
export function compareValues(field: TopicField, federation: Federation): (p: string, q: string) => number {
  const order =
    field === 'priority' ? PRIORITIES : field === 'storey' ? levelsOf(federation).map(({ name }) => name) : [];
  const rankOf = (value: string) => {
    const word = PRIORITY_WORDS[value.toLowerCase()] ?? value.toLowerCase();
    const rank = order.findIndex((name) => name.toLowerCase() === word);
    return rank >= 0 ? rank : order.length + Number(value === '');
  };
  return (p, q) => rankOf(p) - rankOf(q) || compareText(p, q);
}

export function sortTopics(
  topics: readonly Topic[],
  { by, isReversed }: TopicSorting,
  federation: Federation,
): Topic[] {
  const lastChangeOf = ({ created, modified, comments }: Topic) =>
    Math.max(...[created, modified, ...comments.map(({ date }) => date)].map((date) => Date.parse(date) || 0));
  function compare(p: Topic, q: Topic): number {
    if (by === 'number') return 0;
    if (by === 'title') return compareText(p.title, q.title);
    if (by === 'modified') return lastChangeOf(q) - lastChangeOf(p);
    if (by === 'dueDate') return Number(!p.dueDate) - Number(!q.dueDate) || compareText(dueDayOf(p), dueDayOf(q));
    const [[first], [second]] = [p, q].map((topic) => TOPIC_FIELDS[by].valuesOf(topic, federation));
    return compareValues(by, federation)(first, second);
  }
  return topics.toSorted((p, q) => (isReversed ? -1 : 1) * (compare(p, q) || p.number - q.number));
}

/** For topics that share their title, as a checker's do: the first words that tell each from the others. */
export function distinctionsOf(topics: readonly Topic[]): Map<Topic, string> {
  const repeated = [...groupBy(topics, ({ title }) => title).values()].filter(({ length }) => length > 1);
  return new Map(
    repeated.flat().map((topic) => {
      const text =
        topic.comments.find((comment) => comment.text.trim())?.text ?? (topic.brief ? '' : topic.description);
      return [topic, text.trim().replace(/\s+/g, ' ')];
    }),
  );
}
