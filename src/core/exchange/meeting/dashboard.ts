/** How the open issues are spread. Each count comes with the filter that lists just those. */
import { groupBy } from '../../base/collections';
import type { RunSummary } from '../../features/clash/result';
import type { Federation } from '../../model/federation/federation';
import { compareValues, TOPIC_FIELDS, wasOpenAt, type TopicField, type TopicFilter } from '../topics/arrange-topics';
import { isOpenStatus, isOverdue, type Topic } from '../topics/topic';

export interface Tally {
  value: string;
  open: number;
  overdue: number;
  filter: TopicFilter;
}

/** Companies with most come first. Storeys are listed from the top, as they stand. */
export function tallyOpen(topics: readonly Topic[], field: TopicField, federation: Federation, today: string): Tally[] {
  const open = topics.filter(({ status }) => isOpenStatus(status));
  const compare = compareValues(field, federation);
  const tallies = Array.from(
    groupBy(open, (topic) => TOPIC_FIELDS[field].valuesOf(topic, federation)[0]),
    ([value, own]): Tally => ({
      value,
      open: own.length,
      overdue: own.filter((topic) => isOverdue(topic, today)).length,
      filter: { text: '', isOpen: true, [field]: value },
    }),
  );
  const order = (p: Tally, q: Tally) =>
    field === 'storey'
      ? compare(q.value, p.value)
      : (field === 'assignee' && q.open - p.open) || compare(p.value, q.value);
  return tallies.sort((p, q) => Number(!p.value) - Number(!q.value) || order(p, q));
}

export interface TrendPoint {
  at: string;
  /** Unknown for a run from before there was a triage. */
  toFix?: number;
  open: number;
  filter: TopicFilter;
}

/** For each run: what it left to fix, and the issues that were open when its round ended with the next run. */
export const trendOf = (topics: readonly Topic[], runs: readonly RunSummary[]): TrendPoint[] =>
  runs.map(({ at, toFix }, index) => {
    const openAt = runs.at(index + 1)?.at;
    const { length } = topics.filter((topic) => (openAt ? wasOpenAt(topic, openAt) : isOpenStatus(topic.status)));
    return { at, toFix, open: length, filter: openAt ? { text: '', openAt } : { text: '', isOpen: true } };
  });
