import type { ReactNode } from 'react';
import type { UnitSystem } from '../../core/base/units';
import { STATUS_LABELS, type Status } from '../../core/findings/decision';
import type { Finding, Wording } from '../../core/findings/finding';
import type { GroupKey } from '../../core/findings/grouping';
import { useSettings } from '../../store/base/settings';
import type { Presenter } from '../../store/view/focus';
import type { SettableStatus } from './commands';

/** What the shared list must know about one sort of finding. */
export interface FindingKind<Found extends Finding> {
  name: string;
  /** The type of the topics that are made from it. */
  topicType: string;
  nouns: [one: string, many: string];
  /** None for findings that need no decision. */
  statuses: readonly SettableStatus[];
  /** Where this sort has words of its own. */
  statusLabels?: Partial<Record<Status, string>>;
  groupKeys: GroupKey[];
  /** Whether its findings get advice, and so can be grouped and sorted by that. */
  isTriaged?: boolean;
  present: Presenter<Found>;
  /** Shown at the end of its row. */
  sizeOf(finding: Found, units: UnitSystem): string;
  /** Shown after the title of a row. */
  badgesOf?(findings: readonly Found[]): ReactNode;
}

export const REVIEW_STATUSES: readonly SettableStatus[] = ['new', 'active', 'reviewed', 'approved', 'resolved'];

export const labelOfStatus = ({ statusLabels }: Pick<FindingKind<Finding>, 'statusLabels'>, status: Status): string =>
  statusLabels?.[status] ?? STATUS_LABELS[status];

export const wordingOf = <Found extends Finding>(kind: FindingKind<Found>): Wording<Found> => ({
  ...kind,
  sizeOf: (finding) => kind.sizeOf(finding, useSettings.getState().units),
});
