import { Flag, Folder, StickyNote, TriangleAlert } from 'lucide-react';
import { useMemo, type ComponentProps } from 'react';
import { maxBy } from '../../core/base/collections';
import { formatCount, withoutExtension } from '../../core/base/text';
import { nameTopics, topicsWith } from '../../core/exchange/topics/resend';
import { isOpenStatus } from '../../core/exchange/topics/topic';
import { describeParties } from '../../core/findings/agenda';
import type { Row } from '../../core/findings/arrange';
import { countStatuses, decisionOn, decisionOnAll, STATUSES, type Status } from '../../core/findings/decision';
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
const INDENT = 14;

/** A row of the agenda has room for a title of two lines. */
export const heightOfRow = ({ group }: Row<Finding>): number => (group?.row ? AGENDA_ROW_HEIGHT : FINDING_ROW_HEIGHT);

export const StatusDot = ({ status }: { status: Status }) => <span className="status-dot" data-status={status} />;

/** "#3 Open", with "5 of 7" if the topic lacks some of the row. */
function SentBadge({ sent, total }: { sent: ReturnType<typeof topicsWith>; total: number }) {
  const [{ topic, count }] = sent;
  const text =
    sent.length > 1
      ? `In ${nameTopics(sent.map((one) => one.topic))}`
      : `#${topic.number} ${topic.status}${count < total ? `, ${formatCount(count)} of ${formatCount(total)}` : ''}`;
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
  const onAgenda = group?.row;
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
  const isDoubtful = useMemo(
    () => findings.some(({ elements }) => doubtsAbout(federation, elements).length > 0),
    [federation, findings],
  );
  const place = placeOf(federation, worst.point);
  const detail = useMemo(() => {
    if (group?.row) return [describeParties(group.row, assignee), group.row.place].filter(Boolean).join(' · ');
    if (!group) {
      // Within a group, the other element is often all that tells two rows apart.
      const other = worst.elements.find((ref) => !row.shared || keyOfRef(ref) !== keyOfRef(row.shared));
      const party = row.shared && other ? `${nameOfRef(other)} (${withoutExtension(other.model)})` : '';
      return worst.detail || [place, party].filter(Boolean).join(' · ') || worst.elements.map(nameOfRef).join(' and ');
    }
    if (group.by === 'cause' && group.element) return [nameOfRef(group.element), place].filter(Boolean).join(' · ');
    return group.by === 'title' ? '' : commonTitleOf(findings);
  }, [group, findings, worst, place, row.shared, assignee]);

  const isFlagged = priority && priority !== 'Normal' && (!onAgenda || onAgenda.verdict === 'fix');
  const flag = isFlagged && <Flag data-priority={priority} aria-label={`${priority} priority`} />;

  return (
    <div
      {...rest}
      className="list-row finding-row"
      style={{ ...style, paddingLeft: INDENT * depth }}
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
        <p className="clip muted small" title={detail}>
          {sent.length > 0 && <SentBadge sent={sent} total={findings.length} />}
          {(onAgenda ? [detail] : sent.length ? [assignee, detail] : [detail, assignee]).filter(Boolean).join(' · ')}
        </p>
      </div>
      <div className="finding-state">
        <p className="row number">
          {onAgenda?.outlook && <OutlookMark outlook={onAgenda.outlook} />}
          {onAgenda && flag}
          {onAgenda ? <span className="badge">{formatCount(findings.length)}</span> : kind.sizeOf(worst, units)}
        </p>
        <p
          className="row muted small"
          title={statuses.map((status) => `${counts[status]} ${labelOfStatus(kind, status).toLowerCase()}`).join(', ')}
        >
          {statuses.length === 1 && labelOfStatus(kind, statuses[0])}
          {statuses.map((status) => (
            <StatusDot key={status} status={status} />
          ))}
        </p>
      </div>
    </div>
  );
}
