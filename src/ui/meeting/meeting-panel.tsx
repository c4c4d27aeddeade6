import '../topics/topics.css';
import './meeting.css';
import { ArrowLeft, ArrowRight } from 'lucide-react';
import { useEffect, useMemo, useRef, useState, type KeyboardEvent } from 'react';
import { unique } from '../../core/base/collections';
import { isKnownDate, today } from '../../core/base/dates';
import { formatMoment } from '../../core/base/text';
import { addressed } from '../../core/exchange/topics/addressed';
import { placeInBrief } from '../../core/exchange/topics/brief';
import { wordsOfSubject } from '../../core/exchange/topics/finding-topic';
import { ownLinesOf } from '../../core/exchange/topics/resend';
import { BLANK_TOPIC, dueDayOf, isOverdue, type Topic } from '../../core/exchange/topics/topic';
import { partiesOf } from '../../core/findings/parties';
import { reportError } from '../../store/base/notices';
import { decide, showItem, takeNote, usePending } from '../../store/meeting/decisions';
import { keepMarkupIn } from '../../store/meeting/markup';
import { stepMeeting, topicOfItem, type Item, type Meeting } from '../../store/meeting/meeting';
import { useFederation, useProject } from '../../store/project/project';
import { matterOf } from '../../store/topics/topics';
import { useFocus } from '../../store/view/focus';
import { Facts } from '../controls/blocks';
import { Button, IconButton } from '../controls/button';
import { Field, LazyTextInput, Segmented, TextArea } from '../controls/fields';
import { PartyChips } from '../findings/focus-card';
import CrossSectionPicture from '../findings/cross-section-picture';
import { Proposal } from '../moves/proposal';
import { Picture } from '../topics/picture';
import { dueDateOn } from '../topics/topic-fields';
import { endMeeting, MEETING_COMMANDS, MEETING_STATUSES, NOTE_FIELD } from './commands';

type Source = Pick<Meeting, 'matters'>;

/** Enter takes it, and so does leaving the field. */
function Note({ item, source }: { item: Item; source: Source }) {
  const [text, setText] = useState('');
  function take(): void {
    if (text.trim()) void takeNote(item, source, text.trim());
    setText('');
  }
  function onKeyDown(event: KeyboardEvent): void {
    if (event.key !== 'Enter' || event.shiftKey || event.nativeEvent.isComposing) return;
    event.preventDefault();
    leaveField(event);
  }
  return (
    <Field label="Note (N)">
      <TextArea
        id={NOTE_FIELD}
        rows={2}
        placeholder="What was agreed"
        value={text}
        onChange={setText}
        onBlur={take}
        onKeyDown={onKeyDown}
      />
    </Field>
  );
}

/** The keys then belong to the meeting again. */
const leaveField = ({ target }: KeyboardEvent) => (target as HTMLElement).closest<HTMLElement>('.meeting')?.focus();

function Decisions({ item, source, topic }: { item: Item; source: Source; topic: Topic }) {
  const { members } = useFederation();
  const topics = useProject((project) => project.topics);
  const companies = unique([...members.map(({ company }) => company), ...topics.map(({ assignee }) => assignee)]);
  const change = (changes: Partial<Topic>) => void decide(item, source, changes);
  return (
    <footer className="stack">
      <Segmented
        label="Status"
        options={unique([...MEETING_STATUSES, topic.status]).filter(Boolean)}
        value={topic.status}
        onChange={(status) => change({ status })}
      />
      <div className="columns">
        <Field label="Company">
          <LazyTextInput
            value={topic.assignee}
            suggestions={companies.filter(Boolean)}
            onChange={(assignee) => change({ assignee })}
          />
        </Field>
        <Field label="Due date">
          <LazyTextInput
            type="date"
            max="9999-12-31"
            value={dueDayOf(topic)}
            onChange={(day) => change({ dueDate: dueDateOn(day) })}
          />
        </Field>
      </div>
      <Note {...{ item, source }} />
    </footer>
  );
}

/** The item's topic, or what its topic would be. */
function useTopicOf(item: Item, { matters }: Source): Topic | undefined {
  const known = useProject(({ topics }) => topicOfItem(item, topics));
  const pending = usePending(({ byItem }) => byItem.get(item));
  const draft = useMemo(() => {
    if (typeof item === 'string' || !matters) return undefined;
    const words = wordsOfSubject(matterOf(item, matters.wording), { facts: [], legend: [], views: {} });
    return { ...BLANK_TOPIC, ...words, status: 'Open' };
  }, [item, matters]);
  const topic = known ?? draft;
  return topic && addressed({ ...topic, ...pending });
}

function Issue({ item, source }: { item: Item; source: Source }) {
  const federation = useFederation();
  const topic = useTopicOf(item, source);
  const { subject, view } = useFocus();
  const parties = useMemo(() => (subject ? partiesOf(federation, subject.findings) : []), [federation, subject]);
  if (!topic) return <p className="grow padded muted">This topic has been deleted.</p>;
  const { number, title, priority, brief, comments } = topic;
  const place = brief ? placeInBrief(brief) : topic.location;
  const snapshot = !subject && topic.viewpoints.find((viewpoint) => viewpoint.snapshot)?.snapshot;
  const description = [...(brief?.notes ?? []), ...ownLinesOf(topic), ...(brief?.remarks ?? [])].join('\n').trim();
  return (
    <>
      <div className="scroll" tabIndex={0} role="group" aria-label="The issue">
        <div className="stack padded">
          <p className="row">
            <span className="badge">{number ? `Topic ${number}` : 'No topic yet'}</span>
            {priority && (
              <span className="badge" data-tone={/^(Critical|High)$/.test(priority) ? 'error' : undefined}>
                {priority}
              </span>
            )}
            {isOverdue(topic, today()) && (
              <span className="badge" data-tone="error">
                Overdue
              </span>
            )}
            {!title.includes(place) && <span className="muted small clip">{place}</span>}
          </p>
          <h2 aria-live="polite">{title}</h2>
          {brief?.request && <p className="request">{brief.request}</p>}
          {subject && view?.crossSection && <CrossSectionPicture section={view.crossSection} width={358} />}
          {parties.length > 0 && <PartyChips parties={parties} />}
          {subject && view?.proposal && <Proposal proposal={view.proposal} />}
          {subject && view && <Facts facts={view.facts} />}
          {description && <p className="said">{description}</p>}
          {comments.toReversed().map(({ guid, author, date, text }) => (
            <p key={guid} className="said comment">
              <span className="muted small">
                {[author, isKnownDate(date) && formatMoment(date)].filter(Boolean).join(', ')}
              </span>
              {`\n${text}`}
            </p>
          ))}
          {snapshot && <Picture bytes={snapshot} alt="The picture that came with it" />}
        </div>
      </div>
      <Decisions {...{ item, source, topic }} />
    </>
  );
}

/** A presenter's remote sends these, and they work from within a field too. */
const PAGE_KEYS: Record<string, 1 | -1 | undefined> = { PageDown: 1, PageUp: -1 };

export default function MeetingPanel({ meeting: { items, index, matters } }: { meeting: Meeting }) {
  const panel = useRef<HTMLElement>(null);
  const item = items[index];
  const source = useMemo(() => ({ matters }), [matters]);
  useEffect(() => {
    const control = new AbortController();
    showItem(item, source, control.signal).catch(reportError);
    if (!panel.current?.contains(document.activeElement)) panel.current?.focus();
    return () => control.abort();
  }, [item, source]);

  useEffect(() => keepMarkupIn(item, source), [item, source]);

  function onKeyDown(event: KeyboardEvent): void {
    const by = PAGE_KEYS[event.key];
    if (!by && !(event.key === 'Escape' && (event.target as Element).matches('input, textarea'))) return;
    event.preventDefault();
    leaveField(event);
    if (by) stepMeeting(by);
  }

  const { previous, next } = MEETING_COMMANDS;
  return (
    <section ref={panel} className="meeting pane" aria-label="Meeting" tabIndex={-1} onKeyDown={onKeyDown}>
      <header className="row ruled">
        <IconButton
          icon={ArrowLeft}
          label={previous.label}
          keys={previous.keys}
          aria-disabled={index === 0}
          onClick={previous.run}
        />
        <span className="number">
          {index + 1} of {items.length}
        </span>
        <IconButton
          icon={ArrowRight}
          label={next.label}
          keys={next.keys}
          aria-disabled={index === items.length - 1}
          onClick={next.run}
        />
        <span className="grow" />
        <Button variant={index === items.length - 1 ? 'primary' : undefined} onClick={endMeeting}>
          End the meeting
        </Button>
      </header>
      <Issue key={index} {...{ item, source }} />
    </section>
  );
}
