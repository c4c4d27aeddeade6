import { topicOfSubject, type Wording } from '../core/bcf/finding-topic';
import { NO_EXTENSIONS, type Topic } from '../core/bcf/topic';
import { writeBcf } from '../core/bcf/write-bcf';
import type { BcfVersion } from '../core/bcf/write-viewpoint';
import type { Federation } from '../core/federation/federation';
import { guidFor } from '../core/guid';
import type { Decisions } from '../core/review/decision';
import type { Finding, Subject } from '../core/review/finding';
import { counted } from '../core/text';
import { viewOfFindings, type FindingView } from '../core/view/finding-view';
import { rasterize } from '../core/view/rasterize';
import { tell, writeOutput } from './files';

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
): Promise<void> {
  const { federation, subjects, wording, decisions = new Map(), viewOf } = source;
  const topics = subjects.map((subject, index): Topic => {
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
    return { ...topic, guid: guidFor(key), number: index + 1, author: 'Plenum', viewpoints };
  });
  await writeOutput(
    path,
    await writeBcf({ project: { id: '', name: '' }, extensions: NO_EXTENSIONS, topics }, version),
  );
}
