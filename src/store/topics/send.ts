/** From rows of findings to topics, new or brought up to date. */
import { newGuid } from '../../core/base/guid';
import { capitalize, counted } from '../../core/base/text';
import { basisOfPictures, wordsOfSubject } from '../../core/exchange/topics/finding-topic';
import { makeTopic, PICTURE_ASPECT, type Studio } from '../../core/exchange/topics/make-topic';
import { nextNumber } from '../../core/exchange/topics/merge';
import { nameTopics, updated, type Fresh, type Sending } from '../../core/exchange/topics/resend';
import { isOpenStatus, type Topic } from '../../core/exchange/topics/topic';
import type { Finding } from '../../core/findings/finding';
import { runSteps } from '../../workers/pool/run-steps';
import { FILE_WORK, runJob } from '../base/jobs';
import { notify } from '../base/notices';
import { useSettings } from '../base/settings';
import { edit, project } from '../project/project';
import { stagingFor, type Matters } from '../view/focus';
import { edited, matterOf } from './topics';
import { paintSketch, takeSnapshot } from './viewpoints';

const contentsOf = ({ viewpoints, ...rest }: Topic): string =>
  JSON.stringify([rest, viewpoints.map(({ guid }) => guid)]);

function tell(added: number, changed: Topic[], unchanged: Topic[]): void {
  const ended = [...changed, ...unchanged].filter(({ status }) => !isOpenStatus(status));
  const is = ({ length }: Topic[]) => (length === 1 ? 'is' : 'are');
  const news = [
    added > 0 && `${counted(added, 'topic')} added to Issues.`,
    changed.length > 0 && `Updated ${nameTopics(changed)}.`,
    unchanged.length > 0 && `${capitalize(nameTopics(unchanged))} ${is(unchanged)} up to date already.`,
    ended.length > 0 && `${capitalize(nameTopics(ended))} ${is(ended)} no longer open.`,
  ];
  notify(news.filter(Boolean).join(' '));
}

/** Pictures are drawn anew only for a topic whose findings have changed. Undefined if the user cancels. */
export function send<Found extends Finding>(
  plan: readonly Sending<Found>[],
  matters: Matters<Found>,
): Promise<Topic[] | undefined> {
  return runJob(FILE_WORK, `Making ${counted(plan.length, 'topic')}`, async ({ signal, report }) => {
    const staging = stagingFor(PICTURE_ASPECT);
    const studio: Studio<Found> = {
      present: (findings) => matters.present(findings, staging),
      shoot: ({ camera, look }) => takeSnapshot(camera, look, PICTURE_ASPECT),
      paint: paintSketch,
      run: (steps) => runSteps(steps, signal),
    };
    const added: Topic[] = [];
    const updates = new Map<string, Fresh>();
    for (const [index, { known, ...subject }] of plan.entries()) {
      report(index / plan.length);
      const matter = matterOf(subject, matters.wording);
      const isDrawn = known?.brief?.written?.basis === basisOfPictures(subject.findings, matter.decisions);
      if (known)
        updates.set(
          known.guid,
          isDrawn && known.brief ? wordsOfSubject(matter, known.brief) : await makeTopic(matter, studio),
        );
      else added.push({ ...(await makeTopic(matter, studio)), guid: newGuid(), author: useSettings.getState().author });
      signal.throwIfAborted();
    }

    // The topics as they are now, since the user may have worked on meanwhile.
    const before = project().topics;
    const kept = before.map((topic) => {
      const fresh = updates.get(topic.guid);
      const next = fresh && updated(topic, fresh);
      return next && contentsOf(next) !== contentsOf(topic) ? edited(topic, next) : topic;
    });
    const numbered = added.map((topic, index) => ({
      ...topic,
      number: nextNumber(before, project().nextTopicNumber) + index,
    }));
    const known = kept.filter(({ guid }) => updates.has(guid));
    const [changed, unchanged] = [false, true].map((isSame) =>
      known.filter((topic) => before.includes(topic) === isSame),
    );
    if (added.length + changed.length)
      edit(`Send ${counted(plan.length, 'topic')}`, { topics: [...kept, ...numbered] });
    tell(added.length, changed, unchanged);
    return [...known, ...numbered];
  });
}
