import { addTo, groupBy, maxBy } from '../../core/base/collections';
import { newGuid } from '../../core/base/guid';
import { counted } from '../../core/base/text';
import { modelFilesOf, topicOfSubject, wordsOfSubject } from '../../core/exchange/topics/finding-topic';
import { nextNumber } from '../../core/exchange/topics/merge';
import { BLANK_COMMENT, BLANK_TOPIC, type Topic } from '../../core/exchange/topics/topic';
import type { Finding, Subject, Wording } from '../../core/findings/finding';
import { locate } from '../../core/model/federation/federation';
import { placeOf } from '../../core/model/federation/place';
import { SNAPSHOT } from '../../core/picture/view/look';
import { FILE_WORK, runJob } from '../base/jobs';
import { notify } from '../base/notices';
import { useSettings } from '../base/settings';
import { createSlice } from '../base/slice';
import { currentFederation, edit, onProjectSwitch, project } from '../project/project';
import { stagingFor, useFocus, viewOfSubject, type Presenter } from '../view/focus';
import { useView } from '../view/view';
import { captureView, takeSnapshot } from './viewpoints';

/** The GUID of the topic whose details are shown. */
export const useOpenTopic = createSlice({ guid: '' });

onProjectSwitch(() => useOpenTopic.setState({ guid: '' }));

const author = () => useSettings.getState().author;

/** Later than its last edit even if that came from a computer whose clock is ahead, since the newer edit wins. */
function touched(topic: Topic): Topic {
  const modified = new Date(Math.max(Date.now(), Date.parse(topic.modified || topic.created) + 1)).toISOString();
  return { ...topic, modified, modifiedBy: author() };
}

export function changeTopics(label: string, guids: Iterable<string>, change: (topic: Topic) => Partial<Topic>): void {
  const wanted = new Set(guids);
  edit(label, ({ topics }) => ({
    topics: topics.map((topic) => (wanted.has(topic.guid) ? touched({ ...topic, ...change(topic) }) : topic)),
  }));
}

/** A comment is no edit of the topic's fields, and must not make them win over someone else's. */
export function addComment(guid: string, text: string): void {
  const comment = { ...BLANK_COMMENT, guid: newGuid(), author: author(), date: new Date().toISOString(), text };
  edit('Add a comment', ({ topics }) => ({
    topics: topics.map((topic) => (topic.guid === guid ? { ...topic, comments: [...topic.comments, comment] } : topic)),
  }));
}

export async function addViewpoint(guid: string): Promise<void> {
  const viewpoint = await captureView(true);
  if (!viewpoint) return;
  edit('Add a viewpoint', ({ topics }) => ({
    topics: topics.map((topic) =>
      topic.guid === guid ? { ...topic, viewpoints: [...topic.viewpoints, viewpoint] } : topic,
    ),
  }));
}

export function deleteTopics(guids: readonly string[]): void {
  edit(`Delete ${counted(guids.length, 'topic')}`, ({ topics }) => ({
    topics: topics.filter(({ guid }) => !guids.includes(guid)),
  }));
}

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
  const topic: Topic = {
    ...BLANK_TOPIC,
    ...{ guid: newGuid(), number: nextNumber(project().topics), author: author(), created: new Date().toISOString() },
    ...{
      title: subject?.title ?? 'New topic',
      type: 'Issue',
      status: 'Open',
      location: point ? placeOf(federation, point) : '',
    },
    ...{
      files: modelFilesOf(federation, names),
      viewpoints: viewpoint ? [viewpoint] : [],
      findings: subject?.findings.map(({ id }) => id) ?? [],
    },
    ...(subject && wording && wordsOfSubject(federation, subject, wording, project().decisions, view?.facts ?? [])),
    ...fields,
  };
  edit('Add a topic', ({ topics }) => ({ topics: [...topics, topic] }));
  useOpenTopic.setState({ guid: topic.guid });
}

/** The topic that was made from most of these findings, if they are at least half of either. */
function knownTopicOf({ findings }: Subject, byFinding: Map<string, Topic[]>): Topic | undefined {
  const shared = groupBy(
    findings.flatMap(({ id }) => byFinding.get(id) ?? []),
    (topic) => topic,
  );
  const [topic, own] = maxBy(shared, ([candidate, matches]) => matches.length - candidate.findings.length / 1e6) ?? [];
  return topic && own && 2 * own.length >= Math.min(findings.length, topic.findings.length) ? topic : undefined;
}

/**
 * One topic for each subject. One that has a topic already keeps it, with its GUID and its edits, and gains a viewpoint
 * if it has gained findings. Undefined if the user cancels.
 */
export function topicsForSubjects<Found extends Finding>(
  subjects: Subject<Found>[],
  wording: Wording<Found>,
  present: Presenter<Found>,
): Promise<Topic[] | undefined> {
  return runJob(FILE_WORK, `Making ${counted(subjects.length, 'topic')}`, async ({ signal, report }) => {
    const staging = stagingFor(SNAPSHOT.width / SNAPSHOT.height);
    const byFinding = new Map<string, Topic[]>();
    for (const topic of project().topics) for (const id of topic.findings) addTo(byFinding, id, topic);
    const made = new Map<string, Topic>();
    for (const [index, subject] of subjects.entries()) {
      report(index / subjects.length);
      const found = knownTopicOf(subject, byFinding);
      const known = found && (made.get(found.guid) ?? found);
      const linked = new Set([...(known?.findings ?? []), ...subject.findings.map(({ id }) => id)]);
      if (known?.findings.length === linked.size) {
        made.set(known.guid, known);
        continue;
      }
      const view = await viewOfSubject(subject, present, staging);
      const snapshot = await takeSnapshot(view.camera, view.look, staging.aspect);
      signal.throwIfAborted();
      const fresh = topicOfSubject(staging.federation, subject, wording, project().decisions, {
        view,
        aspect: staging.aspect,
        snapshot,
      });
      const topic = known
        ? { ...known, findings: [...linked], viewpoints: [...known.viewpoints, ...fresh.viewpoints] }
        : { ...fresh, guid: newGuid(), author: author() };
      made.set(topic.guid, topic);
    }

    const added = [...made.values()].filter(({ number }) => !number).length;
    if (added) notify(`${counted(added, 'topic')} added to Issues.`);
    edit(`Make ${counted(made.size, 'topic')}`, ({ topics }) => {
      let number = nextNumber(topics);
      const kept = topics.map((topic) =>
        made.has(topic.guid)
          ? {
              ...topic,
              findings: made.get(topic.guid)?.findings ?? [],
              viewpoints: made.get(topic.guid)?.viewpoints ?? [],
            }
          : topic,
      );
      return {
        topics: [
          ...kept,
          ...[...made.values()].flatMap((topic) => (topic.number ? [] : [{ ...topic, number: number++ }])),
        ],
      };
    });
    return project().topics.filter(({ guid }) => made.has(guid));
  });
}
