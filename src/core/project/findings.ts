import type { Topic } from '../bcf/topic';
import { memoizeLast } from '../collections';
import { statusOf, type Decisions, type Status } from '../review/decision';
import type { Finding } from '../review/finding';
import type { Project } from './project';

const index = memoizeLast((results: Project['results']) => {
  const byId = new Map<string, Finding>();
  for (const { clashes, ignored } of results.values())
    for (const list of [clashes, ignored]) for (const clash of list) byId.set(clash.id, clash);
  return byId;
});

/** Every finding of every sort. */
export const findingsById = ({ results }: Project): ReadonlyMap<string, Finding> => index(results);

/** The statuses of the findings that a topic was made from. One whose test has been deleted counts as not retested. */
export const linkedStatusesOf = (
  topic: Topic,
  findings: ReadonlyMap<string, Finding>,
  decisions: Decisions,
): Status[] =>
  topic.findings.map((id) => {
    const finding = findings.get(id);
    return finding ? statusOf(finding, decisions) : 'not-retested';
  });

export const areAllResolved = (statuses: Status[]): boolean =>
  statuses.length > 0 && statuses.every((status) => status === 'resolved');
