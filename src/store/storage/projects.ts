/** Opening, making, exporting and deleting whole projects. */
import { transfer } from 'comlink';
import { unique } from '../../core/base/collections';
import { InputError } from '../../core/base/errors';
import { counted, unusedName } from '../../core/base/text';
import { MODEL_VERSION, type Model } from '../../core/model/model';
import { EMPTY_PROJECT, type Project } from '../../core/project/project';
import { fromStored, modelsIn, PROJECT_VERSION, toStored } from '../../core/project/stored-project';
import { documentPool, samplePool } from '../../workers/browser/pools';
import { bytesOf, saveFile } from '../base/files';
import { cancelJobs, FILE_WORK, runJob } from '../base/jobs';
import { dismissAll, notify, reportError } from '../base/notices';
import { useSettings } from '../base/settings';
import { createSlice } from '../base/slice';
import { tellOfCrash } from '../models/crash-note';
import { openModels } from '../models/loading';
import { fileOf, LOADING, parseModelFile, rememberFile } from '../models/model-files';
import { commit, project, replaceProject } from '../project/project';
import { hasUnsavedChanges, saveNow, unsaved, useSaving, type Saving } from './autosave';
import { deleteProject, listProjects, readProject } from './database';

/** True until the last project is back, or known to be absent. */
export const useStartup = createSlice({ isStarting: true });

let releaseLock = () => {};

/** Only to warn early: saving is safe without it, and some pages have no locks. */
function watchForOtherTabs(id: string): void {
  releaseLock();
  void navigator.locks?.request(`plenum ${id}`, { ifAvailable: true }, async (lock) => {
    if (lock) await new Promise<void>((resolve) => (releaseLock = resolve));
    else
      notify(
        `"${project().name}" is open in another tab. ${useSaving.getState().companion ? 'Close one of them.' : 'If both change it, the later one goes on as a copy.'}`,
        'warning',
      );
  });
}

useSaving.subscribe(({ projectId }, before) => projectId !== before.projectId && watchForOtherTabs(projectId));

async function leaveProject(): Promise<void> {
  cancelJobs();
  await saveNow();
  if (hasUnsavedChanges())
    throw new InputError(
      'The open project is not saved. Export it, then reload the page or make room, to open another.',
    );
  dismissAll();
}

function enter(next: Project, saving: Saving): void {
  useSaving.setState({ found: undefined, companion: undefined, isLinkUnsaved: false, ...saving });
  replaceProject(next);
  useSettings.setState({ lastProjectId: saving.revision ? saving.projectId : '' });
}

const byHash = (models: Model[]) => new Map(models.map((model) => [model.source.contentHash, model]));
const parseAll = async (files: File[]): Promise<Model[]> =>
  (await Promise.all(files.map((file) => parseModelFile(file)))).flat();

async function freeName(name: string): Promise<string> {
  const headers = await listProjects().catch(() => []);
  return unusedName(
    name,
    headers.map((header) => header.name),
  );
}

export async function newProject(name = EMPTY_PROJECT.name): Promise<void> {
  await leaveProject();
  const blank = { ...EMPTY_PROJECT, name: await freeName(name) };
  enter(blank, unsaved(blank));
}

export async function openProject(id: string): Promise<void> {
  await leaveProject();
  const found = await readProject(id);
  if (!found) return;
  const { header, stored, models, link } = found;
  const current = models.filter(({ parsedVersion }) => parsedVersion === MODEL_VERSION);
  for (const { parsed, file } of current) rememberFile(parsed, file);
  const reparsed = await parseAll(models.filter((one) => !current.includes(one)).map(({ file }) => file));
  const opened = fromStored(stored, byHash([...current.map(({ parsed }) => parsed), ...reparsed]));
  const isAsStored = header.version === PROJECT_VERSION && reparsed.length === 0;
  enter(opened, {
    projectId: id,
    revision: header.revision,
    saved: isAsStored ? opened : undefined,
    problem: undefined,
    found: link && { ...link, opened },
  });
}

export async function reopenLastProject(): Promise<void> {
  const { lastProjectId } = useSettings.getState();
  if (lastProjectId) await openProject(lastProjectId).catch(reportError);
  else watchForOtherTabs(useSaving.getState().projectId);
  tellOfCrash();
  useStartup.setState({ isStarting: false });
}

export async function removeProject(id: string): Promise<void> {
  await saveNow();
  await deleteProject(id);
  if (id !== useSaving.getState().projectId) return;
  cancelJobs();
  dismissAll();
  enter(EMPTY_PROJECT, unsaved(EMPTY_PROJECT));
}

/** Always as a new project, so that no saved one is overwritten. */
export async function importProject(file: File): Promise<void> {
  const read = await runJob(FILE_WORK, `Reading ${file.name}`, async ({ signal, report }) => {
    report(0.2);
    const bytes = await bytesOf(file);
    return documentPool.run((api) => api.readProjectFile(file.name, transfer(bytes, [bytes.buffer])), {
      signal,
      retire: true,
    });
  });
  if (!read) return;
  const { project: stored, modelFiles } = read;
  await leaveProject();
  const models = await parseAll(modelFiles.map(({ name, bytes }) => new File([bytes as BlobPart], name)));
  const opened = fromStored({ ...stored, name: await freeName(stored.name) }, byHash(models));
  enter(opened, unsaved());
  if (opened.awaited.length)
    notify(
      `${file.name} came without ${counted(opened.awaited.length, 'model')}. Drop the IFC files on the page to see them.`,
      'warning',
    );
}

export async function exportProject(withModels: boolean): Promise<void> {
  await runJob(FILE_WORK, 'Writing the project file', async ({ signal, report }) => {
    report(0.2);
    const now = project();
    const files = withModels ? unique(modelsIn(now).map(fileOf)) : [];
    const modelFiles = await Promise.all(files.map(async (file) => ({ name: file.name, bytes: await bytesOf(file) })));
    const content = transfer(
      { project: toStored(now), modelFiles },
      modelFiles.map(({ bytes }) => bytes.buffer),
    );
    const bytes = await documentPool.run((api) => api.writeProjectFile(content), { signal, retire: true });
    saveFile(`${now.name}.plenum`, bytes);
  });
}

const SAMPLE_NAME = 'Sample office';

export const isSampleOpen = (): boolean => project().models.some(({ name }) => /^Office-\w+-r1\.ifc$/.test(name));

/** Revision 2 arrives as next week's files would, in the project that has revision 1. */
export async function openSample(revision: 1 | 2 = 1): Promise<void> {
  if (revision === 1 && useSaving.getState().revision > 0) await newProject(SAMPLE_NAME);
  const files = await runJob(LOADING, 'Drawing the sample project', ({ signal, report }) => {
    report(0.3);
    return samplePool.run((api) => api.generate(revision), { signal, retire: true });
  });
  if (!files) return;
  const opening = openModels(files);
  if (project().name === EMPTY_PROJECT.name) commit({ name: await freeName(SAMPLE_NAME) });
  await opening;
}
