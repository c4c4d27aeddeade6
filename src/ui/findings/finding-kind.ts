import type { ReactNode } from 'react';
import type { UnitSystem } from '../../core/base/units';
import { listRows, type Arranged, type Row } from '../../core/findings/arrange';
import { STATUS_LABELS, type Status } from '../../core/findings/decision';
import { headlineOf, type Finding, type Wording } from '../../core/findings/finding';
import type { Group, GroupKey } from '../../core/findings/grouping';
import { useSettings } from '../../store/base/settings';
import type { Matters, Presenter } from '../../store/view/focus';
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
  /** Whether each is a matter of its own. Groups are then mere headings, and start open, unless they are made by hand. */
  isSentSingly?: boolean;
  present: Presenter<Found>;
  requestOf: Wording<Found>['requestOf'];
  counterRequestOf?: Wording<Found>['counterRequestOf'];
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

export const isHeading = (
  { isSentSingly = false }: Pick<FindingKind<Finding>, 'isSentSingly'>,
  { by }: Group,
): boolean => isSentSingly && by !== 'hand';

/** Of the chosen rows, or of all if none is. A group counts once, and a row inside it is part of it. */
export function mattersOf<Found extends Finding>(
  kind: FindingKind<Found>,
  all: readonly Found[],
  listed: Arranged<Found>,
  chosen: Row<Found>[],
): Matters<Found> {
  const seen = new Set<Found>();
  const subjects = (chosen.length ? chosen : listRows(listed, () => false)).flatMap(({ group, findings }) => {
    if (seen.has(findings[0])) return [];
    for (const finding of findings) seen.add(finding);
    if (group && !isHeading(kind, group)) return [{ title: group.name, findings }];
    return findings.map((finding) => ({ title: headlineOf(finding), findings: [finding] }));
  });
  return { subjects, all, wording: wordingOf(kind), present: kind.present };
}
