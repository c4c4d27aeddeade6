import { groupBy, unique } from '../../base/collections';
import { dayOf, formatDay, isKnownDate } from '../../base/dates';
import { compareText, counted, formatCount } from '../../base/text';
import { PRIORITIES } from '../../findings/agenda';
import {
  alignmentBlocks,
  factsOf,
  modelAppendix,
  type Block,
  type ModelListing,
  type Report,
  type Table,
} from '../../findings/report';
import { distinctionsOf } from '../topics/arrange-topics';
import { isOpenStatus, isOverdue, type Topic } from '../topics/topic';
import { issueBlocks } from './issue-blocks';

export interface TopicReportInput {
  project: string;
  author: string;
  /** ISO 8601: a day, or a moment. */
  date: string;
  /** With none, the schedule lists the files that the topics name. */
  models: ModelListing[];
  /** In the order in which they are to appear. */
  topics: Topic[];
  /** The company that it is for, if only one. */
  recipient?: string;
}

/** One for each file and day. The folder is left out, as it is one on its author's own computer. */
function namedModels(topics: Topic[]): ModelListing[] {
  const alignments = new Map(
    topics.flatMap(({ brief }) => brief?.alignments ?? []).map(({ model, how }) => [model, how]),
  );
  const models = topics
    .flatMap(({ files }) => files)
    .map(({ name, date, source }) => ({
      model: (name || (source ? ('url' in source ? source.url : source.name) : '')).replace(/.*[\\/]/s, ''),
      date: isKnownDate(date) ? date.slice(0, 10) : '',
    }))
    .filter(({ model }) => model);
  return [...groupBy(models, ({ model, date }) => `${model}\n${date}`)]
    .sort(([p], [q]) => compareText(p, q))
    .map(([, [first]]) => ({ ...first, alignment: alignments.get(first.model) }));
}

const urgencyOf = (value: string): number => [...PRIORITIES, value].indexOf(value);

/** A row for each value: priorities by urgency, and otherwise that with most open issues first. */
function tally(label: string, topics: Topic[], today: string, valueOf: (topic: Topic) => string): Table {
  const rows = Array.from(groupBy(topics, valueOf), ([value, own]) => ({ value, counts: countsOf(own, today) }));
  return {
    kind: 'table',
    columns: [{ label }, ...['Issues', 'Open', 'Overdue'].map((heading) => ({ label: heading, numeric: true }))],
    rows: rows
      .sort(
        (p, q) =>
          urgencyOf(p.value) - urgencyOf(q.value) ||
          q.counts[1] - p.counts[1] ||
          q.counts[0] - p.counts[0] ||
          compareText(p.value, q.value),
      )
      .map(({ value, counts }) => [value, ...counts.map(formatCount)]),
  };
}

const countsOf = (topics: Topic[], today: string): number[] => [
  topics.length,
  topics.filter(({ status }) => isOpenStatus(status)).length,
  topics.filter((topic) => isOverdue(topic, today)).length,
];

function summaryOf(topics: Topic[], today: string): Block[] {
  const [all, open, overdue] = countsOf(topics, today);
  const ways: [string, (topic: Topic) => string][] = [
    ['Priority', ({ priority }) => priority || 'None'],
    ['Status', ({ status }) => status || 'No status'],
  ];
  const differs = ([, valueOf]: (typeof ways)[number]) => unique(topics.map(valueOf)).length > 1;
  return [
    { kind: 'heading', level: 1, text: 'Summary' },
    {
      kind: 'paragraph',
      text: `${counted(all, 'issue')}: ${formatCount(open)} open, ${overdue ? formatCount(overdue) : 'none'} overdue.`,
    },
    tally('Assigned to', topics, today, ({ assignee }) => assignee || 'Unassigned'),
    ...ways.filter(differs).map(([label, valueOf]) => tally(label, topics, today, valueOf)),
  ];
}

/** Topics that have no number are numbered on from the highest. */
export function topicReport({ project, author, date, models: open, topics, recipient = '' }: TopicReportInput): Report {
  let highest = topics.reduce((most, { number }) => Math.max(most, number), 0);
  const named = namedModels(topics);
  // A company is told of the models that its issues are about.
  const own = open.filter(({ model }) => !recipient || named.some((one) => one.model === model));
  const models = own.length ? own : named;
  const distinctions = distinctionsOf(topics);
  const issues: Block[] = [
    { kind: 'heading', level: 1, text: 'Issues' },
    ...topics.flatMap((topic) =>
      issueBlocks(topic, topic.number > 0 ? topic.number : ++highest, distinctions.get(topic)),
    ),
  ];
  return {
    title: 'Coordination report',
    project,
    author,
    date: formatDay(date),
    facts: factsOf({ Date: formatDay(date), For: recipient, 'Prepared by': author }),
    cover: topics.length
      ? [...summaryOf(topics, dayOf(date)), ...alignmentBlocks(models), { kind: 'contents', title: 'Contents' }]
      : [{ kind: 'paragraph', text: 'There are no issues to report.' }],
    blocks: [...(topics.length ? issues : []), ...modelAppendix(models)],
  };
}
