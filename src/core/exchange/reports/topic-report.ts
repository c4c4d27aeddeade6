import { groupBy, unique } from '../../base/collections';
import { formatDay, isKnownDate } from '../../base/dates';
import { compareText, formatCount, formatMoment } from '../../base/text';
import { factsOf, joinDetails, modelSchedule, type Block, type Report, type Table } from '../../findings/report';
import type { Stamp } from '../../model/federation/stamp';
import { dueDayOf, type Comment, type Topic } from '../topics/topic';

export interface TopicReportInput {
  project: string;
  author: string;
  /** ISO 8601: a day, or a moment. */
  date: string;
  /** With none, the schedule lists the files that the topics name. */
  models: Stamp[];
  /** In the order in which they are to appear. */
  topics: Topic[];
}

/** One for each file and day. The folder is left out, as it is one on its author's own computer. */
function namedModels(topics: Topic[]): Partial<Stamp>[] {
  const models = topics
    .flatMap(({ files }) => files)
    .map(({ name, date, source }) => ({
      model: (name || (source ? ('url' in source ? source.url : source.name) : '')).replace(/.*[\\/]/s, ''),
      date: isKnownDate(date) ? date.slice(0, 10) : '',
    }))
    .filter(({ model }) => model);
  return [...groupBy(models, ({ model, date }) => `${model}\n${date}`)]
    .sort(([p], [q]) => compareText(p, q))
    .map(([, [first]]) => first);
}

/** The commonest value first. */
function tally(label: string, topics: Topic[], valueOf: (topic: Topic) => string): Table {
  return {
    kind: 'table',
    columns: [{ label }, { label: 'Issues', numeric: true }, { label: 'Share', numeric: true }],
    rows: [...groupBy(topics, valueOf)]
      .sort(([p, ofP], [q, ofQ]) => ofQ.length - ofP.length || compareText(p, q))
      .map(([value, { length }]) => {
        const percent = Math.round((100 * length) / topics.length);
        return [value, formatCount(length), percent ? `${percent}%` : '<1%'];
      }),
  };
}

function commentBlock({ author, date, text, status, verbalStatus }: Comment, view: string): Block {
  const details = joinDetails(isKnownDate(date) ? formatMoment(date) : '', ...unique([status, verbalStatus]), view);
  return { kind: 'comment', author, details, text };
}

function topicBlocks(topic: Topic, number: number): Block[] {
  const pictures = topic.viewpoints.flatMap(({ guid, snapshot }) => (snapshot ? [{ guid, bytes: snapshot }] : []));
  const views = new Map(pictures.length > 1 ? pictures.map(({ guid }, i) => [guid, `View ${i + 1}`]) : []);
  const facts = factsOf({
    Date: formatDay(topic.created),
    Author: topic.author,
    Status: topic.status,
    'Verbal status': topic.verbalStatus,
    Type: topic.type,
    Priority: topic.priority,
    'Assigned to': topic.assignee,
    Due: isKnownDate(topic.dueDate) ? formatDay(dueDayOf(topic)) : '',
    Stage: topic.stage,
    Labels: topic.labels.join(', '),
    Location: topic.location,
  });
  const blocks: Block[] = [
    { kind: 'heading', level: 2, text: `${number}. ${topic.title || 'Untitled'}` },
    { kind: 'facts', facts },
    ...pictures.map(({ bytes }, i): Block => {
      const caption = `Issue ${number}${pictures.length > 1 ? `, view ${i + 1} of ${pictures.length}` : ''}`;
      return { kind: 'picture', bytes, caption };
    }),
  ];
  if (topic.description)
    blocks.push({ kind: 'heading', level: 3, text: 'Description' }, { kind: 'paragraph', text: topic.description });
  if (topic.comments.length) blocks.push({ kind: 'heading', level: 3, text: 'Comments' });
  return blocks.concat(
    topic.comments
      .toSorted((p, q) => Date.parse(p.date) - Date.parse(q.date))
      .map((comment) => commentBlock(comment, views.get(comment.viewpoint) ?? '')),
  );
}

/** Topics that have no number are numbered on from the highest. */
export function topicReport({ project, author, date, models, topics }: TopicReportInput): Report {
  let highest = topics.reduce((most, { number }) => Math.max(most, number), 0);
  const blocks: Block[] = [
    { kind: 'heading', level: 1, text: 'Summary' },
    tally('Status', topics, ({ status }) => status || 'No status'),
    tally('Assigned to', topics, ({ assignee }) => assignee || 'Unassigned'),
    { kind: 'contents', title: 'Contents' },
    { kind: 'pageBreak' },
    { kind: 'heading', level: 1, text: 'Issues' },
    ...topics.flatMap((topic) => topicBlocks(topic, topic.number > 0 ? topic.number : ++highest)),
  ];
  return {
    title: 'Coordination report',
    project,
    author,
    date: formatDay(date),
    facts: factsOf({ Date: formatDay(date), 'Prepared by': author, Issues: formatCount(topics.length) }),
    cover: modelSchedule(models.length ? models : namedModels(topics)),
    blocks: topics.length ? blocks : [{ kind: 'paragraph', text: 'There are no issues to report.' }],
  };
}
