import { Flag, Folder, StickyNote, TriangleAlert } from 'lucide-react';
import { useMemo, type ComponentProps } from 'react';
import { maxBy } from '../../core/base/collections';
import { capitalize, counted, formatCount, withoutExtension } from '../../core/base/text';
import { nameTopics, topicsWith } from '../../core/exchange/topics/resend';
import { isOpenStatus } from '../../core/exchange/topics/topic';
import { describeParties } from '../../core/findings/agenda';
import type { Row } from '../../core/findings/arrange';
import {
  countStatuses,
  decisionOn,
  decisionOnAll,
  isOpen as isUnsettled,
  STATUSES,
  statusOfAll,
  type Status,
} from '../../core/findings/decision';
import { headlineOf, type Finding } from '../../core/findings/finding';
import { commonTitleOf, nameOfRef } from '../../core/findings/grouping';
import { joinDetails } from '../../core/findings/report';
import { doubtsAbout } from '../../core/model/federation/doubts';
import { keyOfRef } from '../../core/model/federation/element-ref';
import { placeOf } from '../../core/building/places/place';
import { useUnits } from '../../store/base/settings';
import { useDecisions } from '../../store/findings/review';
import { useFederation, useProject } from '../../store/project/project';
import { Twisty } from '../controls/virtual-list';
import { OutlookMark } from '../moves/outlook-mark';
import { labelOfStatus, type FindingKind } from './finding-kind';

/** Pixels. */
export const FINDING_ROW_HEIGHT = 46;
const AGENDA_ROW_HEIGHT = 64;
const CAUSE_ROW_HEIGHT = 82;
const INDENT = 14;

/** A row of the agenda has room for a title of two lines, and a root cause for its figures too. */
export const heightOfRow = ({ group }: Row<Finding>): number =>
  group?.cause ? CAUSE_ROW_HEIGHT : group?.row ? AGENDA_ROW_HEIGHT : FINDING_ROW_HEIGHT;

export const StatusDot = ({ status }: { status: Status }) => <span className="status-dot" data-status={status} />;

/** "#3", with "5 of 7" if the topic lacks some of the row. */
function SentBadge({ sent, total }: { sent: ReturnType<typeof topicsWith>; total: number }) {
  const [{ topic, count }] = sent;
  const text =
    sent.length > 1
      ? `In ${nameTopics(sent.map((one) => one.topic))}`
      : `#${topic.number}${count < total ? `, ${formatCount(count)} of ${formatCount(total)}` : ''}`;
  const title = sent.map(({ topic }) => joinDetails(`Topic ${topic.number}`, topic.status, topic.assignee)).join('\n');
  return (
    <span
      className="badge sent"
      data-tone={sent.some((one) => isOpenStatus(one.topic.status)) ? 'info' : 'success'}
      title={title}
    >
      {text}
    </span>
  );
}

/** Once an open row is wholly in a topic, it is the topic that says how it stands. */
function statusInTopic(
  own: Status,
  sent: ReturnType<typeof topicsWith>,
  total: number,
): { status: Status; label: string } | undefined {
  const topic = sent.find(({ count }) => count === total)?.topic;
  if (!topic?.status || !isUnsettled(own)) return undefined;
  return { status: isOpenStatus(topic.status) ? 'active' : 'resolved', label: topic.status };
}

interface FindingRowProps<Found extends Finding> extends ComponentProps<'div'> {
  row: Row<Found>;
  kind: FindingKind<Found>;
  isOpen: boolean;
  onOpen: (wanted: boolean) => void;
}

export function FindingRow<Found extends Finding>({
  row,
  kind,
  isOpen,
  onOpen,
  style,
  ...rest
}: FindingRowProps<Found>) {
  const federation = useFederation();
  const units = useUnits();
  const decisions = useDecisions();
  const { group, findings, depth } = row;
  const worst = useMemo(() => maxBy(findings, ({ severity }) => severity) as Found, [findings]);
  const counts = useMemo(() => countStatuses(findings, decisions), [findings, decisions]);
  const statuses = kind.statuses.length ? STATUSES.filter((status) => counts[status]) : [];
  const onAgenda = group?.cause ?? group?.row;
  const topics = useProject((project) => project.topics);
  const sent = useMemo(() => topicsWith(topics, findings), [topics, findings]);
  const {
    assignee: advised,
    priority,
    note,
  } = useMemo(
    () =>
      onAgenda
        ? decisionOnAll(findings, decisions)
        : group
          ? {}
          : row.depth
            ? (decisions.get(worst.id) ?? {})
            : decisionOn(worst, decisions),
    [onAgenda, group, findings, worst, decisions, row.depth],
  );
  const assignee = (sent.length === 1 && sent[0].topic.assignee) || advised;
  const own = kind.statuses.length ? statusOfAll(counts) : undefined;
  const shown = own && (statusInTopic(own, sent, findings.length) ?? { status: own, label: labelOfStatus(kind, own) });
  const isDoubtful = useMemo(
    () => findings.some(({ elements }) => doubtsAbout(federation, elements).length > 0),
    [federation, findings],
  );
  const place = placeOf(federation, worst.point);
  const detail = useMemo(() => {
    if (group?.cause)
      return joinDetails(
        describeParties(group.cause, assignee),
        counted(group.groups?.length ?? 0, 'row'),
        group.cause.place,
      );
    if (group?.row) return joinDetails(describeParties(group.row, assignee), group.row.place);
    if (!group) {
      // Within a group, the other element is often all that tells two rows apart.
      const other = worst.elements.find((ref) => !row.shared || keyOfRef(ref) !== keyOfRef(row.shared));
      const party = row.shared && other ? `${nameOfRef(other)} (${withoutExtension(other.model)})` : '';
      return worst.detail || [place, party].filter(Boolean).join(' · ') || worst.elements.map(nameOfRef).join(' and ');
    }
    if (group.by === 'cause' && group.element) return [nameOfRef(group.element), place].filter(Boolean).join(' · ');
    return group.by === 'title' ? '' : commonTitleOf(findings);
  }, [group, findings, worst, place, row.shared, assignee]);

  const isFlagged = priority && priority !== 'Normal' && (!group?.row || group.row.verdict === 'fix');
  const flag = isFlagged && <Flag data-priority={priority} aria-label={`${priority} priority`} />;

  return (
    <div
      {...rest}
      className="list-row finding-row"
      style={{ ...style, paddingLeft: INDENT * depth }}
      data-cause={group?.cause && true}
      aria-level={depth + 1}
      aria-expanded={group && isOpen}
      onDoubleClick={() => onOpen(!isOpen)}
    >
      <Twisty onToggle={group && (() => onOpen(!isOpen))} />
      <div className="grow">
        <p className="row">
          {group?.by === 'hand' && <Folder className="muted" aria-label="Group made by hand" />}
          <strong className={onAgenda ? 'two-lines' : 'clip'}>
            {onAgenda?.subject ?? group?.name ?? headlineOf(worst)}
          </strong>
          {group && !onAgenda && <span className="badge">{formatCount(findings.length)}</span>}
          {kind.badgesOf?.(findings)}
          {!onAgenda && flag}
          {isDoubtful && <TriangleAlert className="doubt-mark" aria-label="Rests on a doubtful shape" />}
          {note && <StickyNote className="muted" aria-label="Has a note" />}
        </p>
        {group?.cause && (
          <p className="clip small" title={group.cause.figures}>
            {capitalize(group.cause.figures)}
          </p>
        )}
        <p className="clip muted small" title={detail}>
          {sent.length > 0 && <SentBadge sent={sent} total={findings.length} />}
          {(onAgenda ? [detail] : sent.length ? [assignee, detail] : [detail, assignee]).filter(Boolean).join(' · ')}
        </p>
      </div>
      <div className="finding-state">
        <p className="row number">
          {group?.row?.outlook && <OutlookMark outlook={group.row.outlook} />}
          {onAgenda && flag}
          {onAgenda ? <span className="badge">{formatCount(findings.length)}</span> : kind.sizeOf(worst, units)}
        </p>
        <p
          className="row muted small"
          title={statuses.map((status) => `${counts[status]} ${labelOfStatus(kind, status).toLowerCase()}`).join(', ')}
        >
          {shown?.label}
          {shown && <StatusDot status={shown.status} />}
        </p>
      </div>
    </div>
  );
}
