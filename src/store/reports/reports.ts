/** Word reports, and the template that they are written in. */
import { proxy } from 'comlink';
import { checkSize } from '../../core/base/files/limits';
import type { StyleChoice } from '../../core/exchange/reports/parts';
import type { TemplateFile, TemplateInfo } from '../../core/exchange/reports/template';
import { topicReport } from '../../core/exchange/reports/topic-report';
import { withBrief } from '../../core/exchange/topics/fill-briefs';
import type { Topic } from '../../core/exchange/topics/topic';
import { listingOf, type Report } from '../../core/findings/report';
import { documentPool } from '../../workers/browser/pools';
import { breathe, runSteps } from '../../workers/pool/run-steps';
import { bytesOf, saveFile } from '../base/files';
import { FILE_WORK, runJob, type JobControl } from '../base/jobs';
import { notify, reportError } from '../base/notices';
import { useSettings } from '../base/settings';
import { createSlice } from '../base/slice';
import { currentFederation, project } from '../project/project';
import { readPreference, writePreference } from '../storage/database';
import { paintSketch } from '../topics/viewpoints';
import { viewport } from '../view/viewport';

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
  models: currentFederation().members.map((member) => listingOf(member, useSettings.getState().units)),
});

/** Those that came with no key plan or list of elements get them from the open models. */
export async function briefed(topics: readonly Topic[], { signal, report }: JobControl): Promise<Topic[]> {
  const { units } = useSettings.getState();
  const done: Topic[] = [];
  for (const topic of topics) {
    report(done.length / topics.length);
    const steps = withBrief(currentFederation(), topic, units, paintSketch);
    done.push(viewport() ? await runSteps(steps, signal) : topic);
    await breathe();
    signal.throwIfAborted();
  }
  return done;
}

export const reportOfTopics = (topics: readonly Topic[]): Promise<Report | undefined> =>
  runJob(FILE_WORK, 'Drawing the key plans', async (control) =>
    topicReport({ ...frontMatter(), topics: await briefed(topics, control) }),
  );

export async function docxOf(
  report: Report,
  { signal, report: onProgress }: JobControl,
  retire = true,
): Promise<Uint8Array> {
  onProgress(0);
  await recalled;
  const { template } = useTemplate.getState();
  const options = { template: template?.file, styles: template?.choice };
  return documentPool.run((api) => api.writeDocx(report, options, proxy(onProgress)), { signal, retire });
}

export async function saveAsWord(report: Report): Promise<void> {
  await runJob(FILE_WORK, 'Writing the Word file', async (control) => {
    const name = `${report.project} - ${report.title}.docx`;
    saveFile(name, await docxOf(report, control));
    notify(`Saved ${name}.`);
  });
}

/** Gives undefined if the user cancels the work. */
export type ReportMaker = () => Promise<Report | undefined>;
