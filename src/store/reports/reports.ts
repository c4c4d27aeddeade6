/** Word reports, and the template that they are written in. */
import { proxy } from 'comlink';
import { checkSize } from '../../core/base/files/limits';
import type { StyleChoice } from '../../core/exchange/reports/parts';
import type { TemplateFile, TemplateInfo } from '../../core/exchange/reports/template';
import { topicReport } from '../../core/exchange/reports/topic-report';
import type { Topic } from '../../core/exchange/topics/topic';
import type { Report } from '../../core/findings/report';
import { stampOf } from '../../core/model/federation/stamp';
import { documentPool } from '../../workers/browser/pools';
import { bytesOf, saveFile } from '../base/files';
import { FILE_WORK, runJob } from '../base/jobs';
import { notify, reportError } from '../base/notices';
import { useSettings } from '../base/settings';
import { createSlice } from '../base/slice';
import { currentFederation, project } from '../project/project';
import { readPreference, writePreference } from '../storage/database';

export interface ChosenTemplate extends TemplateInfo {
  file: TemplateFile;
  choice: StyleChoice;
}

/** It belongs to the person, and so serves all their projects. */
export const useTemplate = createSlice({ template: undefined as ChosenTemplate | undefined });

const PREFERENCE = 'report-template';

const recalled = readPreference(PREFERENCE).then(
  (template) => useTemplate.setState({ template: template as ChosenTemplate | undefined }),
  reportError,
);

export async function setTemplate(template: ChosenTemplate | undefined): Promise<void> {
  useTemplate.setState({ template });
  await writePreference(PREFERENCE, template);
}

/** Styles that were chosen in the template before stay chosen, if this one has them too. */
export async function loadTemplate(given: File): Promise<void> {
  checkSize(given.name, given.size);
  const file = { name: given.name, bytes: await bytesOf(given) };
  const info = await documentPool.run((api) => api.readTemplate(file.name, file.bytes));
  await recalled;
  const chosen = Object.entries(useTemplate.getState().template?.choice ?? {});
  const choice = Object.fromEntries(chosen.filter(([, style]) => info.styles.some(({ id }) => id === style)));
  await setTemplate({ ...info, file, choice });
}

/** What every report says of itself. */
export const frontMatter = () => ({
  project: project().name,
  author: useSettings.getState().author,
  date: new Date().toISOString(),
  models: currentFederation().members.map(stampOf),
});

export const reportOfTopics = (topics: readonly Topic[]): Report =>
  topicReport({ ...frontMatter(), topics: [...topics] });

export async function saveAsWord(report: Report): Promise<void> {
  await runJob(FILE_WORK, 'Writing the Word file', async ({ signal, report: onProgress }) => {
    onProgress(0);
    await recalled;
    const { template } = useTemplate.getState();
    const options = { template: template?.file, styles: template?.choice };
    const bytes = await documentPool.run((api) => api.writeDocx(report, options, proxy(onProgress)), {
      signal,
      retire: true,
    });
    const name = `${report.project} - ${report.title}.docx`;
    saveFile(name, bytes);
    notify(`Saved ${name}.`);
  });
}

/** Gives undefined if the user cancels the work. */
export type ReportMaker = () => Promise<Report | undefined>;
