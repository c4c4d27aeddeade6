import { unique, withEntry } from '../../core/base/collections';
import { compareText } from '../../core/base/text';
import { decide, type Decision, type Decisions } from '../../core/findings/decision';
import type { Finding } from '../../core/findings/finding';
import type { Grouping } from '../../core/findings/grouping';
import { decisionsOf } from '../../core/project/findings';
import { commit, edit, useProject } from '../project/project';

export function decideOn(findings: readonly Finding[], label: string, changes: Decision): void {
  edit(label, ({ decisions }) => ({ decisions: decide(decisions, findings, changes) }));
}

export function setGrouping(list: string, grouping: Grouping): void {
  commit(({ groupings }) => ({ groupings: withEntry(groupings, list, grouping) }));
}

/** The assignees or groups in use. */
export const valuesIn = (decisions: Decisions, field: 'assignee' | 'group'): string[] =>
  unique(Array.from(decisions.values(), (decision) => decision[field] ?? ''))
    .filter(Boolean)
    .sort(compareText);

export const useDecisions = (): Decisions => useProject(decisionsOf);
