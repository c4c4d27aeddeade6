import { ArrowLeft, ArrowRight, NotebookPen, Presentation, X } from 'lucide-react';
import { counted } from '../../core/base/text';
import { isOpenStatus } from '../../core/exchange/topics/topic';
import { notify } from '../../store/base/notices';
import { closeMeeting, currentMeeting, openMeeting, stepMeeting } from '../../store/meeting/meeting';
import { project } from '../../store/project/project';
import { useTopicList } from '../../store/topics/list';
import { clearFocus } from '../../store/view/focus';
import { leaveTool, useTool } from '../../store/view/tools';
import { selectElements, useView } from '../../store/view/view';
import { defineCommands, hasSelection, type Command } from '../controls/command';
import { dropFocus } from '../controls/drop-focus';
import { useShownList } from '../findings/commands';
import { showReportDialog } from '../reports/show-report';
import { ensureAuthor } from '../controls/author';

export const MEETING_STATUSES = ['Open', 'In progress', 'Resolved', 'Closed'];

export const NOTE_FIELD = 'meeting-note';

const isMeeting = () => currentMeeting() !== undefined;

function shownFindings() {
  const { list } = useShownList.getState();
  return list?.statuses.length ? list : undefined;
}

const openTopics = () => project().topics.filter(({ status }) => isOpenStatus(status));

/** With the list that is on screen, from its chosen row. Failing that, with the open topics. */
async function start(): Promise<void> {
  const list = shownFindings();
  const { listed, active } = useTopicList.getState();
  const matters = list?.matters('all');
  const items = matters?.subjects ?? (listed ?? openTopics()).map(({ guid }) => guid);
  if (items.length === 0) return void notify('The list is empty, so there is nothing to go through.');
  const index = items.findIndex((item) =>
    typeof item === 'string' ? item === active : item.findings.some((one) => one === list?.chosen[0]),
  );
  if (await ensureAuthor()) openMeeting(items, index, matters);
}

async function showMinutes(): Promise<void> {
  const { reportOfMinutes, todaysMinutes } = await import('../../store/meeting/decisions');
  const { default: Attendance } = await import('./attendance');
  const { length } = await todaysMinutes();
  if (length === 0) return void notify('Nothing was decided today, so there are no minutes.');
  await showReportDialog(`Minutes: ${counted(length, 'issue')} decided today`, reportOfMinutes, Attendance);
}

export async function endMeeting(): Promise<void> {
  dropFocus();
  closeMeeting();
  clearFocus();
  await showMinutes();
}

const setStatus = (status: string, index: number): [string, Command] => [
  `status${index}`,
  {
    label: `Meeting: ${status.toLowerCase()}`,
    keys: String(index + 1),
    isEnabled: isMeeting,
    async run() {
      const meeting = currentMeeting();
      if (meeting)
        await (await import('../../store/meeting/decisions')).decide(meeting.items[meeting.index], meeting, { status });
    },
  },
];

export const MEETING_COMMANDS = defineCommands({
  start: {
    label: 'Start the meeting',
    icon: Presentation,
    keys: 'Shift+M',
    isEnabled: () => !isMeeting() && (shownFindings() !== undefined || project().topics.length > 0),
    run: start,
  },
  next: { label: 'Next issue', icon: ArrowRight, keys: '→', isEnabled: isMeeting, run: () => stepMeeting(1) },
  previous: { label: 'Previous issue', icon: ArrowLeft, keys: '←', isEnabled: isMeeting, run: () => stepMeeting(-1) },
  ...Object.fromEntries(MEETING_STATUSES.map(setStatus)),
  note: {
    label: 'Meeting: take a note',
    keys: 'N',
    isEnabled: isMeeting,
    run: () => document.getElementById(NOTE_FIELD)?.focus(),
  },
  end: {
    label: 'End the meeting',
    icon: X,
    keys: 'Esc',
    isEnabled: isMeeting,
    // Esc first leaves a tool or a selection.
    run: () =>
      useTool.getState().tool
        ? leaveTool()
        : hasSelection() && !useView.getState().isSelectionRestored
          ? selectElements([])
          : endMeeting(),
  },
  minutes: {
    label: "Today's minutes",
    icon: NotebookPen,
    isEnabled: () => project().topics.length > 0,
    run: showMinutes,
  },
});
