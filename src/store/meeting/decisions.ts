/** What the meeting shows and decides. */
import { withEntry, withoutKey } from '../../core/base/collections';
import { today } from '../../core/base/dates';
import { InputError } from '../../core/base/errors';
import { minutesOf, minutesReport } from '../../core/exchange/meeting/minutes';
import type { Topic } from '../../core/exchange/topics/topic';
import type { Report } from '../../core/findings/report';
import { FILE_WORK, runJob } from '../base/jobs';
import { reportError } from '../base/notices';
import { createSlice } from '../base/slice';
import { edit, project } from '../project/project';
import { briefed, frontMatter } from '../reports/reports';
import { linkedFindingsOf, presentAny } from '../topics/linked';
import { send } from '../topics/send';
import { addToTopic, changeTopics, newComment } from '../topics/topics';
import { openViewpoint } from '../topics/viewpoints';
import { refreshAgenda } from '../triage/agenda';
import { clearFocus, focusOn } from '../view/focus';
import { changeSection } from '../view/section';
import { selectElements, showAll } from '../view/view';
import { topicOfItem, type Item, type Meeting } from './meeting';

/** Whether another tool's viewpoint has hidden or cut things, which the next issue must not inherit. */
let isRestored = false;

/** Findings are shown as they are now, and anything else by its first viewpoint. */
export async function showItem(item: Item, { matters }: Pick<Meeting, 'matters'>, signal: AbortSignal): Promise<void> {
  const topic = topicOfItem(item, project().topics);
  if (typeof item === 'string' && topic?.findings.length)
    await Promise.all([...project().results.keys()].map(refreshAgenda));
  if (signal.aborted) return;
  if (isRestored) {
    showAll();
    changeSection({ planes: [], box: undefined });
  }
  selectElements([]);
  const linked = topic ? linkedFindingsOf(topic) : [];
  isRestored = typeof item === 'string' && linked.length === 0;
  if (typeof item !== 'string') focusOn(item, (...args) => (matters ? matters.present(...args) : presentAny(...args)));
  else if (topic && linked.length) focusOn({ title: topic.title, findings: linked }, presentAny);
  else if (topic?.viewpoints.length) openViewpoint(topic.viewpoints[0], topic);
  else clearFocus();
}

/** What has been decided about a row while its topic is still being drawn. */
export const usePending = createSlice({ byItem: new Map() as ReadonlyMap<Item, Partial<Topic>> });

let queue = Promise.resolve();

/** In the order in which they were made, each once its item has a topic. */
export function withTopic(
  item: Item,
  { matters }: Pick<Meeting, 'matters'>,
  act: (topic: Topic) => void | Promise<void>,
): Promise<void> {
  const step = async () => {
    if (typeof item !== 'string' && matters && !topicOfItem(item, project().topics)) await send([item], matters);
    const topic = topicOfItem(item, project().topics);
    if (!topic) throw new InputError('The issue has no topic, so that was not recorded.');
    await act(topic);
  };
  return (queue = queue.then(step).catch(reportError));
}

export async function decide(item: Item, meeting: Pick<Meeting, 'matters'>, changes: Partial<Topic>): Promise<void> {
  const wanted = { ...usePending.getState().byItem.get(item), ...changes };
  usePending.setState(({ byItem }) => ({ byItem: withEntry(byItem, item, wanted) }));
  await withTopic(item, meeting, ({ guid, number }) =>
    changeTopics(`Decide on topic ${number}`, [guid], () => changes),
  );
  if (usePending.getState().byItem.get(item) === wanted)
    usePending.setState(({ byItem }) => ({ byItem: withoutKey(byItem, item) }));
}

export const takeNote = (item: Item, meeting: Pick<Meeting, 'matters'>, text: string): Promise<void> =>
  withTopic(item, meeting, ({ guid }) => {
    const note = newComment(text);
    addToTopic('Take a note', guid, ({ comments, brief }) => ({
      comments: [...comments, note],
      brief: brief && { ...brief, agreed: [...(brief.agreed ?? []), note.guid] },
    }));
  });

export const setAttendance = (names: string): void =>
  edit('Say who was present', ({ attendance }) => ({ attendance: withEntry(attendance, today(), names.trim()) }));

/** Once all that was decided is in the project. */
export const todaysMinutes = () => queue.then(() => minutesOf(project().topics, today()));

export const reportOfMinutes = (): Promise<Report | undefined> =>
  runJob(FILE_WORK, 'Drawing the key plans', async (control) => {
    const decided = await briefed(
      (await todaysMinutes()).map(({ topic }) => topic),
      control,
    );
    const { topics, attendance } = project();
    const present = attendance.get(today()) ?? '';
    return minutesReport({ ...frontMatter(), present, minutes: minutesOf(decided, today()), topics });
  });
