import { memoizeLast } from '../base/collections';
import type { Topic } from '../exchange/topics/topic';
import { withCovered } from '../features/openings/covered';
import { statusOf, type Decisions, type Status } from '../findings/decision';
import type { Finding } from '../findings/finding';
import type { Project } from './project';

const index = memoizeLast(
  (results: Project['results'], comparisons: Project['comparisons'], ...others: (readonly Finding[] | undefined)[]) => {
    const lists = [...results.values()].flatMap(({ clashes, ignored }) => [clashes, ignored]);
    const byId = new Map<string, Finding>();
    for (const list of [...lists, ...comparisons.map(({ result }) => result?.deviations), ...others])
      for (const finding of list ?? []) byId.set(finding.id, finding);
    return byId;
  },
);

export type WithFindings = Pick<Project, 'results' | 'comparisons' | 'openings' | 'checks'>;

/** Every finding of every sort. */
export const findingsById = ({ results, comparisons, openings, checks }: WithFindings): ReadonlyMap<string, Finding> =>
  index(results, comparisons, openings.result?.openings, checks.result.failures);

const cover = memoizeLast(
  (decisions: Decisions, results: Project['results'], { result, settings }: Project['openings']) =>
    withCovered(
      decisions,
      result?.openings ?? [],
      Array.from(results.values(), ({ clashes }) => clashes),
      settings.marginMm,
    ),
);

/** What was decided, and what follows from it: a clash that an approved opening removes needs no decision of its own. */
export const decisionsOf = ({ decisions, results, openings }: Project): Decisions =>
  cover(decisions, results, openings);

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
