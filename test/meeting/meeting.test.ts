import { afterEach, describe, expect, test, vi } from 'vitest';
import { tallyOpen, trendOf } from '../../src/core/exchange/meeting/dashboard';
import { minutesOf, minutesReport } from '../../src/core/exchange/meeting/minutes';
import { packsOf } from '../../src/core/exchange/meeting/packs';
import { distinctionsOf, filterTopics, sortTopics } from '../../src/core/exchange/topics/arrange-topics';
import { federate } from '../../src/core/model/federation/federation';
import { comment, day, topic } from '../support/topics';

const federation = federate([]);
const TODAY = '2026-03-10';
const decided = (number, field, from, to) => ({ at: day(number), field, from, to });
const numbersOf = (topics) => topics.map(({ number }) => number);

const TOPICS = [
  topic(1, { assignee: 'Air', priority: 'Low', dueDate: day(9), created: day(1) }),
  topic(2, { assignee: 'Steel', priority: 'Critical', dueDate: day(10), created: day(1) }),
  topic(3, { assignee: 'Air', priority: 'Major', created: day(8) }),
  topic(4, {
    assignee: 'Air',
    status: 'Closed',
    dueDate: day(2),
    created: day(1),
    history: [decided(9, 'status', 'Open', 'Closed')],
  }),
  topic(5, { status: 'Opgelost', created: day(1), modified: day(3) }),
];

afterEach(() => vi.unstubAllEnvs());

describe('the list of issues', () => {
  test('what is due today, or closed, is not overdue', () => {
    expect(numbersOf(filterTopics(TOPICS, { text: '', isOverdue: true }, federation, TODAY))).toEqual([1]);
  });

  test.each([
    ['priority', [2, 3, 1, 4, 5]],
    ['dueDate', [4, 1, 2, 3, 5]],
    ['assignee', [1, 3, 4, 2, 5]],
  ])('is sorted by %s, with no value last', (by, numbers) => {
    expect(numbersOf(sortTopics(TOPICS, { by, isReversed: false }, federation))).toEqual(numbers);
  });

  test('topics with one title are told apart by their first comment', () => {
    const topics = [1, 2].map((n) => topic(n, { title: 'Remark', comments: [comment(n, { text: `Beam\n${n}` })] }));
    expect([...distinctionsOf([...topics, topic(3, { comments: [comment(3)] })]).values()]).toEqual([
      'Beam 1',
      'Beam 2',
    ]);
  });
});

describe('the dashboard', () => {
  const listedBy = (filter) => filterTopics(TOPICS, filter, federation, TODAY).length;

  test('counts the open issues, and each count lists just those', () => {
    const tallies = tallyOpen(TOPICS, 'assignee', federation, TODAY);
    expect(tallies.map(({ value, open, overdue }) => [value, open, overdue])).toEqual([
      ['Air', 2, 1],
      ['Steel', 1, 0],
    ]);
    for (const field of ['assignee', 'storey', 'priority'])
      for (const { open, filter } of tallyOpen(TOPICS, field, federation, TODAY)) expect(listedBy(filter)).toBe(open);
  });

  test('has what was open at the end of each round', () => {
    const trend = trendOf(TOPICS, [{ at: day(1), toFix: 40 }, { at: day(2), toFix: 30 }, { at: day(7) }]);
    expect(trend.map(({ toFix, open }) => [toFix, open])).toEqual([
      [40, 4],
      [30, 3],
      [undefined, 3],
    ]);
    for (const { open, filter } of trend) expect(listedBy(filter)).toBe(open);
  });
});

describe('the minutes', () => {
  const history = [
    decided(9, 'priority', '', 'High'),
    decided(10, 'status', 'Open', 'Closed'),
    decided(10, 'assignee', 'Air', 'Bo'),
    decided(10, 'status', 'Closed', 'Open'),
    decided(10, 'assignee', 'Bo', 'Steel'),
    decided(10, 'dueDate', '', day(17)),
  ];
  const topics = [
    topic(1, { assignee: 'Steel', dueDate: day(17), history }),
    topic(2, { comments: [comment(1, { date: day(9) }), comment(2, { date: day(10), text: 'Stays' })] }),
    topic(3, { history: history.slice(0, 1) }),
  ];

  test("have today's decisions and notes, and nothing that was taken back", () => {
    vi.stubEnv('TZ', 'UTC');
    const minutes = minutesOf(topics, TODAY);
    expect(minutes.map(({ decisions }) => decisions)).toEqual([['Assigned to Steel (was Air)', 'Due 17 Mar 2026'], []]);
    expect(
      minutesReport({ project: '', author: '', present: '', date: TODAY, minutes, topics }).cover.at(-1).rows,
    ).toEqual([
      ['Steel', '1. Topic 1', '', 'Open', '17 Mar 2026'],
      ['Unassigned', '2. Topic 2', 'Stays', 'Open', ''],
    ]);
  });

  test('go by the day where the meeting is', () => {
    vi.stubEnv('TZ', 'Pacific/Pago_Pago');
    expect(minutesOf(topics, TODAY)).toEqual([]);
  });
});

test("each company's files have a name of their own, which is no path", () => {
  const packs = packsOf(['', 'air', 'Air', '../Air', ' Air '].map((assignee, i) => topic(i + 1, { assignee })));
  expect(packs.map(({ fileName, topics }) => [fileName, numbersOf(topics)])).toEqual([
    ['.._Air', [4]],
    ['air', [2]],
    ['Air (2)', [3, 5]],
    ['Unassigned', [1]],
  ]);
});
