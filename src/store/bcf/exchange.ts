import { proxy, transfer } from 'comlink';
import { checkSize } from '../../core/base/files/limits';
import { counted } from '../../core/base/text';
import { joinExtensions } from '../../core/exchange/bcf/extensions';
import type { BcfVersion } from '../../core/exchange/bcf/write-viewpoint';
import { describeChoices, inFileCoordinates, withoutOwnNote } from '../../core/exchange/topics/coordinates';
import { fillSnapshots } from '../../core/exchange/topics/fill-snapshots';
import { mergeTopics } from '../../core/exchange/topics/merge';
import type { Topic } from '../../core/exchange/topics/topic';
import type { Project } from '../../core/project/project';
import { documentPool } from '../../workers/browser/pools';
import { breathe } from '../../workers/pool/run-steps';
import { bytesOf, saveFile } from '../base/files';
import { FILE_WORK, runJob, type JobControl } from '../base/jobs';
import { notify } from '../base/notices';
import { useSettings } from '../base/settings';
import { currentFederation, edit, project } from '../project/project';
import { useImports } from './imports';

const fingerprintOf = ({ topics, bcf }: Pick<Project, 'topics' | 'bcf'>): string =>
  JSON.stringify([bcf, topics.map(({ modified, created }) => [modified, created])]);

export async function importBcf(file: File): Promise<void> {
  await runJob(FILE_WORK, `Reading ${file.name}`, async ({ signal, report }) => {
    checkSize(file.name, file.size);
    const bytes = await bytesOf(file);
    const read = await documentPool.run(
      (api) => api.readBcf(file.name, transfer(bytes, [bytes.buffer]), proxy(report)),
      { signal },
    );
    const known = new Map(project().topics.map((topic) => [topic.guid, topic]));
    const arrived = read.topics.map((topic) => withoutOwnNote(topic, known.get(topic.guid)));
    const { topics, changes } = mergeTopics(project().topics, arrived, project().nextTopicNumber);
    const { bcf } = project();
    const merged = {
      topics,
      bcf: { projectId: bcf.projectId || read.project.id, extensions: joinExtensions(bcf.extensions, read.extensions) },
    };
    // With no change to show, a file may still bring allowed values, or a later date for the next merge to go by.
    if (changes.length || fingerprintOf(merged) !== fingerprintOf(project())) edit(`Import ${file.name}`, merged);
    const outcome = { fileName: file.name, count: read.topics.length, changes, warnings: read.warnings };
    useImports.setState(({ imports }) => ({ imports: [...imports, outcome] }));
  });
}

export async function bcfOf(
  chosen: readonly Topic[],
  version: BcfVersion,
  { signal, report }: JobControl,
): Promise<Uint8Array> {
  const { name, bcf } = project();
  const federation = currentFederation();
  const sent: { topic: Topic; chosen?: string }[] = [];
  for (const topic of chosen) {
    report((0.5 * sent.length) / chosen.length);
    sent.push(inFileCoordinates(federation, fillSnapshots(federation, topic)));
    await breathe();
    signal.throwIfAborted();
  }
  const topics = sent.map(({ topic }) => topic);
  const content = { project: { id: bcf.projectId, name }, extensions: bcf.extensions, topics };
  const bytes = await documentPool.run((api) => api.writeBcf(content, version), { signal });
  const choices = describeChoices(sent.map((one) => one.chosen));
  if (choices) notify(choices, 'warning');
  return bytes;
}

export async function exportBcf(topics: readonly Topic[], version: BcfVersion): Promise<void> {
  await runJob(FILE_WORK, `Writing ${counted(topics.length, 'topic')}`, async (control) => {
    saveFile(`${project().name}.${useSettings.getState().bcfExtension}`, await bcfOf(topics, version, control));
    notify(`${counted(topics.length, 'topic')} saved as BCF ${version}.`);
  });
}
