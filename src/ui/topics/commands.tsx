import { FileText, MessageSquarePlus, Share, Upload } from 'lucide-react';
import { lazy } from 'react';
import { counted } from '../../core/base/text';
import type { Topic } from '../../core/exchange/topics/topic';
import { chooseFiles } from '../../store/base/files';
import { project } from '../../store/project/project';
import { showPanel } from '../../store/shell/layout';
import { BCF_FILES, openFiles } from '../../store/shell/open-files';
import { useFocus } from '../../store/view/focus';
import { defineCommands } from '../controls/command';
import { showDialog } from '../controls/dialog';
import { useShownList } from '../findings/commands';
import { showReportDialog } from '../reports/show-report';
import { asAuthor } from './author';

const ExportDialog = lazy(() => import('./export-dialog'));

export const showBcfExport = (topics: readonly Topic[]): Promise<void> => showDialog(<ExportDialog topics={topics} />);
export const showReport = (topics: readonly Topic[]): Promise<void> =>
  showReportDialog(`Report of ${counted(topics.length, 'topic')}`, async () =>
    (await import('../../store/reports/reports')).reportOfTopics(topics),
  );

export const addTopic = (fields?: Partial<Topic>): Promise<unknown> =>
  asAuthor(async () => {
    const { list } = useShownList.getState();
    // A finding stays in focus while the list of another sort is shown.
    const isListed = list?.chosen.some((one) => one === useFocus.getState().subject?.findings[0]);
    await (await import('../../store/topics/topics')).addTopicOfView(fields, isListed ? list?.wording : undefined);
    showPanel('Issues');
  });

const hasTopics = () => project().topics.length > 0;

export const TOPIC_COMMANDS = defineCommands({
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
