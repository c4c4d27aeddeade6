import { guidFor } from '../core/base/guid';
import { finish } from '../core/base/steps';
import { counted } from '../core/base/text';
import { writeBcf } from '../core/exchange/bcf/write-bcf';
import type { BcfVersion } from '../core/exchange/bcf/write-viewpoint';
import { describeChoices, inFileCoordinates } from '../core/exchange/topics/coordinates';
import { makeTopic } from '../core/exchange/topics/make-topic';
import { NO_EXTENSIONS } from '../core/exchange/topics/topic';
import type { Decisions } from '../core/findings/decision';
import type { Finding, Subject, Wording } from '../core/findings/finding';
import type { FindingView } from '../core/findings/finding-view';
import type { Federation } from '../core/model/federation/federation';
import { rasterize } from '../core/picture/software/rasterize';
import { writeOutput } from './files';
import { paintSketch, STROKE_FONT } from './font';
import type { Tell } from './options';

const TOPICS_PER_REPORT = 500;

export interface TopicSource<Found extends Finding> {
  federation: Federation;
  /** `key` is what makes it the same topic in the next run. */
  subjects: (Subject<Found> & { key: string })[];
  wording: Wording<Found>;
  decisions?: Decisions;
  viewOf: (findings: readonly Found[]) => FindingView;
}

export async function writeTopics<Found extends Finding>(
  path: string,
  { bcfVersion, author = 'Plenum' }: { bcfVersion: BcfVersion; author?: string },
  source: TopicSource<Found>,
  tell: Tell,
): Promise<void> {
  const { federation, subjects, wording, decisions = new Map(), viewOf } = source;
  const sent: ReturnType<typeof inFileCoordinates>[] = [];
  for (const [index, { key, ...subject }] of subjects.entries()) {
    if (index > 0 && index % TOPICS_PER_REPORT === 0) tell(`Drawn ${index} of ${counted(subjects.length, 'topic')}`);
    const topic = await makeTopic(
      { ...subject, federation, wording, decisions, units: 'metric' },
      {
        present: viewOf,
        shoot: ({ camera, look }) => rasterize(federation, camera, look, { font: STROKE_FONT }),
        paint: paintSketch,
        run: finish,
        guidOf: ({ camera, selection }) => guidFor(JSON.stringify([key, camera, selection])),
      },
    );
    sent.push(inFileCoordinates(federation, { ...topic, guid: guidFor(key), number: index + 1, author }));
  }
  const choices = describeChoices(sent.map(({ chosen }) => chosen));
  if (choices) tell(choices);
  const topics = sent.map(({ topic }) => topic);
  await writeOutput(
    path,
    await writeBcf({ project: { id: '', name: '' }, extensions: NO_EXTENSIONS, topics }, bcfVersion),
  );
}
