/** What was decided on one day, as a report. */
import { groupBy } from '../../base/collections';
import { dayOf, formatDay } from '../../base/dates';
import { compareText, counted } from '../../base/text';
import { factsOf, type Block, type Report } from '../../findings/report';
import { commentBlock, dueTextOf, headingOfIssue, pictureOf, plateOf } from '../reports/issue-blocks';
import { distinctionsOf } from '../topics/arrange-topics';
import { placeInBrief } from '../topics/brief';
import { DECIDED_FIELDS, isOpenStatus, type Comment, type Decided, type Topic } from '../topics/topic';

export interface Minute {
  topic: Topic;
  /** "Assigned to HVAC, instead of Structure". */
  decisions: string[];
  notes: Comment[];
}

function wordsFor(field: Decided['field'], from: string, to: string): string {
  const [was, is] = [from, to].map((value) => (field === 'dueDate' ? formatDay(value.slice(0, 10)) : value));
  const said = {
    status: `Status ${is}`,
    assignee: `Assigned to ${is}`,
    dueDate: `Due ${is}`,
    priority: `Priority ${is}`,
  };
  const cleared = { status: 'No status', assignee: 'Unassigned', dueDate: 'No due date', priority: 'No priority' };
  return `${(is ? said : cleared)[field]}${was && ` (was ${was})`}`;
}

/** A change that was taken back on the same day is no decision. */
export function minutesOf(topics: readonly Topic[], day: string): Minute[] {
  return topics.flatMap((topic) => {
    const decisions = DECIDED_FIELDS.flatMap((field) => {
      const changes = topic.history?.filter((one) => one.field === field && dayOf(one.at) === day) ?? [];
      const [from, to] = [changes.at(0)?.from ?? '', changes.at(-1)?.to ?? ''];
      return from === to ? [] : wordsFor(field, from, to);
    });
    const notes = topic.comments.filter(({ date, text }) => text.trim() && dayOf(date) === day);
    return decisions.length + notes.length ? [{ topic, decisions, notes }] : [];
  });
}

export interface MinutesInput {
  project: string;
  author: string;
  /** ISO 8601. */
  date: string;
  /** Who was there, as it was typed. */
  present: string;
  minutes: Minute[];
  /** All of the project's. */
  topics: readonly Topic[];
}

function blocksOf({ topic, decisions, notes }: Minute, heading: string): Block[] {
  const where = topic.brief ? placeInBrief(topic.brief) : topic.location;
  return [
    { kind: 'heading', level: 2, text: heading },
    {
      kind: 'facts',
      facts: factsOf({ 'Assigned to': topic.assignee, Due: dueTextOf(topic), Status: topic.status, Location: where }),
    },
    ...(decisions.length ? [{ kind: 'paragraph', text: `Decided: ${decisions.join('. ')}.` } as const] : []),
    ...notes.flatMap((note) => [
      commentBlock(note, ''),
      ...pictureOf(
        topic.viewpoints.find(({ guid }) => guid === note.viewpoint),
        `Issue ${topic.number}, as marked up`,
      ),
    ]),
    ...plateOf(topic, `Issue ${topic.number}`),
  ];
}

/** First who is to do what by when, and then each issue. */
export function minutesReport({ project, author, date, present, minutes, topics }: MinutesInput): Report {
  const distinctions = distinctionsOf(minutes.map(({ topic }) => topic));
  const headingOf = ({ topic }: Minute) => headingOfIssue(topic, topic.number, distinctions.get(topic));
  const byCompany = [...groupBy(minutes, ({ topic }) => topic.assignee || 'Unassigned')].sort(([p], [q]) =>
    compareText(p, q),
  );
  const open = topics.filter(({ status }) => isOpenStatus(status)).length;
  return {
    title: 'Minutes',
    project,
    author,
    date: formatDay(date),
    facts: factsOf({ Date: formatDay(date), 'Taken by': author, Present: present }),
    cover: [
      { kind: 'heading', level: 1, text: 'Decisions' },
      {
        kind: 'paragraph',
        text: `${counted(minutes.length, 'issue')} had a decision or a note. Of the project's ${counted(topics.length, 'issue')}, ${open} ${open === 1 ? 'is' : 'are'} open.`,
      },
      {
        kind: 'table',
        columns: ['Company', 'Issue', 'Note', 'Status', 'Due'].map((label) => ({ label })),
        rows: byCompany.flatMap(([company, own]) =>
          own.map((one) => [
            company,
            headingOf(one),
            one.notes.map(({ text }) => text).join('\n'),
            one.topic.status,
            dueTextOf(one.topic),
          ]),
        ),
      },
    ],
    blocks: [
      { kind: 'heading', level: 1, text: 'Issue by issue' },
      ...minutes.flatMap((one) => blocksOf(one, headingOf(one))),
    ],
  };
}
