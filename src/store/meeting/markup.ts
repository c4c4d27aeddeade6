/** Markup that is drawn in the meeting goes into the topic that is shown, as a viewpoint with a comment. */
import type { Topic, Viewpoint } from '../../core/exchange/topics/topic';
import { isInView } from '../annotations/annotations';
import { project, useProject } from '../project/project';
import { addToTopic, newComment } from '../topics/topics';
import { captureView } from '../topics/viewpoints';
import { viewport } from '../view/viewport';
import { withTopic } from './decisions';
import { topicOfItem, type Item, type Meeting } from './meeting';

const CAPTION = 'Marked up in the meeting.';

const markupOf = (viewpoint: Viewpoint | undefined): string[] => viewpoint?.own?.annotations.map(({ id }) => id) ?? [];

/** The new picture takes the place of the one that had any of the `touched` markup. With none left, that just goes. */
function withMarkup(
  { viewpoints, comments }: Topic,
  touched: ReadonlySet<string>,
  fresh: Viewpoint | undefined,
): Partial<Topic> {
  const isCaption = (guid: string) => comments.some(({ viewpoint, text }) => viewpoint === guid && text === CAPTION);
  const old = viewpoints
    .filter((one) => isCaption(one.guid) && markupOf(one).some((id) => touched.has(id)))
    .map(({ guid }) => guid);
  const added = fresh && markupOf(fresh).length ? [fresh] : [];
  return {
    viewpoints: [...viewpoints.filter(({ guid }) => !old.includes(guid)), ...added],
    comments: [
      ...comments.filter(({ viewpoint, text }) => text !== CAPTION || !old.includes(viewpoint)),
      ...added.map(({ guid }) => ({ ...newComment(CAPTION), viewpoint: guid })),
    ],
  };
}

/** Until the returned function is called. */
export const keepMarkupIn = (item: Item, meeting: Pick<Meeting, 'matters'>): (() => void) =>
  useProject.subscribe(({ annotations }, before) => {
    const camera = viewport()?.destination;
    if (annotations === before.annotations || !camera) return;
    const [now, earlier] = [annotations, before.annotations].map((all) =>
      all.filter((one) => one.type === 'redline' && isInView(one, camera)),
    );
    if (now.length === earlier.length && now.every((one, i) => one === earlier[i])) return;
    // Opening a viewpoint brings back its markup, which the topic has already.
    const held = topicOfItem(item, project().topics)?.viewpoints.map(({ own }) => JSON.stringify(own?.annotations));
    if (now.length > 0 && held?.includes(JSON.stringify(now))) return;
    const touched = new Set([...now, ...earlier].map(({ id }) => id));
    // A moment later, when the markup is in the view, and before the view can have moved on.
    const shot = new Promise((resolve) => requestAnimationFrame(resolve)).then(() => captureView(true));
    void withTopic(item, meeting, async ({ guid }) => {
      const fresh = await shot;
      addToTopic('Keep the markup', guid, (topic) => withMarkup(topic, touched, fresh));
    });
  });
