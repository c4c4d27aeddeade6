import { useMemo } from 'react';
import { History } from '../folder/history';
import { ArrowLeft, Camera, Download, ImageOff, Trash2 } from 'lucide-react';
import { groupBy } from '../../core/base/collections';
import { UNKNOWN_DATE } from '../../core/base/dates';
import { counted, formatMoment } from '../../core/base/text';
import type { Comment, Source, Topic } from '../../core/exchange/topics/topic';
import { STATUS_LABELS } from '../../core/findings/decision';
import { areAllResolved, findingsById, linkedStatusesOf } from '../../core/project/findings';
import { saveFile } from '../../store/base/files';
import { createSlice } from '../../store/base/slice';
import { useDecisions } from '../../store/findings/review';
import { useProject } from '../../store/project/project';
import { linkedFindingsOf, presentAny } from '../../store/topics/linked';
import { useOpenTopic } from '../../store/topics/list';
import { addComment, addViewpoint, deleteTopics } from '../../store/topics/topics';
import { openViewpoint } from '../../store/topics/viewpoints';
import { focusOn } from '../../store/view/focus';
import { Callout, Facts, type Fact } from '../controls/blocks';
import { Button, IconButton } from '../controls/button';
import { Field, LazyTextArea, TextArea } from '../controls/fields';
import { asAuthor } from '../controls/author';
import { Picture } from './picture';
import { setFields, TopicFields } from './topic-fields';

const byLine = (author: string, date: string): string =>
  [author, date && date !== UNKNOWN_DATE && formatMoment(date)].filter(Boolean).join(', ');

/** An address from someone else's file is a link only if it is plain http or https. */
function SourceLink({ source, label }: { source: Source; label?: string }) {
  if ('bytes' in source) {
    return (
      <button className="link row" onClick={() => saveFile(source.name, source.bytes)}>
        <Download /> {label || source.name}
      </button>
    );
  }
  const text = label ? `${label}: ${source.url}` : source.url;
  return /^https?:\/\//i.test(source.url) ? (
    <a href={source.url} target="_blank" rel="noopener noreferrer">
      {text}
    </a>
  ) : (
    text
  );
}

function Viewpoints({ topic }: { topic: Topic }) {
  const hasModels = useProject(({ models }) => models.length > 0);
  return (
    <div className="viewpoints">
      {topic.viewpoints.map((viewpoint, index) => (
        <button
          key={viewpoint.guid}
          aria-label={`Open viewpoint ${index + 1}`}
          disabled={!hasModels}
          onClick={() => openViewpoint(viewpoint, topic)}
        >
          {viewpoint.snapshot ? <Picture bytes={viewpoint.snapshot} /> : <ImageOff />}
        </button>
      ))}
      <Button icon={Camera} disabled={!hasModels} onClick={() => addViewpoint(topic.guid)}>
        Add this view
      </Button>
    </div>
  );
}

function LinkedFindings({ topic }: { topic: Topic }) {
  const findings = useProject(findingsById);
  const statuses = linkedStatusesOf(topic, findings, useDecisions());
  const linked = linkedFindingsOf(topic);
  if (statuses.length === 0) return null;
  if (areAllResolved(statuses)) {
    const close = topic.status !== 'Closed' && (
      <button className="link" onClick={() => setFields([topic], { status: 'Closed' })}>
        Close the topic
      </button>
    );
    return (
      <Callout tone="success" action={close}>
        {statuses.length === 1 ? 'Its finding is' : `All ${statuses.length} of its findings are`} resolved.
      </Callout>
    );
  }
  const show = () => focusOn({ title: topic.title, findings: linked }, presentAny);
  const tally = Array.from(
    groupBy(statuses, (status) => status),
    ([status, own]) => `${own.length} ${STATUS_LABELS[status].toLowerCase()}`,
  );
  return (
    <Callout
      tone="info"
      action={
        linked.length > 0 && (
          <button className="link" onClick={show}>
            Show
          </button>
        )
      }
    >
      Made from {counted(statuses.length, 'finding')}: {tally.join(', ')}.
    </Callout>
  );
}

function CommentView({ comment, topic }: { comment: Comment; topic: Topic }) {
  const viewpoint = topic.viewpoints.find(({ guid }) => guid === comment.viewpoint);
  return (
    <li className="comment">
      <p className="row small muted">
        <span className="grow">{byLine(comment.author, comment.date)}</span>
        {comment.verbalStatus && <span className="badge">{comment.verbalStatus}</span>}
        {viewpoint && (
          <button className="link" onClick={() => openViewpoint(viewpoint, topic)}>
            Viewpoint
          </button>
        )}
      </p>
      <p>{comment.text}</p>
    </li>
  );
}

/** By topic: a comment that is half written, which outlasts a look at another panel. */
const useDrafts = createSlice<Record<string, string | undefined>>({});

function Comments({ topic }: { topic: Topic }) {
  const text = useDrafts((drafts) => drafts[topic.guid] ?? '');
  const setText = (typed: string) => useDrafts.setState({ [topic.guid]: typed });
  function send(): void {
    addComment(topic.guid, text.trim());
    setText('');
  }
  return (
    <>
      <ul className="stack tight" aria-label="Comments">
        {topic.comments.map((comment, index) => (
          <CommentView key={index} {...{ comment, topic }} />
        ))}
      </ul>
      <TextArea aria-label="New comment" placeholder="Write a comment" rows={2} value={text} onChange={setText} />
      <Button disabled={!text.trim()} onClick={() => asAuthor(send)}>
        Add the comment
      </Button>
    </>
  );
}

export function TopicDetails({ topic }: { topic: Topic }) {
  const topics = useProject((project) => project.topics);
  const alone = useMemo(() => [{ id: topic.guid }], [topic.guid]);
  const facts: Fact[] = [
    ['Location', topic.location],
    ['Verbal status', topic.verbalStatus],
    ['Created', byLine(topic.author, topic.created)],
    ['Changed', byLine(topic.modifiedBy, topic.modified)],
    [
      'Models',
      topic.files
        .map(({ name }) => name)
        .filter(Boolean)
        .join(', '),
    ],
    ...topic.links.map((url): Fact => ['Link', <SourceLink source={{ url }} />]),
    ...topic.documents.map(({ source, description }): Fact => [
      'Document',
      <SourceLink source={source} label={description} />,
    ]),
    ['Snippet', topic.snippet && <SourceLink source={topic.snippet.source} />],
    ...topic.relatedTopics.map((guid): Fact => {
      const other = topics.find((one) => one.guid === guid);
      return [
        'Related',
        other ? (
          <button className="link" onClick={() => useOpenTopic.setState({ guid })}>
            {other.title}
          </button>
        ) : (
          guid
        ),
      ];
    }),
  ];
  return (
    <section className="pane" aria-label={`Topic ${topic.number}`}>
      <header className="row ruled" style={{ padding: '6px' }}>
        <IconButton icon={ArrowLeft} label="All topics" onClick={() => useOpenTopic.setState({ guid: '' })} />
        <h2 className="grow clip">Topic {topic.number}</h2>
        <IconButton icon={Trash2} label="Delete the topic" onClick={() => deleteTopics([topic.guid])} />
      </header>
      <div className="scroll">
        <div className="stack padded">
          <LazyTextArea
            aria-label="Title"
            className="input topic-title"
            rows={1}
            value={topic.title}
            onChange={(title) => title && setFields([topic], { title: title.replace(/\s*\n\s*/g, ' ') })}
          />
          <LinkedFindings topic={topic} />
          <Viewpoints topic={topic} />
          <TopicFields topics={[topic]} />
          <Field label="Description">
            <LazyTextArea value={topic.description} onChange={(description) => setFields([topic], { description })} />
          </Field>
          <Facts facts={facts} />
          <History of="topics" items={alone} />
          <Comments topic={topic} />
        </div>
      </div>
    </section>
  );
}
