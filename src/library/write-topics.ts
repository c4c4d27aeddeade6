import { guidFor } from '../core/base/guid';
import { counted } from '../core/base/text';
import { writeBcf } from '../core/exchange/bcf/write-bcf';
import type { BcfVersion } from '../core/exchange/bcf/write-viewpoint';
import { describeChoices, inFileCoordinates } from '../core/exchange/topics/coordinates';
import { topicOfSubject } from '../core/exchange/topics/finding-topic';
import { NO_EXTENSIONS } from '../core/exchange/topics/topic';
import type { Decisions } from '../core/findings/decision';
import type { Finding, Subject, Wording } from '../core/findings/finding';
import { viewOfFindings, type FindingView } from '../core/findings/finding-view';
import type { Federation } from '../core/model/federation/federation';
import { rasterize } from '../core/picture/software/rasterize';
import { writeOutput } from './files';
import type { Tell } from './options';

export const PICTURE_ASPECT = 1.5;
const TOPICS_PER_REPORT = 500;

export interface TopicSource<Found extends Finding> {
  federation: Federation;
  /** `key` is what makes it the same topic in the next run. */
  subjects: (Subject<Found> & { key: string })[];
  wording: Wording<Found>;
  decisions?: Decisions;
  viewOf: (finding: Found) => FindingView;
}

export async function writeTopics<Found extends Finding>(
  path: string,
  version: BcfVersion,
  source: TopicSource<Found>,
  tell: Tell,
): Promise<void> {
  const { federation, subjects, wording, decisions = new Map(), viewOf } = source;
  const sent = subjects.map((subject, index) => {
    if (index > 0 && index % TOPICS_PER_REPORT === 0) tell(`Drawn ${index} of ${counted(subjects.length, 'topic')}`);
    const { findings, key } = subject;
    const isOneView = findings.length === 1 || findings.every(({ elements }) => elements.length === 0);
    const view = isOneView ? viewOf(findings[0]) : viewOfFindings(federation, findings, PICTURE_ASPECT);
    const topic = topicOfSubject(federation, subject, wording, decisions, {
      view,
      aspect: PICTURE_ASPECT,
      snapshot: rasterize(federation, view.camera, view.look),
    });
    const viewpoints = topic.viewpoints.map((viewpoint) => ({
      ...viewpoint,
      guid: guidFor(JSON.stringify([key, viewpoint.camera, viewpoint.selection])),
    }));
    return inFileCoordinates(federation, {
      ...topic,
      guid: guidFor(key),
      number: index + 1,
      author: 'Plenum',
      viewpoints,
    });
  });
  const choices = describeChoices(sent.map(({ chosen }) => chosen));
  if (choices) tell(choices);
  const topics = sent.map(({ topic }) => topic);
  await writeOutput(
    path,
    await writeBcf({ project: { id: '', name: '' }, extensions: NO_EXTENSIONS, topics }, version),
  );
}
