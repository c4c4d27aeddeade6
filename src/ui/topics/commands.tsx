import {
  FileText,
  MessageSquarePlus,
  MessagesSquare,
  Package,
  Pencil,
  Share,
  Trash2,
  Upload,
  type LucideIcon,
} from 'lucide-react';
import { lazy } from 'react';
import { counted } from '../../core/base/text';
import { planSending, topicsWith } from '../../core/exchange/topics/resend';
import { isOpenStatus, type Topic } from '../../core/exchange/topics/topic';
import type { Finding } from '../../core/findings/finding';
import { chooseFiles } from '../../store/base/files';
import { project } from '../../store/project/project';
import { showPanel } from '../../store/shell/layout';
import { BCF_FILES, openFiles } from '../../store/shell/open-files';
import { chosenTopics, useOpenTopic } from '../../store/topics/list';
import { useFocus, type Matters } from '../../store/view/focus';
import { confirm } from '../controls/ask';
import { defineCommands, type Command } from '../controls/command';
import { showDialog } from '../controls/dialog';
import { useShownList, type ListControl } from '../findings/commands';
import { showReportDialog } from '../reports/show-report';
import { asAuthor, ensureAuthor } from '../controls/author';

const PackDialog = lazy(() => import('./pack-dialog'));
const BulkEdit = lazy(() => import('./bulk-edit'));
const ExportDialog = lazy(() => import('./export-dialog'));

export const showBcfExport = (topics: readonly Topic[]): Promise<void> => showDialog(<ExportDialog topics={topics} />);
export const showReport = (topics: readonly Topic[]): Promise<void> =>
  showReportDialog(`Report of ${counted(topics.length, 'topic')}`, async () =>
    (await import('../../store/reports/reports')).reportOfTopics(topics),
  );

export const showPackExport = (topics: readonly Topic[]): Promise<void> => showDialog(<PackDialog topics={topics} />);

export const showBulkEdit = (topics: readonly Topic[]): Promise<void> =>
  showDialog(<BulkEdit guids={new Set(topics.map(({ guid }) => guid))} />);

/** More topics than this take a while to draw, and are seldom meant. */
const MANY = 100;

export async function sendMatters<Found extends Finding>(
  matters: Matters<Found>,
  next?: (topics: Topic[]) => unknown,
): Promise<void> {
  const plan = planSending(matters.subjects, matters.all, project().topics);
  const added = plan.filter(({ known }) => !known).length;
  const advice = 'Each gets a picture, which takes a moment. Grouping or filtering the list first gives fewer topics.';
  if (added > MANY && !(await confirm(`Make ${counted(added, 'topic')}?`, advice, 'Make them'))) return;
  if (!(await ensureAuthor())) return;
  const topics = await (await import('../../store/topics/send')).send(plan, matters);
  if (topics) await next?.(topics);
}

export const addTopic = (fields?: Partial<Topic>): Promise<unknown> =>
  asAuthor(async () => {
    const { list } = useShownList.getState();
    // A finding stays in focus while the list of another sort is shown.
    const isListed = list?.chosen.some((one) => one === useFocus.getState().subject?.findings[0]);
    await (await import('../../store/topics/topics')).addTopicOfView(fields, isListed ? list?.wording : undefined);
    showPanel('Issues');
  });

const hasTopics = () => project().topics.length > 0;

const shownList = () => useShownList.getState().list;
const linkedTopic = () => topicsWith(project().topics, shownList()?.chosen ?? []).at(0)?.topic;

function openTopic({ guid }: Topic): void {
  useOpenTopic.setState({ guid });
  showPanel('Issues');
}

/** For the topics that are chosen in the list on screen. */
const onChosen = (label: string, icon: LucideIcon, run: (topics: Topic[]) => unknown): Command => ({
  label,
  icon,
  isEnabled: () => chosenTopics().length > 0,
  run: () => run(chosenTopics()),
});

export const TOPIC_COMMANDS = defineCommands({
  send: {
    label: 'Add the chosen findings to Issues',
    icon: MessageSquarePlus,
    keys: 'Shift+T',
    isEnabled: () => Boolean(shownList()?.chosen.length && shownList()?.statuses.length),
    run: () => sendMatters((shownList() as ListControl).matters('chosen')),
  },
  openLinked: {
    label: 'Open their topic',
    icon: MessagesSquare,
    isEnabled: () => linkedTopic() !== undefined,
    run: () => openTopic(linkedTopic() as Topic),
  },
  open: onChosen('Open the topic', MessagesSquare, ([first]) => openTopic(first)),
  edit: onChosen('Edit the chosen topics', Pencil, (topics) => showBulkEdit(topics)),
  remove: onChosen('Delete the chosen topics', Trash2, async (topics) =>
    (await import('../../store/topics/topics')).deleteTopics(topics.map(({ guid }) => guid)),
  ),
  exportChosen: onChosen('Export the chosen topics as BCF', Share, showBcfExport),
  reportChosen: onChosen('Report of the chosen topics', FileText, showReport),
  packChosen: onChosen('Send the chosen topics to each company', Package, showPackExport),
  pack: {
    label: 'Send all open topics to each company',
    icon: Package,
    isEnabled: () => project().topics.some(({ status }) => isOpenStatus(status)),
    run: () => showPackExport(project().topics.filter(({ status }) => isOpenStatus(status))),
  },
  add: { label: 'New topic from this view', icon: MessageSquarePlus, keys: 'T', run: () => addTopic() },
  import: { label: 'Import BCF', icon: Upload, run: async () => openFiles(await chooseFiles(BCF_FILES, true)) },
  export: {
    label: 'Export all topics as BCF',
    icon: Share,
    isEnabled: hasTopics,
    run: () => showBcfExport(project().topics),
  },
  report: {
    label: 'Report of all topics, for Word or print',
    icon: FileText,
    isEnabled: hasTopics,
    run: () => showReport(project().topics),
  },
});
