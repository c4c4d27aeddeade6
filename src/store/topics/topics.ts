import { newGuid } from '../../core/base/guid';
import { counted } from '../../core/base/text';
import { addressed } from '../../core/exchange/topics/addressed';
import { modelFilesOf, wordsOfSubject, type Matter } from '../../core/exchange/topics/finding-topic';
import { nextNumber } from '../../core/exchange/topics/merge';
import { BLANK_COMMENT, BLANK_TOPIC, DECIDED_FIELDS, type Comment, type Topic } from '../../core/exchange/topics/topic';
import type { Finding, Subject, Wording } from '../../core/findings/finding';
import { legendEntriesOf, partiesOf } from '../../core/findings/parties';
import { locate } from '../../core/model/federation/federation';
import { placeOf } from '../../core/building/places/place';
import { useSettings } from '../base/settings';
import { currentFederation, edit, project } from '../project/project';
import { useFocus } from '../view/focus';
import { currentLook } from '../view/look';
import { useView } from '../view/view';
import { useOpenTopic } from './list';
import { captureView } from './viewpoints';

const author = () => useSettings.getState().author;

/** Later than its last edit even if that came from a computer whose clock is ahead, since the newer edit wins. */
export function edited(before: Topic, topic: Topic): Topic {
  const modified = new Date(Math.max(Date.now(), Date.parse(topic.modified || topic.created) + 1)).toISOString();
  const decided = DECIDED_FIELDS.filter((field) => before[field] !== topic[field]).map((field) => ({
    ...{ at: new Date().toISOString(), field },
    ...{ from: before[field], to: topic[field] },
  }));
  return {
    ...addressed(topic),
    modified,
    modifiedBy: author(),
    ...(decided.length && { history: [...(before.history ?? []), ...decided] }),
  };
}

export function changeTopics(label: string, guids: Iterable<string>, change: (topic: Topic) => Partial<Topic>): void {
  const wanted = new Set(guids);
  edit(label, ({ topics }) => ({
    topics: topics.map((topic) => (wanted.has(topic.guid) ? edited(topic, { ...topic, ...change(topic) }) : topic)),
  }));
}

export const newComment = (text: string): Comment => ({
  ...BLANK_COMMENT,
  guid: newGuid(),
  author: author(),
  date: new Date().toISOString(),
  text,
});

/** For comments and viewpoints. They are no edit of the topic's fields, and must not make those win over someone else's. */
export function addToTopic(label: string, guid: string, change: (topic: Topic) => Partial<Topic>): void {
  edit(label, ({ topics }) => ({
    topics: topics.map((topic) => (topic.guid === guid ? { ...topic, ...change(topic) } : topic)),
  }));
}

export const addComment = (guid: string, text: string): void =>
  addToTopic('Add a comment', guid, ({ comments }) => ({ comments: [...comments, newComment(text)] }));

export async function addViewpoint(guid: string): Promise<void> {
  const viewpoint = await captureView(true);
  if (viewpoint) addToTopic('Add a viewpoint', guid, ({ viewpoints }) => ({ viewpoints: [...viewpoints, viewpoint] }));
}

export function deleteTopics(guids: readonly string[]): void {
  edit(`Delete ${counted(guids.length, 'topic')}`, ({ topics }) => ({
    topics: topics.filter(({ guid }) => !guids.includes(guid)),
  }));
}

export const matterOf = <Found extends Finding>(
  { title, findings }: Subject<Found>,
  wording: Wording<Found>,
): Matter<Found> => ({
  ...{ title, findings, wording },
  ...{ federation: currentFederation(), decisions: project().decisions, units: useSettings.getState().units },
});

/** With no model open it has no viewpoint. `wording` is for the findings in focus. */
export async function addTopicOfView(fields: Partial<Topic> = {}, wording?: Wording<Finding>): Promise<void> {
  const federation = currentFederation();
  const viewpoint = await captureView(true);
  const { subject, view } = useFocus.getState();
  const { selection, pickedPoint } = useView.getState();
  const point = subject?.findings[0].point ?? pickedPoint;
  const names = selection.size
    ? Array.from(selection, (id) => locate(federation, id).member.name)
    : federation.members.map(({ name }) => name);
  const look = currentLook(false);
  const words =
    subject &&
    wording &&
    wordsOfSubject(matterOf(subject, wording), {
      facts: view?.facts ?? [],
      legend: legendEntriesOf(partiesOf(federation, subject.findings, look), look.volumes),
      views: {},
    });
  const topic: Topic = {
    ...BLANK_TOPIC,
    ...{
      guid: newGuid(),
      number: nextNumber(project().topics, project().nextTopicNumber),
      author: author(),
      created: new Date().toISOString(),
    },
    ...{
      title: subject?.title ?? 'New topic',
      type: 'Issue',
      status: 'Open',
      location: point ? placeOf(federation, point) : '',
    },
    ...{
      files: modelFilesOf(federation, names),
      viewpoints: viewpoint ? [viewpoint] : [],
      findings: subject?.findings.map(({ id }) => id).filter(Boolean) ?? [],
    },
    ...words,
    ...fields,
  };
  edit('Add a topic', ({ topics }) => ({ topics: [...topics, topic] }));
  useOpenTopic.setState({ guid: topic.guid });
}
