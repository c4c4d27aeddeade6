/** Saves the open project shortly after each change. */
import { messageOf } from '../../core/base/errors';
import { newGuid } from '../../core/base/guid';
import { EMPTY_PROJECT, type Project } from '../../core/project/project';
import { modelsIn, toStored, type StoredProject } from '../../core/project/stored-project';
import { isRunning } from '../base/jobs';
import { notify } from '../base/notices';
import { useSettings } from '../base/settings';
import { createSlice } from '../base/slice';
import { clearReadingNote } from '../models/crash-note';
import { fileOf, LOADING } from '../models/model-files';
import { commit, project, useProject } from '../project/project';
import { SavedElsewhere, writeProject, type LinkSave, type StoredLink } from './database';

/** Ties a project to its shared folder. What it gives is saved with the project, in the same transaction. */
export interface Companion {
  /** With `isWhole`, nothing of it is stored yet. */
  take(now: Project, isWhole: boolean): LinkSave & { onFailure(): void };
}

export interface Saving {
  projectId: string;
  /** 0 until it has been saved. */
  revision: number;
  /** What the database holds; undefined if all of it must be written. */
  saved: Project | undefined;
  /** Why the last save failed. */
  problem: string | undefined;
  /** What was stored of the folder of a project that has just been opened, until a companion has taken it up. */
  found?: StoredLink & { opened: Project };
  companion?: Promise<Companion | undefined>;
  isLinkUnsaved?: boolean;
}

export const unsaved = (saved?: Project): Saving => ({ projectId: newGuid(), revision: 0, saved, problem: undefined });

export const useSaving = createSlice(unsaved(EMPTY_PROJECT));

/** Whether the browser promises not to clear what it stores. Undefined until it has been asked. */
export const useStorage = createSlice({ isLasting: undefined as boolean | undefined });

/** Firefox asks the user, and may never answer. Pages without TLS cannot ask at all. */
async function askForLastingStorage(): Promise<void> {
  if (useStorage.getState().isLasting !== undefined) return;
  useStorage.setState({ isLasting: (await navigator.storage?.persisted?.()) ?? false });
  useStorage.setState({ isLasting: (await navigator.storage?.persist?.()) ?? false });
}

const DELAY_MS = 300;

const fieldsChangedSince = (saved: Project | undefined, now: Project) =>
  (Object.keys(now) as (keyof Project)[]).filter((key) => now[key] !== saved?.[key]);

export const hasUnsavedChanges = (): boolean => fieldsChangedSince(useSaving.getState().saved, project()).length > 0;

async function save(): Promise<void> {
  if (!hasUnsavedChanges() && !useSaving.getState().isLinkUnsaved) return;
  const { projectId: id, revision, saved, companion } = useSaving.getState();
  let taken: ReturnType<Companion['take']> | undefined;
  try {
    const own = await companion;
    const now = project();
    useSaving.setState({ isLinkUnsaved: false });
    taken = own?.take(now, revision === 0);
    const changed = fieldsChangedSince(revision ? saved : undefined, now).flatMap((key): (keyof StoredProject)[] =>
      // The stored frame records where each model stands.
      key === 'awaited' || key === 'models' ? ['models', 'frame'] : [key],
    );
    const models = new Map(modelsIn(now).map((model) => [model, fileOf(model)]));
    await writeProject({
      id,
      revision,
      stored: toStored(now),
      changedFields: changed,
      savedTopics: saved?.topics ?? [],
      models,
      savedModels: new Set(saved ? modelsIn(saved) : []),
      link: taken,
    });
    useSaving.setState({ revision: revision + 1, saved: now, problem: undefined });
    useSettings.setState({ lastProjectId: id });
  } catch (error) {
    taken?.onFailure();
    if (error instanceof SavedElsewhere) return continueAsCopy();
    const cause =
      (error as Error).name === 'QuotaExceededError'
        ? 'the disk, or the space that the browser allows, is full'
        : messageOf(error);
    const problem = `The project could not be saved: ${cause}. The last save is whole. Export the project to keep the changes since.`;
    if (problem !== useSaving.getState().problem) notify(problem, 'error');
    useSaving.setState({ problem });
  }
}

function continueAsCopy(): Promise<void> {
  const { name } = project();
  useSaving.setState(unsaved());
  if (useSaving.getState().companion) {
    notify(`"${name}" is open in another tab too. The two meet in the folder, and this browser now lists it twice.`);
    return save();
  }
  commit({ name: `${name} (copy)` });
  notify(
    `"${name}" was changed or deleted in another tab. To lose nothing, this tab goes on as "${project().name}".`,
    'warning',
  );
  return save();
}

let saving = Promise.resolve();
let timer: ReturnType<typeof setTimeout> | undefined;

/** Resolves when everything so far is saved, or has failed to be. */
export function saveNow(): Promise<void> {
  clearTimeout(timer);
  timer = undefined;
  return (saving = saving.then(save).then(() => {
    if (!isRunning(LOADING) && !hasUnsavedChanges()) clearReadingNote();
  }));
}

/** What opening files changes by itself. */
const CHANGED_BY_LOADING: (keyof Project)[] = ['models', 'awaited', 'nextModelId', 'frame'];

/** Writing models takes time from reading the rest, so it waits, unless the user has done something that could be lost. */
function saveWhenLoaded(): void {
  const changed = fieldsChangedSince(useSaving.getState().saved, project());
  if (isRunning(LOADING) && changed.every((field) => CHANGED_BY_LOADING.includes(field)))
    timer = setTimeout(saveWhenLoaded, DELAY_MS);
  else void saveNow();
}

export function startAutosave(): void {
  useSaving.subscribe(({ revision }) => revision > 0 && void askForLastingStorage());
  useProject.subscribe(() => (timer ??= setTimeout(saveWhenLoaded, DELAY_MS)));
  addEventListener('visibilitychange', () => void saveNow());
  addEventListener('beforeunload', (event) => {
    if (!hasUnsavedChanges()) return;
    void saveNow();
    event.preventDefault();
  });
}
